"""Subject headings from 6XX fields."""

from collections.abc import Iterator
from itertools import groupby

from metacat.formats.marc.fields import SUBFIELD, Field, first
from metacat.formats.marc.names import with_commas
from metacat.text.headings import Heading, Kind, Subdivision, has_words, split_label, trim
from metacat.text.memo import remembered

_GENRE_TAG = "655"
_CHAIN_TAG = "689"

SCHEMES = {"0": "lcsh", "1": "lcshac", "2": "mesh", "3": "nal", "5": "cash", "6": "rvm"}
_SUBDIVISIONS: dict[str, Kind] = {"v": "form", "x": "topic", "y": "period", "z": "place"}
_TITLE_CODES = "fklmnoprst"
# For each tag, the kind of heading and the subfields that make up its main part.
_MAIN: dict[str, tuple[Kind, str]] = {
    "600": ("person", "abcdq" + _TITLE_CODES),
    "610": ("organization", "abcdg" + _TITLE_CODES),
    "611": ("event", "acdegq" + _TITLE_CODES),
    "630": ("title", "adg" + _TITLE_CODES),
    "647": ("event", "acdg"),
    "648": ("period", "a"),
    "651": ("place", "abg"),
    "654": ("topic", "ab"),
    _GENRE_TAG: ("form", "ab"),
    "658": ("topic", "ab"),
    "662": ("place", "abcdfgh"),
    "691": ("place", "ab"),
    "696": ("person", "abcdq" + _TITLE_CODES),
    "697": ("organization", "abcd" + _TITLE_CODES),
}
_HIERARCHIES = ("654", "658", "662")
# What a link of a German chain is, by its $D or $A.
_CHAIN_TAGS = {"p": "600", "b": "610", "f": "611", "u": "630", "g": "651", "z": "648"}


def headings(fields: list[Field]) -> tuple[Heading, ...]:
    found = [_heading(field) for field in fields if field[0] != _CHAIN_TAG]
    if len(found) < len(fields):
        found += _chains([content for tag, content in fields if tag == _CHAIN_TAG])
    return tuple(dict.fromkeys(filter(None, found)))


def scheme_named(source_code: str) -> str:
    """The scheme that a $2 names: `yso/fin` is yso, and the rules `rswk` stand for the GND."""
    scheme = source_code.rstrip(". ").lower().partition("/")[0]
    return "gnd" if scheme == "rswk" else scheme


def _chains(contents: list[str]) -> Iterator[Heading]:
    """The indicators number the chain and the place in it. Each link is a heading by itself too."""
    for _, chain in groupby(sorted(contents, key=lambda text: text[:2]), lambda text: text[:1]):
        if links := list(filter(None, map(_chain_link, chain))):
            later = (Subdivision(link.main, link.kind) for link in links[1:])
            yield links[0]._replace(subdivisions=(*links[0].subdivisions, *later))
            yield from (link for link in links[1:] if link.uri)


def _chain_link(content: str) -> Heading | None:
    is_form = first(content, "A") == "f"
    tag = _GENRE_TAG if is_form else _CHAIN_TAGS.get(first(content, "D") or first(content, "A"))
    return _heading((tag or "650", f" 7{content[2:]}{SUBFIELD}2gnd"))


@remembered
def _heading(field: Field) -> Heading | None:
    """None for a field with no words in it."""
    tag, content = field
    kind, main_codes = _MAIN.get(tag, ("topic", "abcdg"))
    content = with_commas(content) if kind == "person" else content
    main, subdivisions, identifiers = [], [], []
    scheme = SCHEMES.get(content[1:2], "")
    for piece in content.split(SUBFIELD)[1:]:
        if (code := piece[:1]) in _SUBDIVISIONS:
            if subdivision := _subdivision(piece):
                subdivisions.append(subdivision)
            continue
        value = " ".join(piece[1:].split())
        if code in main_codes:
            if value:
                main.append(value)
        elif code == "2" and (not scheme or tag == _GENRE_TAG):
            scheme = scheme_named(value)
        elif code == "0":
            identifiers.append(value)

    parts = _main_parts(("--" if tag in _HIERARCHIES else " ").join(main))
    if len(parts) > 1:
        level: Kind = "place" if tag == "662" else "topic"
        subdivisions[:0] = (Subdivision(part, level) for part in parts[1:])
    if not parts and not subdivisions:
        return None
    name = parts[0] if parts else subdivisions.pop(0).text
    major = tag == "650" and content[0] == "1"
    uri = _best(identifiers) if identifiers else ""
    return Heading(name, tuple(subdivisions), scheme, kind, uri, major)


@remembered
def _subdivision(subfield: str) -> Subdivision | None:
    """None if the subfield has no words."""
    text = trim(" ".join(subfield[1:].split()))
    return Subdivision(text, _SUBDIVISIONS[subfield[0]]) if has_words(text) else None


@remembered
def _main_parts(text: str) -> tuple[str, ...]:
    """Some systems put a whole heading, dashes and all, into $a."""
    return tuple(filter(has_words, split_label(text) if "--" in text else [trim(text)]))


def _best(identifiers: list[str]) -> str:
    """An address means the same everywhere; a number may be one library's own."""
    addresses = [text for text in identifiers if "://" in text or text.startswith("(DE-588)")]
    return (addresses or identifiers)[0]
