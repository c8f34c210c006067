"""Finds the header of a table that lists subject terms rather than books."""

import re
from collections.abc import Sequence
from typing import NamedTuple

HEADER_WITHIN = 10
"""Lines, so that a title may stand above the header."""

_COLUMNS = {
    **dict.fromkeys(("id", "uri", "url", "identifier", "concepturi"), "id"),
    **dict.fromkeys(("scheme", "vocabulary", "thesaurus"), "scheme"),
    **dict.fromkeys(("label", "labels", "preflabel", "preferredlabel", "preferredterm"), "label"),
    **dict.fromkeys(("term", "terms", "descriptor", "heading", "headings"), "label"),
    **dict.fromkeys(("subject", "subjects", "subjectheading", "subjectheadings"), "label"),
    **dict.fromkeys(("note", "scopenote", "definition"), "note"),
    **dict.fromkeys(("notation", "code"), "notation"),
}


class Header(NamedTuple):
    line: int
    delimiter: str
    columns: dict[str, int]


def find_header(lines: Sequence[str]) -> Header | None:
    """The first row of nothing but known names. Any other column suggests a sheet of books."""
    for number, line in enumerate(lines[:HEADER_WITHIN]):
        delimiter = max("\t,;|", key=line.count)
        names = [re.sub(r"[\W_]", "", cell).lower() for cell in line.split(delimiter)]
        if "title" in names:
            return None
        columns = {_COLUMNS.get(name, ""): index for index, name in enumerate(names) if name}
        if "label" in columns and "" not in columns and (len(columns) > 1 or number == 0):
            lone = len(columns) == 1
            if not lone or not any(_is_a_row(other) for other in lines[1:HEADER_WITHIN]):
                return Header(number, delimiter, columns)
    return None


def _is_a_row(line: str) -> bool:
    return bool(re.search(r"\t\S|[,;|]\S|^\s*(?:BT|NT|RT|UF|USE|SN)\b", line, re.IGNORECASE))
