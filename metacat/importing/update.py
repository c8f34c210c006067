"""One all-or-nothing change to a catalog."""

import shutil
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from metacat.catalog.storage.database import Database
from metacat.catalog.storage.generations import (
    INDEX_VERSION,
    Arrays,
    committed_generation,
    current_index,
    index_folder,
    remove_other_indexes,
)
from metacat.catalog.storage.index import open_index, open_writer
from metacat.catalog.storage.packing import unpack
from metacat.errors import CatalogError
from metacat.importing.indexing.analysis import Analysis, analyse
from metacat.importing.indexing.indexer import Indexer
from metacat.importing.indexing.thesaurus import index_concepts, join_headings
from metacat.model import Record

_BATCH_SIZE = 1_000


@contextmanager
def updating(folder: Path, *, wait: bool = False, rebuild: bool = False) -> Iterator["Update"]:
    """Lock the catalog, creating it if need be. Nothing changes unless the update is committed."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with ExitStack() as stack:
            stack.enter_context(FileLock(folder / "update.lock", timeout=-1 if wait else 0))
            database = stack.enter_context(closing(Database(folder, writing=True)))
            update = stack.enter_context(closing(Update(database, rebuild)))
            if update.is_rebuild:
                update.reindex()
            yield update
    except Timeout:
        raise CatalogError(
            f"{folder}: another import is running. Try again when it has finished."
        ) from None
    except (OSError, sqlite3.Error) as error:
        if getattr(error, "sqlite_errorname", "").startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
            raise damaged(folder, f"the database is damaged ({error})") from error
        raise CatalogError(
            f"{folder}: cannot write the catalog ({error}). It is unchanged."
        ) from error


def damaged(folder: Path, what: str) -> CatalogError:
    return CatalogError(
        f"{folder}: {what}. Restore the folder from a backup, or import your files into a new one."
    )


class Update:
    def __init__(self, database: Database, rebuild: bool) -> None:
        self.database = database
        if not database.format_version:
            database.create_tables()
        self.is_rebuild = rebuild or not _has_usable_index(database)
        self.generation = database.state("generation") + 1
        self.records_changed = self.concepts_changed = self.is_rebuild
        self._last_number = database.state("last_number")
        self._was_empty = not self._last_number
        self._added_ids: set[str] = set()
        self._to_index: dict[int, Analysis] = {}
        self._to_unindex: dict[int, Analysis] = {}

        previous = None if self.is_rebuild else current_index(database)
        if self.is_rebuild:
            database.reset_derived_tables()
            database.set_state("word_total", 0)
        arrays = Arrays.load(previous) if previous else Arrays.empty()
        self._indexer = Indexer(database, arrays)

        self._index = index_folder(database.folder, self.generation)
        shutil.rmtree(self._index, ignore_errors=True)  # left by an update that was killed
        self._index.mkdir(parents=True)
        self._writer = open_writer(database, self._index, previous)

    def known(self, record_id: str) -> tuple[int, int] | None:
        """The number and digest of the record with this id."""
        if record_id in self._added_ids:
            self.database.flush()
        elif self._was_empty:
            return None
        sql = "SELECT number, digest FROM records WHERE id = ?"
        row: tuple[int, int] | None = self.database.row(sql, record_id)
        return row

    def add(
        self, record_id: str, source: str, digest: int, packed: bytes, analysis: Analysis
    ) -> None:
        self._last_number = number = self._last_number + 1
        self._added_ids.add(record_id)
        self.database.defer("INSERT OR FAIL INTO records", (number, record_id, source, digest))
        self._writer.keep(number, record_id, packed)
        self._to_index[number] = analysis
        self._changed_a_record()

    def record(self, number: int) -> Record:
        record_id = self.database.value("SELECT id FROM records WHERE number = ?", number)
        return self._unpacked(record_id, self._writer.packed([number]).get(number))

    def remove(self, number: int) -> None:
        if number in self._to_index:
            self._index_waiting()
        self._to_unindex[number] = analyse(self.record(number))
        self._writer.remove(number)
        self.database.run("DELETE FROM records WHERE number = ?", number)
        self._changed_a_record()

    def reindex(self) -> None:
        ledger = self.database.run("SELECT number, id FROM records ORDER BY number")
        while batch := dict(ledger.fetchmany(_BATCH_SIZE)):
            packed = self._writer.packed(list(batch))
            self._to_index = {n: analyse(self._unpacked(batch[n], packed.get(n))) for n in batch}
            self._index_waiting()

    def derive(self) -> None:
        """Bring the derived tables up to date. Call it once, after the last change."""
        self._index_waiting()
        self._writer.end_changes()
        self._indexer.terms.settle()
        if self.concepts_changed:
            since = 0 if self.is_rebuild else self.generation
            index_concepts(self.database, self._indexer.words, since)
        met = self._indexer.terms.main_terms_met
        join_headings(self.database, None if self.concepts_changed else met)

    def commit(self) -> None:
        if not (self.records_changed or self.concepts_changed):
            return
        self._indexer.finish().save(self._index)
        self.database.flush()
        self._writer.prepare()
        self.database.set_state("last_number", self._last_number)
        self.database.set_state("size", self.database.value("SELECT count(*) FROM records"))
        self.database.set_state("generation", self.generation)
        self.database.set_state("index_version", INDEX_VERSION)
        self.database.commit()

    def close(self) -> None:
        # Ctrl-C can land on the commit itself, so only the catalog knows whether it happened.
        committed = committed_generation(self.database.folder) == self.generation
        self._writer.close(committed)
        if committed:
            remove_other_indexes(self._index)
        else:
            shutil.rmtree(self._index, ignore_errors=True)

    def _changed_a_record(self) -> None:
        self.records_changed = True
        if len(self._to_index) + len(self._to_unindex) >= _BATCH_SIZE:
            self._index_waiting()

    def _index_waiting(self) -> None:
        if self._to_unindex:
            self._indexer.remove(self._to_unindex)
        if self._to_index:
            for posting in self._indexer.add(self._to_index):
                self._writer.post(posting)
        self._to_index, self._to_unindex = {}, {}

    def _unpacked(self, record_id: str, packed: bytes | None) -> Record:
        try:
            return unpack(record_id, packed or b"")
        except zlib.error:
            what = f"the stored record {record_id} is damaged or missing"
            raise damaged(self.database.folder, what) from None


def _has_usable_index(database: Database) -> bool:
    index = open_index(database)
    if index:
        index.store.close()
    return index is not None
