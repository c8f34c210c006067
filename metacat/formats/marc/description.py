"""The mapping from MARC 21 fields to a `Record`, whichever serialisation they came in."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, TypeVar

from metacat.formats.hosts import position_in_host
from metacat.formats.marc import coded, copies, names, numbers, subjects
from metacat.formats.marc.fields import Field, Marc, first, joined, values
from metacat.model import UNTITLED, Record, RelatedTitle, Source, own_numbers_first
from metacat.text.headings import Heading, trim
from metacat.text.languages import language_code
from metacat.text.memo import remembered
from metacat.text.titles import END_OF_ARTICLE, split_article, with_article_marked, without_marks

_T = TypeVar("_T")

_GROUPS = {
    "id": "001", "more codes": "006", "codes": "008", "isbn": "020", "language": "041",
    "identifier": "010 019 022 024 035", "call number": " ".join(numbers.CALL_NUMBER_TAGS),
    "title": "245", "edition": "250", "name": "100 110 111 700 710 711 720", "imprint": "260 264",
    "other title": "130 222 240 242 246 247", "thesis": "502", "contents": "505", "summary": "520",
    "related title": " ".join(("730 740 780 785", *names.SERIES_TAGS)), "keyword": "653",
    "host": "773", "link": "856", "local": " ".join(copies.LOCAL_TAGS),
    "subject": " ".join(str(tag) for tag in range(600, 700) if tag != 653),
}  # fmt: skip
_GROUP_OF_TAG = {tag: group for group, tags in _GROUPS.items() for tag in tags.split()}
_PUBLIC_NOTES = ("500", "501", "504", "511", "518", "546")
_NOT_FROM_AN_880 = ("local", "link", "host", "thesis")
_MEDIUM = re.compile(r"\x1fh(?:[^\x1f]*[^\x1f :;=/.])?")
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e\ufeff]")
_ABOUT_THE_WORK = re.compile(
    r"\b(?:cover|contents|description|biograph|sample|review|thumbnail|inhalt)"
)
_PHYSICAL_FORM = re.compile(r"\b(?:paper|print|microf\w+|mf|cd-rom|dvd)\b")
_IMPRINT_OF_HOST = re.compile(r"(?:([^:]+?) ?: )?(.*?)[,.]? *(?:\[?[c©]?\d{4}.*)?")

_Groups = defaultdict[str, list[Field]]


def to_record(marc: Marc, source: Source, layout: copies.Layout = copies.USUAL) -> Record:
    found = _grouped(marc.fields)
    record_id, fixed = _content(found["id"]).strip(), _content(found["codes"])
    headings = subjects.headings(found["subject"])
    forms = _forms(marc.leader, fixed, found, headings)
    material, citation_type = coded.material(marc.leader, fixed, forms)
    place, publisher = _place_and_publisher(tuple(found["imprint"]))
    links, related_links = _links(found["link"]) if "link" in found else ((), ())
    described: dict[str, Any] = {
        "id": record_id,
        "source": source,
        "names": names.names(found["name"]),
        "year": coded.year(fixed, _imprint_dates(found)),
        "material": material,
        "forms": forms,
        "citation_type": citation_type,
        "language": _language(fixed[35:38]),
        "place": place,
        "publisher": publisher,
        "headings": headings,
        "links": links,
        "related_links": related_links,
        "call_numbers": numbers.call_numbers(found["call number"]),
        "identifiers": numbers.identifiers(record_id, found["identifier"] + found["isbn"], links),
    }
    _add_titles(described, found)
    if marc.leader[7] in "is":
        described["run"] = coded.run(fixed)
    if "language" in found:
        _add_languages(described, found["language"])
    if "host" in found:
        _add_host(described, _content(found["host"]), marc.leader, forms)
    if local := found["local"] if layout == copies.USUAL else _cleaned(marc.fields):
        _add_copies(described, local, layout, record_id)
    _add_notes(described, found)
    return Record(**described)


def cleaned(content: str) -> str:
    return without_marks(_composed(content))


def _composed(content: str) -> str:
    return unicodedata.normalize("NFC", _DIRECTION_MARKS.sub("", content))


def _cleaned(fields: list[Field]) -> list[Field]:
    return [(tag, cleaned(content)) for tag, content in fields]


def _grouped(fields: list[Field]) -> _Groups:
    """The fields that a record needs. An 880 follows the fields of the tag that it stands for."""
    found: _Groups = defaultdict(list)
    original_script = []
    for field in fields:
        tag, content = field
        if tag in _GROUP_OF_TAG:
            is_plain = content.isascii() and "<" not in content
            found[_GROUP_OF_TAG[tag]].append(field if is_plain else _clean_field(tag, content))
        elif tag == "880":
            original_script.append(content)
    for content in original_script:
        tag = first(content, "6")[:3]
        if group := _group_of_880(tag):
            found[group].append(_clean_field("880" if group == "imprint" else tag, content))
    if works := [*filter(names.names_a_work, found["name"])]:
        found["name"] = [field for field in found["name"] if field not in works]
        found["related title"] += works
    return found


def _clean_field(tag: str, content: str) -> Field:
    return tag, with_article_marked(_composed(content)) if tag == "245" else cleaned(content)


def _group_of_880(tag: str) -> str:
    if not tag:
        return "other title"
    group = "contents" if tag in _PUBLIC_NOTES else _GROUP_OF_TAG.get(tag, "")
    return "" if tag < "100" or group in _NOT_FROM_AN_880 else group


def _content(fields: list[Field]) -> str:
    return fields[0][1] if fields else ""


def _distinct(items: Iterable[_T | None]) -> tuple[_T, ...]:
    found = tuple(filter(None, items))
    return found if len(found) < 2 else tuple(dict.fromkeys(found))


def _add_titles(described: dict[str, Any], found: _Groups) -> None:
    stated, *in_other_scripts = found["title"] or [("245", "")]
    title, described["nonfiling"] = _title(stated[1])
    described["title"] = title or UNTITLED
    described["responsibility"] = _responsibility(stated[1])
    if in_other_scripts:
        statements = (_responsibility(content) for _, content in found["title"])
        described["responsibility"] = " = ".join(_distinct(statements))
    if others := in_other_scripts + found["other title"]:
        other_titles = _distinct(map(_other_title, others))
        described["other_titles"] = tuple([other for other in other_titles if other != title])
        described["title"] = title or next(iter(other_titles), UNTITLED)
    if "related title" in found:
        described["related_titles"] = _related_titles(found["related title"])


def _title(content: str) -> tuple[str, int]:
    """The medium in $h goes, but the punctuation after it belongs to the title."""
    if "\x1fh" in content:
        content = _MEDIUM.sub("", content)
    title = trim(joined(content, "abfgknps"))
    if END_OF_ARTICLE in title:
        return split_article(title)
    if not "1" <= content[1:2] <= "9":
        return title, 0
    # The indicator counts an accent as a character of its own.
    article = unicodedata.normalize("NFD", title[:9])[: int(content[1])]
    length = len(unicodedata.normalize("NFC", article))
    splits_a_word = title[length - 1 : length + 1].isalpha() and title[:length].isascii()
    return title, 0 if splits_a_word or length >= len(title) else length


@remembered
def _other_title(field: Field) -> str:
    tag, content = field
    return _title(content)[0] if tag == "245" else trim(joined(content, "abnpt"))


def _responsibility(title: str) -> str:
    return trim(joined(title, "c"))


def _related_titles(fields: list[Field]) -> tuple[RelatedTitle, ...]:
    """A series is often given twice: as printed, and then in its authorised form."""
    titles = tuple(filter(None, map(names.related_title, fields)))
    if len(titles) < 2:
        return titles
    found: dict[tuple[str, str, str], RelatedTitle] = {}
    for title in titles:
        maker = "" if title.relation == "series" else title.creator
        found.setdefault((title.relation, title.title.lower(), maker), title)
    return tuple(found.values())


def _add_notes(described: dict[str, Any], found: _Groups) -> None:
    """What most records do not have."""
    if found["isbn"]:
        described["isbns"] = numbers.isbns(found["isbn"], "a")
    if "edition" in found:
        editions = (first(content, "a").rstrip(" /=,") for _, content in found["edition"][:2])
        described["edition"] = " = ".join(editions)
    if "keyword" in found:
        terms = (term for _, content in found["keyword"] for term in values(content, "a"))
        described["keywords"] = _distinct(map(trim, terms))
    if "thesis" in found:
        note = _content(found["thesis"])
        degree = first(note, "b") or re.split(r"\s*(?:--|—| - )", first(note, "a"))[0]
        described["degree"] = degree if len(degree) < 40 else ""
        described["publisher"] = described["publisher"] or _university(note)
    for group, codes in (("summary", "ab"), ("contents", "agrt")):
        if group in found:
            described[group] = " ".join([joined(content, codes) for _, content in found[group]])


def _university(thesis_note: str) -> str:
    stated = re.search(r"(?:--|—| - )\s*(.+?)(?:,? \d{4}.*)?$", first(thesis_note, "a"))
    return trim(first(thesis_note, "c") or (stated[1] if stated else ""))


def _add_host(described: dict[str, Any], host: str, leader: str, forms: tuple[str, ...]) -> None:
    described["container"] = trim(first(host, "t") or first(host, "s"))
    where = ", ".join(values(host, "g"))
    described |= position_in_host(where, first(host, "q"))._asdict()
    if leader[7] not in "ab":
        return
    described["identifiers"] += numbers.host_identifiers(host)
    described["year"] = described["year"] or coded.year("", (where, first(host, "d")))
    imprint = _IMPRINT_OF_HOST.fullmatch(" ".join(first(host, "d").split()))
    has_publisher = imprint and imprint[1] and not (first(host, "x") or described["issue"])
    is_in_a_book = first(host, "z") or first(host, "7")[3:4] == "m" or has_publisher
    if leader[6] in "at" and leader[7] == "a" and is_in_a_book:
        described["citation_type"] = "paper-conference" if "proceedings" in forms else "chapter"
        if imprint and imprint[1] and not described["publisher"]:
            described["place"], described["publisher"] = map(_unbracketed, imprint.groups())


def _add_copies(
    described: dict[str, Any], fields: list[Field], layout: copies.Layout, record_id: str
) -> None:
    if found := copies.copies(fields, layout):
        described["copies"] = found
        described["call_numbers"] = own_numbers_first(found, described["call_numbers"])
    described["system_number"] = copies.system_number(fields)
    described["is_suppressed"] = copies.is_suppressed(fields, layout, record_id)


_language = remembered(language_code)


def _add_languages(described: dict[str, Any], fields: list[Field]) -> None:
    """Those of the text, and not those that it was translated from."""
    codes = [described["language"]]
    for _, content in fields:
        for value in map(str.strip, values(content, "ad")):
            is_run_together = len(value) % 3 == 0 and value.islower() and content[1:2] != "7"
            codes += map(_language, re.findall("...", value) if is_run_together else [value])
    if codes[0] == "mul":
        codes.append(codes.pop(0))
    if languages := _distinct(codes):
        described["language"], described["other_languages"] = languages[0], languages[1:]


def _forms(
    leader: str, fixed: str, found: _Groups, headings: tuple[Heading, ...]
) -> tuple[str, ...]:
    forms = coded.coded_forms(leader[6:8], fixed[18:35])
    for _, content in found.get("more codes", ()):
        forms += coded.added_forms(content)
    if "thesis" in found:
        forms += ("theses",)
    forms += coded.forms_in_headings(headings)
    return _distinct(forms) if len(forms) > 1 else forms


def _links(fields: list[Field]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """All of them, and those that do not lead to the work itself."""
    own: list[str] = []
    related: list[str] = []
    for _, content in fields:
        caption = " ".join(values(content, "3yz"))
        is_related = _is_related(content[1:2], caption) or "loc.gov/catdir/" in content
        (related if is_related else own).extend(map(str.strip, values(content, "u")))
    if not related:
        return _distinct(own), ()
    return _distinct(own + related), _distinct([link for link in related if link not in own])


@lru_cache(maxsize=1_000)
def _is_related(relationship: str, caption: str) -> bool:
    """A link for `(microfiche)` says where to find that, unless it is coded as a version."""
    if relationship == "2" or _ABOUT_THE_WORK.search(caption.lower()):
        return True
    return relationship not in ("0", "1") and bool(_PHYSICAL_FORM.search(caption.lower()))


def _imprint_dates(found: _Groups) -> Iterator[str]:
    """Read only on demand, since the 008 usually has the year. That of publication comes first."""
    for _, content in sorted(found["imprint"], key=lambda f: f[0] != "260" and f[1][1:2] != "1"):
        yield first(content, "c")


@remembered
def _place_and_publisher(fields: tuple[Field, ...]) -> tuple[str, str]:
    """Of a serial's publishers the current one, and never a printer or a distributor."""
    stated = [(tag, content) for tag, content in fields if _is_of_publication(tag, content)]
    stated.sort(key=lambda f: (f[0] == "880", f[1][1:2] == "0", f[1][:1] != "3"))
    statements = [
        content for place, (tag, content) in enumerate(stated) if not place or tag == "880"
    ]
    places = [_unbracketed(first(statement, "a")) for statement in statements[:2]]
    publishers = [_unbracketed(first(statement, "b")) for statement in statements[:2]]
    return " = ".join(_distinct(places)), " = ".join(_distinct(publishers))


def _is_of_publication(tag: str, content: str) -> bool:
    return content[1:2] not in "234" or "260" in (tag, first(content, "6")[:3])


def _unbracketed(text: str) -> str:
    """Brackets only say that the cataloger supplied the words."""
    text = trim(text.replace("[", "").replace("]", ""))
    return "" if text.lower() in ("s.l.", "s.n.") or text.endswith("not identified") else text
