"""An open catalog: one moment of it, whatever imports run meanwhile."""

import json
import weakref
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from pathlib import Path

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
    """Any number of threads may read it at once."""

    def __init__(self, database: Database, index: Index) -> None:
        self.folder = database.folder
        self.database = database
        self.store, self.arrays = index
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
        with closing(Database(self.folder)) as latest:
            return latest.state("generation") == self.database.state("generation")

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
        ids, packed = self.ids(numbers), self.store.packed(numbers)
        return {n: unpack(ids[n], packed[n]) for n in numbers if n in packed}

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
