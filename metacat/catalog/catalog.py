"""An open catalog: one moment of it, whatever imports run meanwhile."""

import json
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from metacat.catalog.database import FILE_NAME, IN_LIST, Database, as_list
from metacat.catalog.generations import INDEX_VERSION
from metacat.catalog.lexicon import Lexicon
from metacat.catalog.model import Record
from metacat.catalog.packing import unpack
from metacat.catalog.profiles import Profiles
from metacat.catalog.snapshot import Index, open_index
from metacat.catalog.thesaurus import Thesaurus
from metacat.catalog.vocabulary import Vocabulary
from metacat.errors import CatalogError


class Catalog:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.database, index = _open(folder)
        self.store, self.arrays = index
        self.size = self.database.state("size")
        self.mean_length = self.database.state("word_total") / max(self.size, 1)
        self.lexicon = Lexicon(self.database, self.arrays)
        self.vocabulary = Vocabulary(self.database, index)
        self.thesaurus = Thesaurus(self.database)

    def __enter__(self) -> "Catalog":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self.store.close()
        self.database.close()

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
        return dict(self.database.run(sql, as_list(numbers)))

    def records(self, numbers: Sequence[int]) -> dict[int, Record]:
        """By number, in the order given. One that the store cannot reach is left out."""
        ids, packed = self.ids(numbers), self.store.packed(numbers)
        return {n: unpack(ids[n], packed[n]) for n in numbers if n in packed}

    def all_numbers(self, batch_size: int = 500) -> Iterator[list[int]]:
        ledger = self.database.run("SELECT number FROM records ORDER BY number")
        while batch := ledger.fetchmany(batch_size):
            yield [number for (number,) in batch]

    def profiles(self, numbers: Sequence[int]) -> Profiles:
        found = self.store.profiles(numbers)
        reached = [number for number in numbers if number in found]
        return Profiles.unpacked(reached, [found[number] for number in reached])

    def dependencies(self, numbers: Sequence[int]) -> dict[int, dict[str, list[str]]]:
        """The term dependencies that a cataloger wrote, for the records that have any."""
        sql = "SELECT number, terms FROM records JOIN dependencies USING (id) WHERE number "
        rows = self.database.run(sql + IN_LIST, as_list(numbers))
        return {number: json.loads(terms) for number, terms in rows}

    def shelf(
        self, place: tuple[str, int], limit: int, *, backwards: bool = False
    ) -> list[tuple[str, int]]:
        """Places (shelf key, record number) from this one on, or back from just before it."""
        way = "< (?, ?) ORDER BY key DESC, number DESC" if backwards else ">= (?, ?) ORDER BY 1, 2"
        sql = f"SELECT key, number FROM shelf WHERE (key, number) {way} LIMIT ?"
        return self.database.rows(sql, *place, limit)


def exists(folder: Path) -> bool:
    """Whether an import into this folder has ever finished."""
    if not (folder / FILE_NAME).is_file():
        return False
    try:
        with closing(Database(folder)) as database:
            return database.format_version > 0
    except sqlite3.Error as error:
        raise CatalogError(
            f"{folder / FILE_NAME}: cannot be read as a catalog ({error})."
        ) from error


def rebuild_notice(folder: Path) -> str:
    """What to tell someone who is about to wait because another version wrote the index."""
    if not exists(folder):
        return ""
    with closing(Database(folder)) as database:
        is_outdated = database.state("index_version") != INDEX_VERSION
    return "Rebuilding the index for this version of Metacat, once." if is_outdated else ""


def _open(folder: Path) -> tuple[Database, Index]:
    if not exists(folder):
        raise CatalogError(
            f"{folder}: there is no catalog here. Make one with: metacat import FILE --catalog DIR"
        )
    if opened := _open_if_indexed(folder):
        return opened
    from metacat.catalog.update import updating

    # Under the lock this is settled: either an import had just moved on, or it rebuilds.
    with updating(folder, wait=True) as update:
        update.derive()
        update.commit()
    if opened := _open_if_indexed(folder):
        return opened
    raise CatalogError(f"{folder}: the index cannot be opened, even after rebuilding it.")


def _open_if_indexed(folder: Path) -> tuple[Database, Index] | None:
    database = Database(folder)
    if index := open_index(database):
        return database, index
    database.close()
    return None
