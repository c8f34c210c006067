"""Records from the rows of a table, whether it came as text or as a workbook."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence

from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.tables.columns import absent_columns, find_columns, is_gutenberg
from metacat.formats.text_fields import read_isbns, to_record
from metacat.model import UNTITLED, Record, Source

ROW = "row"
"""The format of a source that is a JSON list of column names and cells."""

HEADER_SEARCH = 30
"""How many rows with something in them may stand above the header."""

_LISTS = (
    "other_titles", "series", "authors", "editors", "translators", "call_numbers", "library",
    "location", "subjects", "genres", "keywords", "links",
)  # fmt: skip
_SEPARATOR = re.compile(r"[;|\n]")
_LINK_SEPARATOR = re.compile(r"[;|,]?\s+|[;|](?=http)")
# Two ways to keep a spreadsheet from taking text for a formula or a number.
_GUARD = re.compile(r"""'([=+@-].*)|="(.*)\"""", re.DOTALL)
_NO_VALUE = ("", "-", "n/a", "#n/a", "null")
_DIGITS = re.compile(r"\d\d")
_SHELF_PREFIX = re.compile(r"^\s*(?:Browsing|Category): ")


def find_header(rows: Sequence[Sequence[str]], options: ReadOptions) -> tuple[int, int]:
    """The index of the row that names the most columns, and how many. Zero: there is none."""
    counts = [sum(map(len, find_columns(row, options.columns).values())) for row in rows]
    best = max(counts, default=0)
    return counts.index(best) if best else 0, best


def missing_title(header: list[str]) -> str:
    names = ", ".join(repr(name.strip()[:40]) for name in header[:12] if name.strip())
    return f"seems to be a table, but none of {names} is a title column: use --column NAME=title"


class RowReader:
    def __init__(self, header: Sequence[str], options: ReadOptions) -> None:
        self._header = [name.strip() for name in header]
        self._columns = find_columns(header, options.columns)
        self._is_gutenberg = is_gutenberg(header)
        self._scheme = options.scheme or ("lcsh" if self._is_gutenberg else "")
        self.problems = [
            Problem("header", f"there is no column {name!r} to map")
            for name in absent_columns(header, options.columns)
        ]

    def items(self, position: str, row: Iterable[str], kept: Sequence[str] = ()) -> Iterator[Item]:
        """`kept` are the cells as a workbook stores them, where it shows them otherwise."""
        cells = [cell.strip() for cell in row]
        if not any(cells) or cells == self._header:
            return
        if any(cells[len(self._header) :]):
            yield Problem(position, "a row has more cells than the header: is a quote missing?")
        fields = {
            field: [value for i in indexes if i < len(cells) for value in _values(field, cells[i])]
            for field, indexes in self._columns.items()
        }
        if not fields["title"]:
            is_record = sum(map(bool, fields.values())) > 1  # a lone cell is a note or a total
            yield Problem(position, "a row has no title", skipped=not is_record)
            if not is_record:
                return
            fields["title"] = [UNTITLED]
        if self._is_gutenberg:
            _adapt_gutenberg(fields)
        names = [*self._header, *[""] * len(cells)]
        original = [pair for pair in zip(names, kept or cells, strict=False) if pair[1]]
        source = Source(ROW, json.dumps(original, ensure_ascii=False).encode(errors="replace"))
        record = to_record(fields, source, self._scheme)
        yield from (Problem(position, cause, is_harmless=True) for cause in _unread(fields, record))
        yield record


def reread(source: Source, scheme: str) -> Record | None:
    """A stored row, by the usual column names. Its title may have been in a column of any name."""
    header, cells = zip(*json.loads(source.data), ("title", UNTITLED), strict=True)
    found = RowReader(header, ReadOptions(scheme=scheme)).items("", cells)
    return next((item for item in found if isinstance(item, Record)), None)


def _unread(fields: dict[str, list[str]], record: Record) -> Iterator[str]:
    if not record.year and any(map(_DIGITS.search, fields.get("year", ()))):
        yield "a year that cannot be read safely was left out; write it with four digits"
    if any(_DIGITS.search(text) and not read_isbns(text) for text in fields.get("isbns", ())):
        yield "an ISBN that has lost digits was left out; format its column as text"


def unguarded(cell: str) -> str:
    return guarded[1] or guarded[2] if (guarded := _GUARD.fullmatch(cell)) else cell


def _values(field: str, cell: str) -> list[str]:
    cell = unguarded(cell)
    if not cell or (field != "title" and cell.lower() in _NO_VALUE):
        return []
    if field not in _LISTS:
        return [cell]
    if field == "keywords" and not _SEPARATOR.search(cell):
        return cell.split(",")
    return (_LINK_SEPARATOR if field == "links" else _SEPARATOR).split(cell)


def _adapt_gutenberg(fields: dict[str, list[str]]) -> None:
    """Its subtitles follow a line break, and each of its texts has an address."""
    fields["title"] = [re.sub(r"[\s:]*\n\s*", " : ", fields["title"][0])]
    fields["keywords"] = [_SHELF_PREFIX.sub("", shelf) for shelf in fields.get("keywords", ())]
    fields["links"] = [f"https://www.gutenberg.org/ebooks/{n}" for n in fields.get("id", ())]
