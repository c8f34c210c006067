"""MARC 21 authority records as concepts."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from metacat.formats.marc.subjects import SCHEMES, scheme_named
from metacat.formats.thesauri import schemes
from metacat.formats.thesauri.text import tidy
from metacat.model import Concept, Label, Link, Relation
from metacat.text.headings import LABEL_SEPARATOR, Kind, trim

Subfields = list[tuple[str, str]]

# By the last two digits of a tag. The X8X tags, which hold subdivisions, are not among them.
_KINDS: dict[str, Kind] = {
    "00": "person", "10": "organization", "11": "event", "30": "title", "47": "event",
    "48": "period", "50": "topic", "51": "place", "55": "form", "62": "topic",
}  # fmt: skip
_SCHEME_BY_008 = {
    "a": "lcsh", "b": "lcshac", "c": "mesh", "d": "nal", "k": "cash", "r": "aat", "s": "sears",
    "v": "rvm",
}  # fmt: skip
_SEE_ALSO: dict[str, Relation] = {"g": "broader", "h": "narrower"}
# The GND says it in $4, as a code or as a property of its ontology.
_GND_BROADER = re.compile(r"ob(?:ge|al|in|pa)$|.*#broaderTerm")
_GND_NUMBER = "(DE-588)"
_MAPPINGS: dict[str, Relation] = {
    "EQ": "exact_match", "=EQ": "exact_match", "BM": "broad_match", "NM": "narrow_match",
    "RM": "related_match", "exactMatch": "exact_match", "broadMatch": "broad_match",
    "narrowMatch": "narrow_match", "relatedMatch": "related_match",
}  # fmt: skip
_WITHDRAWN = frozenset("dosx")
_REFERENCE_RECORDS = frozenset("bcg")
_NODE_LABEL = "e"


class _Field(NamedTuple):
    tag: str
    indicators: str
    subfields: Subfields

    def all(self, codes: str) -> list[str]:
        return [tidy(value) for code, value in self.subfields if code and code in codes]

    def first(self, code: str) -> str:
        return next(iter(self.all(code)), "")

    @property
    def label(self) -> str:
        """Empty for a subdivision, which is no heading by itself."""
        if self.tag[1:] not in _KINDS:
            return ""
        relator = "j" if self.tag[1:] == "11" else "e"
        main = " ".join(self.all("abcdefgjklmnopqrst".replace(relator, "")))
        parts = filter(None, map(trim, [main, *self.all("vxyz")]))
        return LABEL_SEPARATOR.join(parts) if main else ""

    @property
    def uri(self) -> str:
        for value in self.all("0"):
            number = re.sub(r"^\((?:uri|DLC)\)\s*", "", value)
            if uri := number if number.startswith("http") else schemes.lc_address(number):
                return uri
            if fast := re.fullmatch(r"(?:\(OCoLC\))?fst0*(\d+)", value):
                return f"http://id.worldcat.org/fast/{fast[1]}"
        return ""


def concepts(leader: str, fields: Iterable[tuple[str, str, Subfields]]) -> list[Concept]:
    """The concept of a record: none for a subdivision, or a record with no heading."""
    record = [_Field(*field) for field in fields]
    heading = next((field for field in record if field.tag[:1] == "1" and field.label), None)
    fixed = _control(record, "008").ljust(40)
    if not heading or fixed[9] == _NODE_LABEL:
        return []
    uri = _own_address(record)
    # A reference record's heading is not for use: like a withdrawn one, it leads elsewhere.
    deprecated = leader[5:6] in _WITHDRAWN or fixed[9] in _REFERENCE_RECORDS
    links = [*_links(record), *(_successors(record) if deprecated else ())]
    notes = (" ".join(field.all("ia")) for field in record if field.tag == "680")
    return [
        Concept(
            uri=uri,
            label=heading.label,
            scheme=_scheme(record, fixed, uri),
            kind=_KINDS[heading.tag[1:]],
            labels=tuple(dict.fromkeys(_see_references(record))),
            links=tuple(dict.fromkeys(links)),
            note=" ".join(notes),
            deprecated=deprecated,
        )
    ]


def _control(record: list[_Field], tag: str) -> str:
    return next((field.indicators for field in record if field.tag == tag), "")


def _values(record: list[_Field], tag: str, codes: str) -> list[str]:
    return [value for field in record if field.tag == tag for value in field.all(codes)]


def _own_address(record: list[_Field]) -> str:
    stated = (value for value in _values(record, "024", "a0") if value.startswith("http"))
    numbers = [*_values(record, "010", "a"), _control(record, "001")]
    if fast := re.fullmatch(r"fst0*(\d+)\s*", numbers[-1]):
        return f"http://id.worldcat.org/fast/{fast[1]}"
    german = (value for value in _values(record, "035", "a") if value.startswith(_GND_NUMBER))
    address = next(filter(None, map(schemes.lc_address, numbers)), "") or next(stated, "")
    return address or next(german, "").replace(_GND_NUMBER, "https://d-nb.info/gnd/")


def _scheme(record: list[_Field], fixed: str, uri: str) -> str:
    stated = scheme_named(next(iter(_values(record, "040", "f")), ""))
    return _SCHEME_BY_008.get(fixed[11]) or stated or schemes.name_for(uri)


def _see_references(record: list[_Field]) -> Iterator[Label]:
    for field in record:
        if field.tag[:1] == "4" and field.label:
            displayed = field.first("w")[3:4] in ("", "n", "|", " ")
            yield Label(field.label, "alternative" if displayed else "hidden")


def _links(record: list[_Field]) -> Iterator[Link]:
    for field in record:
        if field.tag[:1] == "5" and field.label:
            # By label: the other record may have been loaded without its address.
            relation = _SEE_ALSO.get(field.first("w")[:1], "related")
            is_broader = any(map(_GND_BROADER.match, field.all("4")))
            yield Link("broader" if is_broader else relation, label=field.label)
        elif field.tag[:1] == "7" and field.label:
            yield _mapping(field)


def _mapping(field: _Field) -> Link:
    stated = (_MAPPINGS.get(code.rpartition("#")[2]) for code in field.all("4"))
    scheme = SCHEMES.get(field.indicators[1:2]) or scheme_named(field.first("2"))
    scheme = scheme or schemes.name_for(field.uri)
    return Link(next(filter(None, stated), "close_match"), field.uri, field.label, scheme)


def _successors(record: list[_Field]) -> Iterator[Link]:
    """Named in the note on a deleted heading (682) or in a complex see reference (260, 664)."""
    for label in _values(record, "682", "a") + _values(record, "260", "a"):
        yield Link("replaced_by", label=LABEL_SEPARATOR.join(map(trim, label.split("--"))))
    for label in _values(record, "664", "b"):
        yield Link("replaced_by", label=trim(label))
    for field in record:
        if field.tag == "682" and field.uri:
            yield Link("replaced_by", field.uri)
