"""Hands records on: as citations, as MARC, or as a reading list."""

from collections.abc import Iterable
from pathlib import PurePath
from typing import BinaryIO

from metacat.errors import QueryError
from metacat.formats.export import (
    bibtex,
    csl_json,
    marc,
    reading_list,
    references,
    ris,
    spreadsheet,
)
from metacat.formats.export.files import replacing
from metacat.formats.export.reading_list import ReadingList, SearchNotes
from metacat.formats.export.references import STYLES, reference
from metacat.model import Record

__all__ = [
    "FORMATS",
    "MARC_FORMATS",
    "STYLES",
    "SearchNotes",
    "format_for",
    "reference",
    "replacing",
    "write",
]

FORMATS = {
    "ris": ".ris",
    "bibtex": ".bib",
    "csl-json": ".json",
    "csv": ".csv",
    "marc": ".mrc",
    "marcxml": ".xml",
    "text": ".txt",
    "markdown": ".md",
    "html": ".html",
    **{style: f".{style}.txt" for style in STYLES},
}
"""The name of each format, with its usual file suffix."""

MARC_FORMATS = ("marc", "marcxml")

_BY_SUFFIX = {suffix: name for name, suffix in FORMATS.items()} | {
    ".bibtex": "bibtex", ".marc": "marc", ".marcxml": "marcxml", ".markdown": "markdown",
    ".htm": "html",
}  # fmt: skip
_CITATIONS = {
    "ris": ris.render,
    "bibtex": bibtex.render,
    "csl-json": csl_json.render,
    "csv": spreadsheet.render,
}
_READING_LISTS = {
    "text": reading_list.render_text,
    "markdown": reading_list.render_markdown,
    "html": reading_list.render_html,
}


def format_for(path: str | PurePath) -> str:
    """The format that a file's suffix asks for."""
    for last in (2, 1):
        if format := _BY_SUFFIX.get("".join(PurePath(path).suffixes[-last:]).lower()):
            return format
    suffixes = ", ".join(FORMATS.values())
    raise QueryError(f"{path}: the name does not tell the format. End it in one of {suffixes}.")


def write(
    format: str,
    records: Iterable[Record],
    out: BinaryIO,
    notes: SearchNotes | None = None,
    *,
    whole: bool = False,
) -> None:
    """Reading lists, which show the notes, and references are sorted. The rest keep their order.

    MARC loses its staff notes, prices and other private parts, unless it is to be `whole`.
    """
    if format == "marc":
        out.writelines(marc.render_binary(records, whole))
        return
    if format == "marcxml":
        pieces = marc.render_xml(records, whole)
    elif format in STYLES:
        pieces = references.render(format, records)
    elif format in _CITATIONS:
        pieces = _CITATIONS[format](records)
    elif format in _READING_LISTS:
        pieces = _READING_LISTS[format](ReadingList.of(records, notes))
    else:
        raise QueryError(f"'{format}' is not an export format. Use one of {', '.join(FORMATS)}.")
    out.writelines(piece.encode(errors="replace") for piece in pieces)
