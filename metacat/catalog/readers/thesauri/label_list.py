"""Vocabularies that are only a list of official terms: a table, or one label a line."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import BinaryIO

from metacat.catalog.items import Item, Problem, ReadOptions
from metacat.catalog.model import Concept
from metacat.catalog.readers.thesauri import label_columns, schemes, source
from metacat.catalog.readers.thesauri.formats import Format
from metacat.catalog.readers.thesauri.labels import tidy_label
from metacat.errors import InputError

_QUOTED = re.compile(r'"((?:[^"]|"")*)"')


def read(format: Format, name: str, stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    lines = source.lines(name, source.text(stream, options))
    if format is Format.LABEL_TABLE:
        yield from _table(name, lines, options)
        return
    for line in lines:
        if (label := _unquoted(tidy_label(line))) and not label.startswith("#"):
            yield Concept("", label, options.scheme)


def _table(name: str, lines: Iterator[str], options: ReadOptions) -> Iterator[Item]:
    filled = ((n, line) for n, line in enumerate(lines, 1) if line.strip()[:1] not in ("", "#"))
    opening = list(islice(filled, label_columns.HEADER_WITHIN))
    header = label_columns.find_header([line for _, line in opening])
    if not header:
        raise InputError(f"{name}: no header row names a column of labels.")
    for number, line in chain(opening[header.line + 1 :], filled):
        try:
            cells = _cells(line, header.delimiter)
        except csv.Error:
            yield Problem(f"line {number}", "a row that cannot be split into cells", skipped=True)
            continue
        row = {column: cells[at] for column, at in header.columns.items() if at < len(cells)}
        if label := tidy_label(row.get("label", "")):
            uri = row.get("id", "") if ":" in row.get("id", "") else ""
            scheme = options.scheme or row.get("scheme", "").lower() or schemes.name_for(uri)
            yield Concept(uri, label, scheme, note=row.get("note", ""))
        elif any(cells):
            yield Problem(f"line {number}", "a row with no label", skipped=True)


def _unquoted(label: str) -> str:
    """A spreadsheet quotes a label with a comma in it, even in a lone column."""
    quoted = _QUOTED.fullmatch(label)
    return quoted[1].replace('""', '"') if quoted else label


def _cells(line: str, delimiter: str) -> list[str]:
    """A label never spans lines, so a stray quote spoils one row and not the rest of the file."""
    cells: Iterable[str] = line.split(delimiter)
    if '"' in line:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]
