"""Headings as flat text, a line for each part. It is cheap to compare, to send and to look up."""

from collections.abc import Iterable
from typing import NamedTuple, cast

from metacat.text.headings import Heading, Kind, Subdivision

END_OF_LINE = "\n"

_TAB = "\t"
NO_RANK = _TAB
"""The line of a subdivision opens with it."""


class Line(NamedTuple):
    rank: str
    """`major` or `minor` for a main heading, and empty for a subdivision."""
    kind: str
    scheme: str
    uri: str
    label: str


def main_line(label: str, kind: Kind, scheme: str, uri: str, is_major: bool) -> str:
    """The texts hold no tab or line break."""
    return f"{'major' if is_major else 'minor'}\t{kind}\t{scheme}\t{uri}\t{label}"


def subdivision_line(label: str, kind: Kind) -> str:
    return f"\t{kind}\t\t\t{label}"


def read_line(line: str) -> Line:
    return Line._make(line.split(_TAB))


def as_lines(headings: Iterable[Heading]) -> str:
    lines = []
    for main, subdivisions, scheme, kind, uri, is_major in headings:
        lines.append(main_line(_flat(main), kind, _flat(scheme), _flat(uri), is_major))
        lines += [subdivision_line(_flat(label), kind) for label, kind in subdivisions]
    return END_OF_LINE.join(lines)


def from_lines(text: str) -> tuple[Heading, ...]:
    headings: list[tuple[Line, list[Subdivision]]] = []
    for line in map(read_line, text.split(END_OF_LINE) if text else ()):
        if line.rank:
            headings.append((line, []))
        else:
            headings[-1][1].append(Subdivision(line.label, cast(Kind, line.kind)))
    return tuple(
        Heading(label, tuple(subdivisions), scheme, cast(Kind, kind), uri, rank == "major")
        for (rank, kind, scheme, uri, label), subdivisions in headings
    )


def _flat(text: str) -> str:
    return text if text.isprintable() else " ".join(text.split())
