"""Vocabularies kept as a list: one label a line, or a table with a term in each row."""

import csv
import re
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import BinaryIO, NamedTuple

from metacat.errors import InputError
from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.thesauri import schemes
from metacat.formats.thesauri.text import bounded_lines, decoded, split_labels, tidy, tidy_label
from metacat.model import Concept, Label, Link, Relation
from metacat.text.normalise import fold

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

_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_RELATIONS: tuple[Relation, ...] = ("broader", "narrower", "related")
_LINES_IN_A_ROW = 20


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


def read_table(name: str, stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    return _concepts(name, _filled_lines(name, stream, options), options)


def read_lines(name: str, stream: BinaryIO, options: ReadOptions) -> Iterator[Item]:
    for _, line in _filled_lines(name, stream, options):
        yield Concept("", _unquoted(tidy_label(line)), options.scheme)


def _filled_lines(name: str, stream: BinaryIO, options: ReadOptions) -> Iterator[tuple[int, str]]:
    lines = bounded_lines(name, decoded(stream, options))
    return ((n, line) for n, line in enumerate(lines, 1) if line.strip()[:1] not in ("", "#"))


def _unquoted(label: str) -> str:
    """A spreadsheet quotes a label with a comma in it, even in a lone column."""
    quoted = _QUOTED.fullmatch(label)
    return quoted[1].replace('""', '"') if quoted else label


def _concepts(name: str, lines: Iterator[tuple[int, str]], options: ReadOptions) -> Iterator[Item]:
    opening = list(islice(lines, HEADER_WITHIN))
    header = find_header([line for _, line in opening])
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
