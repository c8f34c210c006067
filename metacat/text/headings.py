"""Subject headings as structures, and the keys by which differently typed forms meet."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from metacat.text.memo import remembered
from metacat.text.normalise import key

Kind = Literal["topic", "place", "period", "form", "person", "organization", "event", "title"]

LABEL_SEPARATOR = " -- "
KEY_SEPARATOR = "|"

_DASHES = re.compile(r"\s*(?:--(?!-)|—)\s*|\s+–\s+")
_QUALIFIER = re.compile(r"\s*\([^()]*\)")
_INVERTED = re.compile(r"([^,(]+), ([^,(]+)(\(.*\))?")
_PERIOD = re.compile(r"(?:To |ca\. )?\d{3,4}\b|\d+\w\w century|.*, \d{4}(?:-\d*)?$", re.IGNORECASE)
_ENDS_IN_ABBREVIATION = re.compile(
    r"(?:(?<![\w'+#-])[^\W\d_]|\b(?:etc|Jr|Sr|Inc|Ltd|Co|Corp|Dept|Bros|St|cent))\.$"
)
_ABBREVIATION_WINDOW = len(" Corp.")


class Subdivision(NamedTuple):
    text: str
    kind: Kind = "topic"


class Heading(NamedTuple):
    """One subject of a record. Every part has words. A cataloger marks the `major` ones."""

    main: str
    subdivisions: tuple[Subdivision, ...] = ()
    scheme: str = ""
    kind: Kind = "topic"
    uri: str = ""
    major: bool = False

    @property
    def parts(self) -> tuple[str, ...]:
        return (self.main, *(subdivision.text for subdivision in self.subdivisions))

    @property
    def label(self) -> str:
        return LABEL_SEPARATOR.join(self.parts)

    @property
    def key(self) -> str:
        return _key_of(self.parts)


def trim(text: str) -> str:
    """Drop catalogers' closing punctuation; an initial or abbreviation keeps its period."""
    text = text.strip().rstrip(" ,;:/=")
    if not text.endswith(".") or text.endswith("..."):
        return text
    return text if _is_abbreviation(text[-_ABBREVIATION_WINDOW:]) else text[:-1].rstrip(" ,")


@remembered
def _is_abbreviation(ending: str) -> bool:
    start = max(len(ending) - _ABBREVIATION_WINDOW + 1, 0)
    return bool(_ENDS_IN_ABBREVIATION.search(ending, start))


def split_label(label: str) -> list[str]:
    """The main heading and subdivisions of a label written with dashes."""
    parts = [label] if label.isascii() and "--" not in label else _DASHES.split(label)
    return [trimmed for part in parts if (trimmed := trim(part))]


def parse_heading(label: str, scheme: str = "") -> Heading | None:
    """A heading from plain text, where only a period can be told from other subdivisions."""
    parts = [part for part in split_label(label) if has_words(part)]
    if not parts:
        return None
    subdivisions = (Subdivision(p, "period" if _PERIOD.match(p) else "topic") for p in parts[1:])
    return Heading(parts[0], tuple(subdivisions), scheme)


def direct_order(part: str) -> str:
    """'Computers, Digital' as people say it: 'Digital Computers'."""
    inverted = "," in part and _INVERTED.fullmatch(part)
    if not inverted or inverted[2][0].isdigit() or inverted[2].lower().startswith("etc"):
        return part
    return f"{inverted[2].strip()} {inverted[1]} {inverted[3] or ''}".strip()


def unqualified(part: str) -> str:
    """'Cars (Automobiles)' without its qualifier."""
    return (_QUALIFIER.sub("", part) if "(" in part else part).strip() or part


@remembered
def part_key(part: str) -> str:
    """Direct and inverted forms share a key, so two libraries' headings meet unedited."""
    return key(direct_order(part))


def has_words(part: str) -> bool:
    return (part.isascii() and part[:1].isalnum()) or bool(part_key(part))


def heading_key(label: str) -> str:
    """The identity of a heading, whatever its case, punctuation, inversion or scheme."""
    return _key_of(split_label(label))


def _key_of(parts: Iterable[str]) -> str:
    return KEY_SEPARATOR.join(filter(None, map(part_key, parts)))
