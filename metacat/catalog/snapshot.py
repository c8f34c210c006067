"""An open catalog: one moment of it, whatever imports run meanwhile."""

import json
import weakref
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from pathlib import Path

from metacat.catalog.copies import ENTRY, Entry, as_shown, holdings_of, library_file, library_in
from metacat.catalog.places import Places
from metacat.catalog.storage.database import IN_LIST, Database, as_list, exists
from metacat.catalog.storage.index import Index, open_index
from metacat.catalog.storage.packing import unpack
from metacat.catalog.storage.store import RecordStore
from metacat.catalog.tokens import RecordTokens
from metacat.catalog.vocabulary.lexicon import Lexicon
from metacat.catalog.vocabulary.lookup import Vocabulary
from metacat.catalog.vocabulary.thesaurus import Thesaurus
from metacat.model import Record

__all__ = ["Snapshot", "exists", "open_if_indexed"]


class Snapshot:
    """Any number of threads may read it at once. Suppressed records are no part of it."""

    def __init__(self, database: Database, index: Index) -> None:
        self.folder = database.folder
        self.database = database
        self.origin = (database.folder, database.state("generation"))
        """The folder that imports change, and its generation. This may be a copy of it."""
        self.store, self.arrays = index
        self.library = library_in(library_file(database))
        self.places = Places(database, self.store, self.library)
        self.size = self.database.state("size")
        self.mean_length = self.database.state("word_total") / max(self.size, 1)
        self.lexicon = Lexicon(self.database, self.arrays)
        self.vocabulary = Vocabulary(self.database, index)
        self.thesaurus = Thesaurus(self.database)
        # Sessions may still be using a superseded snapshot, so the last one to drop it closes it.
        self._close = weakref.finalize(self, _close, self.store, self.database)

    def __enter__(self) -> "Snapshot":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._close()

    def is_current(self) -> bool:
        """False once an import has finished since this was opened."""
        folder, generation = self.origin
        with closing(Database(folder)) as latest:
            return latest.state("generation") == generation

    def number_of(self, record_id: str) -> int | None:
        number: int | None = self.database.value(
            "SELECT number FROM records WHERE id = ?", record_id
        )
        return number

    def ids(self, numbers: Sequence[int]) -> dict[int, str]:
        sql = f"SELECT number, id FROM records WHERE number {IN_LIST}"
        return dict(self.database.rows(sql, as_list(numbers)))

    def records(self, numbers: Sequence[int]) -> dict[int, Record]:
        """By number, in the order given. One that the store cannot reach is left out."""
        sql = f"SELECT number, {ENTRY} FROM records WHERE number {IN_LIST}"
        entries = {n: Entry(*entry) for n, *entry in self.database.rows(sql, as_list(numbers))}
        packed = self.store.packed(numbers)
        reached = [number for number in numbers if number in packed]
        records = self._unpacked([(entries[number], packed[number]) for number in reached])
        return dict(zip(reached, records, strict=True))

    def suppressed_records(self, ids: Iterable[str] | None = None) -> Iterator[Record]:
        """All, or those with these ids. They are for the librarian alone."""
        if ids is None:
            ids = self.database.column("SELECT id FROM suppressed_records ORDER BY rowid")
        sql = f"SELECT {ENTRY}, data FROM suppressed_records WHERE id = ?"
        for record_id in ids:
            if row := self.database.row(sql, record_id):
                yield from self._unpacked([(Entry(*row[:-1]), row[-1])])

    def all_numbers(self, batch_size: int = 500) -> Iterator[list[int]]:
        sql, batch = "SELECT number FROM records WHERE number > ? ORDER BY number LIMIT ?", [0]
        while batch := self.database.column(sql, batch[-1], batch_size):
            yield batch

    def tokens(self, numbers: Sequence[int]) -> RecordTokens:
        found = self.store.tokens(numbers)
        reached = [number for number in numbers if number in found]
        return RecordTokens.unpacked(reached, [found[number] for number in reached])

    def dependencies(self, numbers: Sequence[int]) -> dict[int, dict[str, list[str]]]:
        """The term dependencies that a cataloger wrote, for the records that have any."""
        sql = "SELECT number, terms FROM records JOIN dependencies USING (id) WHERE number "
        rows = self.database.rows(sql + IN_LIST, as_list(numbers))
        return {number: json.loads(terms) for number, terms in rows}

    def all_dependencies(self) -> Iterator[tuple[int, dict[str, list[str]]]]:
        """The number and term dependencies of every record in the catalog that has any."""
        sql = "SELECT number, terms FROM dependencies CROSS JOIN records USING (id)"
        for number, terms in self.database.rows(sql):
            yield number, json.loads(terms)

    def shelf(
        self, place: tuple[str, int], limit: int, *, backwards: bool = False
    ) -> list[tuple[str, int]]:
        """Places (shelf key, record number) from this one on, or back from just before it."""
        way = "< (?, ?) ORDER BY key DESC, number DESC" if backwards else ">= (?, ?) ORDER BY 1, 2"
        sql = f"SELECT key, number FROM shelf WHERE (key, number) {way} LIMIT ?"
        return self.database.rows(sql, *place, limit)

    def _unpacked(self, stored: Sequence[tuple[Entry, bytes]]) -> Iterator[Record]:
        holdings = holdings_of(self.database, (entry.id for entry, _ in stored))
        for entry, packed in stored:
            record = unpack(packed, self.library.layout)
            yield as_shown(record, entry, holdings.get(entry.id, ()), self.library)


def open_if_indexed(folder: Path) -> Snapshot | None:
    """The catalog as it is now, or None if its index must be built again first."""
    database = Database(folder)
    with ExitStack() as unless_opened:
        unless_opened.callback(database.close)
        if (index := open_index(database)) is None:
            return None
        unless_opened.pop_all()
    return Snapshot(database, index)


def _close(store: RecordStore, database: Database) -> None:
    store.close()
    database.close()
