"""CSV and its relatives, with any usual separator."""

import csv
import io
from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import IO, NamedTuple

from metacat.formats import limits
from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.tables.rows import HEADER_SEARCH, RowReader, find_header, missing_title
from metacat.text.encoding import text_stream

_SEPARATORS = ",;\t|"

_Line = tuple[int, str]


class Layout(NamedTuple):
    separator: str
    header: list[str]
    header_end: int
    """The number of the header's last line."""
    recognised: int

    @property
    def is_certain(self) -> bool:
        """A thesaurus may have an id and a title too, but no third column of a catalog."""
        return self.recognised > 2


def find_layout(text: str, options: ReadOptions) -> Layout | None:
    """The separator and header under which most columns are recognised."""
    layouts = []
    for separator in _SEPARATORS:
        rows = _first_rows(text, separator)
        index, recognised = find_header([row for _, row in rows], options)
        if recognised:
            layouts.append(Layout(separator, rows[index][1], rows[index][0], recognised))
    return max(layouts, key=lambda layout: (layout.recognised, len(layout.header)), default=None)


def why_not_a_table(text: str) -> str:
    rows = [row for separator in _SEPARATORS for _, row in _first_rows(text, separator)[:3]]
    widest = max(rows, key=len, default=[])
    if len(widest) < 2 or any(len(name) > 60 for name in widest):
        return "seems to be plain text, in no format of records or thesaurus terms"
    return missing_title(widest)


def read(layout: Layout, name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    csv.field_size_limit(max(csv.field_size_limit(), limits.RECORD_SIZE))
    reader = RowReader(layout.header, options)
    yield from reader.problems
    numbered = limits.numbered_lines(name, text_stream(stream, options.encoding))
    lines = _Lines(islice(numbered, layout.header_end, None))
    while True:
        lines.start_row()
        try:
            row = next(
                csv.reader(lines, delimiter=layout.separator, skipinitialspace=True, strict=True),
                None,
            )
        except csv.Error:
            row = _mended(lines.keep_first(), layout)
            cause = "a row with a stray quote was repaired" if row else "a quote is never closed"
            yield Problem(lines.position, cause, skipped=not row)
        if row is None:
            return
        yield from reader.items(lines.position, row)


class _Lines(Iterator[str]):
    """Lines that can be read again, when an unclosed quote has swallowed the rows after it."""

    def __init__(self, lines: Iterator[_Line]) -> None:
        self._lines = lines
        self._again: deque[_Line] = deque()
        self._row: list[_Line] = []
        self._size = 0

    @property
    def position(self) -> str:
        return f"line {self._row[0][0]}"

    def start_row(self) -> None:
        self._row, self._size = [], 0

    def keep_first(self) -> str:
        self._again.extendleft(reversed(self._row[1:]))
        return self._row[0][1]

    def __next__(self) -> str:
        if self._size > limits.RECORD_SIZE or len(self._row) == limits.ROW_LINES:
            raise StopIteration
        self._row.append(self._again.popleft() if self._again else next(self._lines))
        line = self._row[-1][1]
        self._size += len(line)
        return line


def _mended(line: str, layout: Layout) -> list[str]:
    """One line with bad quoting, if some reading of it fills the header's columns."""
    line = line.rstrip("\n")
    lenient = next(csv.reader([line], delimiter=layout.separator, skipinitialspace=True))
    unopened = next(
        csv.reader([line.replace('"', "", 1)], delimiter=layout.separator, skipinitialspace=True)
    )
    literal = [cell.strip('"') for cell in line.split(layout.separator)]
    return next((r for r in (lenient, unopened, literal) if len(r) == len(layout.header)), [])


def _first_rows(text: str, separator: str) -> list[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows = ((reader.line_num, row) for row in reader if any(map(str.strip, row)))
    return list(islice(rows, HEADER_SEARCH + 1))
