"""Finds the header of a table that lists subject terms rather than books."""

import re
from collections.abc import Sequence
from typing import NamedTuple

HEADER_WITHIN = 10
"""Lines, so that a title may stand above the header."""

_SPELLINGS = {
    "label": "label labels preflabel preferredlabel preferredterm term terms descriptor heading "
    "headings subject subjects subjectheading subjectheadings",
    "id": "id uri url identifier concepturi",
    "scheme": "scheme vocabulary thesaurus",
    "note": "note sn scopenote definition",
    "broader": "bt broader broaderterm broaderterms",
    "narrower": "nt narrower narrowerterm narrowerterms",
    "related": "rt related relatedterm relatedterms",
    "alternative": "uf usedfor altlabel altlabels synonyms",
}
_COLUMNS = {name: column for column, names in _SPELLINGS.items() for name in names.split()}
_ONLY_IN_VOCABULARIES = {"scheme", "broader", "narrower", "alternative"}


class Header(NamedTuple):
    line: int
    delimiter: str
    columns: dict[str, int]
    unknown: list[str]


def find_header(lines: Sequence[str]) -> Header | None:
    for number, line in enumerate(lines[:HEADER_WITHIN]):
        header = _as_header(number, line)
        if any(_plain(name) == "title" for name in header.unknown):
            return None
        if "label" in header.columns and _is_convincing(header, lines):
            return header
    return None


def _as_header(number: int, line: str) -> Header:
    header = Header(number, max("\t,;|", key=line.count), {}, [])
    for index, cell in enumerate(line.split(header.delimiter)):
        if column := _COLUMNS.get(_plain(cell)):
            header.columns.setdefault(column, index)
        elif _plain(cell):
            header.unknown.append(cell.strip().strip('"'))
    return header


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()


def _is_convincing(header: Header, lines: Sequence[str]) -> bool:
    """A sheet of books has a subject column too, and a list may open with the word 'Terms'."""
    if header.unknown:
        return bool(header.columns.keys() & _ONLY_IN_VOCABULARIES)
    if len(header.columns) > 1:
        return True
    return header.line == 0 and not any(map(_is_more_than_a_label, lines[1:HEADER_WITHIN]))


def _is_more_than_a_label(line: str) -> bool:
    return bool(re.search(r"[\t,;|]\S|^\s*(?:BT|NT|RT|UF|USE|SN)\b", line))
