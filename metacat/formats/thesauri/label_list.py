"""Vocabularies kept as a list: one label a line, or a table with a term in each row."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from itertools import chain, islice
from typing import BinaryIO

from metacat.errors import InputError
from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.thesauri import label_columns, schemes, source
from metacat.formats.thesauri.formats import Format
from metacat.formats.thesauri.labels import split_labels, tidy, tidy_label
from metacat.model import Concept, Label, Link, Relation
from metacat.text.normalise import fold

_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_RELATIONS: tuple[Relation, ...] = ("broader", "narrower", "related")
_LINES_IN_A_ROW = 20


def read(format: Format, name: str, stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    lines = source.lines(name, source.text(stream, options))
    filled = ((n, line) for n, line in enumerate(lines, 1) if line.strip()[:1] not in ("", "#"))
    if format is Format.LABEL_TABLE:
        return _table(name, filled, options)
    return (Concept("", _unquoted(tidy_label(line)), options.scheme) for _, line in filled)


def _unquoted(label: str) -> str:
    """A spreadsheet quotes a label with a comma in it, even in a lone column."""
    quoted = _QUOTED.fullmatch(label)
    return quoted[1].replace('""', '"') if quoted else label


def _table(name: str, lines: Iterator[tuple[int, str]], options: ReadOptions) -> Iterator[Item]:
    opening = list(islice(lines, label_columns.HEADER_WITHIN))
    header = label_columns.find_header([line for _, line in opening])
    if not header:
        raise InputError(f"{name}: no header row names a column of labels.")
    for column in header.unknown:
        yield Problem(f"line {opening[header.line][0]}", f"the column '{column}' is not read")
    body = chain(opening[header.line + 1 :], lines)
    # In a lone column, a comma belongs to the label.
    delimiter = header.delimiter if header.delimiter in opening[header.line][1] else "\t"
    for number, cells in _rows(body, delimiter):
        row = {column: cells[at] for column, at in header.columns.items() if at < len(cells)}
        if row.get("label"):
            yield _concept(row, options)
        elif not cells:
            yield Problem(f"line {number}", "a row with a stray quote", skipped=True)
        elif any(cells):
            yield Problem(f"line {number}", "a row with no label", skipped=True)


def _rows(lines: Iterator[tuple[int, str]], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """A cell may span a few lines. A quote left open spoils one row, which comes out empty."""
    ahead = deque(islice(lines, _LINES_IN_A_ROW))
    while ahead:
        number, line = ahead[0]
        cells, used = line.split(delimiter), 1
        if '"' in line:
            texts = (text.rstrip() + "\n" for _, text in ahead)
            reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True, strict=True)
            try:
                cells, used = next(reader), reader.line_num
            except csv.Error:
                cells = []
        yield number, [cell.strip() for cell in cells]
        for _ in range(used):
            ahead.popleft()
        ahead.extend(islice(lines, used))


def _concept(row: dict[str, str], options: ReadOptions) -> Concept:
    uri = row["id"] if ":" in row.get("id", "") else ""
    scheme = options.scheme or fold(row.get("scheme", "")).rstrip(".") or schemes.name_for(uri)
    links = (
        Link(relation, other) if "://" in other else Link(relation, label=other)
        for relation in _RELATIONS
        if relation in row
        for other in split_labels(row[relation])
    )
    return Concept(
        uri=uri,
        label=tidy_label(row["label"]),
        scheme=scheme,
        labels=tuple(map(Label, split_labels(row.get("alternative", "")))),
        links=tuple(links),
        note=tidy(row.get("note", "")),
    )
