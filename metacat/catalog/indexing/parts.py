"""Headings as flat text, a line for each part, which is cheap to send and to look up."""

from collections.abc import Iterable
from typing import NamedTuple

from metacat.catalog.database import storable
from metacat.text.headings import Heading

END_OF_PART = "\n"

_TAB = "\t"


class PartLine(NamedTuple):
    rank: str
    """`major` or `minor` for a main heading, and empty for a subdivision."""
    kind: str
    scheme: str
    uri: str
    label: str


def write_parts(headings: Iterable[Heading]) -> str:
    lines = []
    for main, subdivisions, scheme, kind, uri, is_major in headings:
        rank = "major" if is_major else "minor"
        lines.append(
            f"{rank}\t{kind}\t{scheme.replace(_TAB, ' ')}\t{uri.replace(_TAB, ' ')}\t{main}"
        )
        for label, kind in subdivisions:
            lines.append(f"\t{kind}\t\t\t{label}")
    text = END_OF_PART.join(lines)
    if text.count(END_OF_PART) < len(lines):
        return text
    return END_OF_PART.join([line.replace(END_OF_PART, " ") for line in lines])


def read_part(line: str) -> PartLine:
    cells = line.split(_TAB, len(PartLine._fields) - 1)
    return PartLine._make(cells if "".join(cells).isprintable() else map(_tidied, cells))


def _tidied(text: str) -> str:
    return text if text.isprintable() else " ".join(storable(text).split())
