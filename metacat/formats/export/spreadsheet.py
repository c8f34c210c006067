"""CSV that spreadsheets open as text, and that `metacat import` reads back."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator

from metacat.formats.export.fields import clean, places, subjects
from metacat.model import Record

_COLUMNS: dict[str, Callable[[Record], str]] = {
    "id": lambda record: record.id,
    "title": lambda record: record.title,
    "authors": lambda record: "; ".join(record.authors),
    "year": lambda record: str(record.year or ""),
    "type": lambda record: record.material,
    "language": lambda record: record.language,
    "edition": lambda record: record.edition,
    "publisher": lambda record: record.publisher,
    "place": lambda record: record.place,
    "journal": lambda record: record.container,
    "call_number": lambda record: record.call_number,
    "isbn": lambda record: "; ".join(record.isbns),
    "subjects": lambda record: "; ".join(subjects(record)),
    "keywords": lambda record: "; ".join(record.keywords),
    "summary": lambda record: record.summary,
    "contents": lambda record: record.contents,
    "url": lambda record: " ".join(record.links),
    "series": lambda record: "; ".join(series.title for series in record.series),
    "volume": lambda record: record.volume,
    "issue": lambda record: record.issue,
    "pages": lambda record: record.pages,
    "issn": lambda record: record.identifier("issn", "host issn"),
    "doi": lambda record: record.identifier("doi"),
    "copies": lambda record: "; ".join(places(record)),
}


def render(records: Iterable[Record]) -> Iterator[str]:
    # Without the byte-order mark, Excel reads UTF-8 as the local code page.
    yield "\ufeff" + _row(_COLUMNS)
    for record in records:
        yield _row(_as_text(value(record)) for value in _COLUMNS.values())


def _row(cells: Iterable[str]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(cells)
    return line.getvalue()


def _as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    cell = clean(cell)
    return "'" + cell if cell.startswith(("=", "+", "-", "@")) else cell
