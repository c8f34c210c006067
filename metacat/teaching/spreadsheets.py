"""Reads pairs of terms from a CSV file or an Excel workbook, wherever its columns are."""

import csv
import io
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from metacat.errors import InputError
from metacat.formats import limits
from metacat.formats.tables.rows import HEADER_SEARCH, unguarded
from metacat.text.display import printable
from metacat.text.encoding import decode_text
from metacat.text.normalise import words

LARGEST_FILE = 10 * 2**20

_SEPARATORS = ",;\t|"
_NO_VALUE = ("-", "n/a", "#n/a", "null")
_REASONS = {"reason", "reasons", "note", "notes", "why", "rationale", "comment", "comments"}
_NOUNS = {
    "term", "terms", "heading", "headings", "subject", "subjects", "label", "lcsh", "lc", "word",
    "words", "phrase", "phrases", "s", "as", "by", "the", "catalog", "catalogue", "what",
    "searchers", "people", "library", "of", "congress",
}  # fmt: skip

_Row = tuple[str, list[str]]
"""Where it is, and its cells."""
_UNCLOSED: list[str] = []


class Titles(NamedTuple):
    """The words by which the two columns are known. In each, an earlier group is surer."""

    left: tuple[str, ...]
    right: tuple[str, ...]
    example: str


class Pair(NamedTuple):
    place: str
    left: str
    right: str
    reason: str


class _Layout(NamedTuple):
    header: int
    """The index of the row of titles; -1 if there is none."""
    left: int
    right: int


def read_pairs(
    name: str, data: bytes, titles: Titles, columns: tuple[str, str] | None = None
) -> list[Pair]:
    """`columns` names the two by title or by letter. Cells keep their line breaks."""
    if len(data) > LARGEST_FILE:
        raise InputError(f"{name}: The file is over {LARGEST_FILE >> 20} MB. Split it.")
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF-", b"{\\rtf")):
        raise InputError(f"{name}: This is neither CSV nor xlsx. Save it as one of those.")
    is_workbook = data.startswith(b"PK\x03\x04")
    tables = _sheets(name, data) if is_workbook else _readings(decode_text(data))
    laid_out = [(rows, found) for rows in tables if (found := _layout(rows, titles, columns))]
    if not laid_out:
        raise InputError(f"{name}: {_missing(tables, titles, columns)}")
    if not is_workbook:
        laid_out = [max(laid_out, key=lambda each: (each[1].header >= 0, _fit(*each)))]
    return [pair for rows, layout in laid_out for pair in _pairs(name, rows, layout, is_workbook)]


def _sheets(name: str, data: bytes) -> list[list[_Row]]:
    from metacat.formats.tables import workbooks

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "xl/workbook.xml" not in archive.namelist():
                raise InputError(f"{name}: This is neither CSV nor xlsx. Save it as one of those.")
            limits.check_expansion(name, len(data), sum(e.file_size for e in archive.infolist()))
        return [
            [(f"sheet {sheet}, row {row.number}", row.shown) for row in rows]
            for sheet, rows in workbooks.sheets(name, io.BytesIO(data))
        ]
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError) as error:
        raise InputError(f"{name}: The workbook is damaged ({error}).") from None


def _readings(text: str) -> list[list[_Row]]:
    """The text as a table, once for each usual separator."""
    return [list(_rows(text.replace("\0", "").rstrip("\x1a"), mark)) for mark in _SEPARATORS]


def _rows(text: str, separator: str) -> Iterator[_Row]:
    csv.field_size_limit(max(csv.field_size_limit(), LARGEST_FILE))
    lines = io.StringIO(text, newline=None).readlines()
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    start = 0
    for cells in reader:
        # The reader forgives a stray quote, even one that swallows the rows after it.
        row = lines[start : reader.line_num]
        if len(row) > 1 and not _is_well_quoted(row, separator):
            yield f"line {start + 1}", _UNCLOSED
        elif any(map(str.strip, cells)):
            yield f"line {start + 1}", cells
        start = reader.line_num


def _is_well_quoted(lines: list[str], separator: str) -> bool:
    try:
        next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True


def _layout(rows: list[_Row], titles: Titles, columns: tuple[str, str] | None) -> _Layout | None:
    if columns and all(re.fullmatch("[A-Za-z]", column) for column in columns):
        return _by_letters(rows, titles, columns)
    for index, (_, cells) in enumerate(rows[: HEADER_SEARCH + 1]):
        if found := _named(cells, columns) if columns else _recognised(cells, titles):
            return _Layout(index, *found)
    return None


def _by_letters(rows: list[_Row], titles: Titles, letters: tuple[str, str]) -> _Layout | None:
    left, right = (ord(letter.upper()) - ord("A") for letter in letters)
    if left == right or all(len(cells) <= max(left, right) for _, cells in rows):
        return None
    by_title = _layout(rows, titles, None)
    return _Layout(by_title.header if by_title else -1, left, right)


def _named(cells: Sequence[str], columns: tuple[str, str]) -> tuple[int, int] | None:
    keys, (left, right) = [words(cell) for cell in cells], map(words, columns)
    is_there = left != right and left in keys and right in keys
    return (keys.index(left), keys.index(right)) if is_there else None


def _recognised(cells: Sequence[str], titles: Titles) -> tuple[int, int] | None:
    """A title has only known words, so a row such as Old age, New towns is none."""
    known = _NOUNS.union(" ".join((*titles.left, *titles.right)).split())
    free = {i: found for i, cell in enumerate(cells) if (found := set(words(cell))) <= known}
    chosen: dict[str, int] = {}
    for groups in zip(titles.right, titles.left, strict=True):
        for side, group in zip(("right", "left"), groups, strict=True):
            fitting = [i for i, found in free.items() if found & set(group.split())]
            if side not in chosen and fitting:
                if len(fitting) > 1:
                    return None
                del free[chosen.setdefault(side, fitting[0])]
    return (chosen["left"], chosen["right"]) if len(chosen) == 2 else None


def _fit(rows: list[_Row], layout: _Layout) -> int:
    """Under the right separator most rows reach both columns, and have as many cells as others."""
    widths = Counter(len(cells) for _, cells in rows if len(cells) > max(layout.left, layout.right))
    return max(widths.values())


def _pairs(name: str, rows: list[_Row], layout: _Layout, is_workbook: bool) -> Iterator[Pair]:
    header = rows[layout.header][1] if layout.header >= 0 else []
    reason = next((i for i, title in enumerate(header) if _REASONS & set(words(title))), None)
    for place, cells in rows[layout.header + 1 :]:
        if cells is _UNCLOSED:
            raise InputError(f"{name}, {place}: A quote here is not closed, or closed too soon.")
        if header and not is_workbook and any(map(str.strip, cells[len(header) :])):
            raise InputError(
                f"{name}, {place}: This row has more cells than there are titles. Put quotes "
                "around a term that holds a comma."
            )
        left, right = _cell(cells, layout.left), _cell(cells, layout.right)
        if (left or right) and cells != header:
            yield Pair(place, left, right, "" if reason is None else _cell(cells, reason))


def _cell(cells: Sequence[str], index: int) -> str:
    text = unguarded(cells[index].strip()) if index < len(cells) else ""
    return "" if text.lower() in _NO_VALUE else printable(text, keep_lines=True).strip()


def _missing(tables: list[list[_Row]], titles: Titles, columns: tuple[str, str] | None) -> str:
    widest = max((cells for rows in tables for _, cells in rows[:3]), key=len, default=[])
    if not widest:
        return "The file is empty."
    found = ", ".join(f"“{printable(cell.strip()[:40])}”" for cell in widest[:8] if cell.strip())
    if columns:
        return f"There are no columns “{columns[0]}” and “{columns[1]}” among {found}."
    return (
        f"It is not clear which of {found} are the two columns. Give them the titles "
        f"{titles.example}, or name them by their titles or letters."
    )
