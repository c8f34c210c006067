"""One Dublin Core record, simple or qualified, as repositories give it."""

import re
from collections import defaultdict
from collections.abc import Iterator

from metacat.formats import xml_elements
from metacat.formats.hosts import position_in_host
from metacat.formats.items import Item, Problem
from metacat.formats.text_fields import read_name, read_year, to_record
from metacat.model import Name, Source
from metacat.text.identifiers import doi, find_identifiers

_STRAY_BRACKET = re.compile(r"<(?![!?]|/?[\w.-]+(?::[\w.-]+|\s*/?>|\s+[\w:.-]+=))")
_ELEMENTS = {
    "other_titles": "alternative", "summary": "abstract description", "publisher": "publisher",
    "contents": "tableofcontents", "language": "language",
}  # fmt: skip
# DSpace's own files name an element and its qualifier in attributes.
_QUALIFIERS = {"author": "creator", "editor": "editor", "ispartofseries": "series"}
_NOT_OF_THE_WORK = ("provenance", "accessioned", "available", "sponsorship")
_ADDRESS = re.compile(r"https?://\S+")
_LASTING_ID = re.compile(r"(?:https?://|urn:(?!is[bs]n)|hdl:|doi:|10\.\d{4,9}/)\S+", re.IGNORECASE)
_STATUS = re.compile(r"(?:published|accepted|submitted|updated)version|draft|peer.?review", re.I)

_Said = defaultdict[str, list[str]]


def items_of(element: str, position: str, scheme: str, oai_identifier: str) -> Iterator[Item]:
    ended, repairs = xml_elements.parse(element, _STRAY_BRACKET)
    said: _Said = defaultdict(list)
    for name, attributes, text in ended[:-1]:
        if text.strip():
            said[_meaning(name, attributes)].append(text.strip())
    if not said["title"]:
        yield Problem(position, "a record has no title", skipped=True)
        return
    yield from (Problem(position, cause) for cause in repairs)
    fields = {
        field: [text for name in names.split() for text in said[name]]
        for field, names in _ELEMENTS.items()
    }
    fields |= {
        "id": [oai_identifier, *filter(_LASTING_ID.fullmatch, said["identifier"])],
        "title": said["title"][:1],
        "other_titles": said["title"][1:] + fields["other_titles"],
        "year": said["issued"] or said["created"] or _likeliest_first(said["date"]),
        "material": [kind.rpartition("/")[2] for kind in said["type"] if not _STATUS.search(kind)],
        "subjects": [term for text in said["subject"] for term in text.split(";")],
        "series": said["series"],
        **_numbers(said["identifier"], said["source"] + said["ispartof"]),
        **_host(said["source"]),
    }
    source = Source("dublin-core", element.encode(errors="replace"))
    yield to_record(fields, source, scheme, _names(said))


def _meaning(name: str, attributes: dict[str, str]) -> str:
    qualifier = attributes.get("qualifier", "").lower()
    if qualifier in ("issued", "abstract", "alternative", "tableofcontents", *_NOT_OF_THE_WORK):
        return qualifier
    return _QUALIFIERS.get(qualifier) or attributes.get("element", name).lower()


def _likeliest_first(dates: list[str]) -> list[str]:
    """A date with a time of day is that of deposit. The earliest other is of publication."""
    return sorted(dates, key=lambda text: (":" in text, read_year(text) or 9999))


def _names(said: _Said) -> list[Name]:
    """Some repositories give every author as a contributor, instead or as well."""
    authors = said["creator"] or ([] if said["editor"] else said["contributor"])
    others = [text for text in said["contributor"] if text not in authors]
    by_role = (("", authors), ("editor", said["editor"]), ("contributor", others))
    names = (read_name(text, role) for role, texts in by_role for text in texts)
    return [name for name in names if name.text]


def _numbers(own: list[str], of_host: list[str]) -> dict[str, list[str]]:
    """An identifier may be an address, a standard number or a whole citation."""
    fields: _Said = defaultdict(list)
    for text in own + of_host:
        found = find_identifiers(text.removeprefix("info:"))
        kind = found.tokens[0].partition(":")[0] if found.is_whole_text else ""
        if kind == "issn":
            fields["issns"].append(text)
        elif text not in own:
            continue
        elif kind == "doi" and (number := doi(text)):
            fields["doi"].append(number.value)
        elif kind.isdigit():
            fields["isbns"].append(text)
        elif _ADDRESS.fullmatch(text):
            fields["links"].append(text)
    return fields


def _host(sources: list[str]) -> dict[str, list[str]]:
    """As Open Journal Systems writes it: `Estuary quarterly; Vol. 12 No. 3 (2001); 45-67`."""
    for text in sources:
        title, _, where = text.partition("; ")
        if any(position := position_in_host(where)):
            return {"container": [title]} | {
                name: [part] for name, part in position._asdict().items()
            }
    return {}
