"""Joins a stored record with what the catalog keeps beside it: holdings, dates and local names."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from metacat.catalog.storage.database import IN_LIST, Database, as_list
from metacat.formats.library import LibrarySystem
from metacat.formats.marc.records import restore_copies
from metacat.model import Copy, Record, Source

ID_SUFFIX = re.compile(r"~[0-9a-f]{6}$")
"""Tells apart records that came with one id."""
MADE_ID = re.compile(r"[0-9a-f]{12}")
"""The shape of the id that the import gives to a record with none."""

_NOTHING_STATED = LibrarySystem()


class Entry(NamedTuple):
    """What the catalog notes of a record when it takes it in."""

    id: str
    source: str
    digest: int
    exported: int
    """The day of its export as an ordinal, or 0 when that is not known."""

    @property
    def given_id(self) -> str:
        """Without the source's name and any suffix."""
        return ID_SUFFIX.sub("", self.id.removeprefix(self.source and f"{self.source}:"))


ENTRY = ", ".join(Entry._fields)
"""Its columns, in the tables of both shown and suppressed records."""


class StoredHoldings(NamedTuple):
    source: Source
    exported: int


def holdings_of(database: Database, record_ids: Iterable[str]) -> dict[str, list[StoredHoldings]]:
    """By record id, for those records that have any."""
    found: dict[str, list[StoredHoldings]] = {}
    for record_id, format_name, data, exported in database.rows(
        f"SELECT record_id, format, data, exported FROM holdings WHERE record_id {IN_LIST} "
        "ORDER BY id",
        as_list(record_ids),
    ):
        found.setdefault(record_id, []).append(StoredHoldings(Source(format_name, data), exported))
    return found


def library_file(database: Database) -> bytes:
    return database.value("SELECT data FROM library_file") or b""


def library_in(file: bytes) -> LibrarySystem:
    if not file:
        return LibrarySystem()
    from metacat.formats.library_file import read_library

    return read_library("the catalog's library file", file)


def with_its_copies(
    record: Record, holdings: Sequence[StoredHoldings], library: LibrarySystem
) -> Record:
    """With those of its holdings records, and without those that the library hides."""
    if holdings:
        copies = (
            _dated(copy, exported)
            for source, exported in holdings
            for copy in restore_copies(source, library.layout)
        )
        record = record.with_holdings((source for source, _ in holdings), copies)
    if not (library.hidden_locations and record.copies):
        return record
    shown = [copy for copy in record.copies if _as_named(copy, library)]
    gone = {c.call_number for c in record.copies} - {c.call_number for c in shown}
    numbers = tuple(number for number in record.call_numbers if number not in gone)
    return replace(record, copies=tuple(shown), call_numbers=numbers)


def as_shown(
    record: Record, entry: Entry, holdings: Sequence[StoredHoldings], library: LibrarySystem
) -> Record:
    """With its id in the catalog, its copies named and dated, and its page in the library."""
    dated = tuple(_dated(copy, entry.exported) for copy in record.copies)
    record = with_its_copies(replace(record, id=entry.id, copies=dated), holdings, library)
    if library == _NOTHING_STATED:
        return record
    own_id = "" if MADE_ID.fullmatch(entry.given_id) else entry.given_id
    url = library.applied(Record(own_id, "", system_number=record.system_number), None).system_url
    named = (named for copy in record.copies for named in _as_named(copy, library))
    return replace(record, copies=tuple(named), system_url=url)


def _as_named(copy: Copy, library: LibrarySystem) -> tuple[Copy, ...]:
    """Nothing, if it is hidden. Copies go one by one, since each may have a date of its own."""
    return library.applied(Record("", "", copies=(copy,)), copy.as_of).copies


def _dated(copy: Copy, exported: int) -> Copy:
    """A status that cannot be dated is left out."""
    if copy.as_of or not copy.status:
        return copy
    return copy._replace(as_of=date.fromordinal(exported)) if exported else copy._replace(status="")
