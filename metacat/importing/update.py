"""One all-or-nothing change to a catalog."""

import shutil
import sqlite3
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout

from metacat.catalog.copies import (
    ENTRY,
    Entry,
    holdings_of,
    library_file,
    library_in,
    with_its_copies,
)
from metacat.catalog.storage.database import Database, is_for_want_of_permission
from metacat.catalog.storage.generations import (
    INDEX_VERSION,
    Arrays,
    committed_generation,
    current_index,
    index_folder,
    remove_other_indexes,
)
from metacat.catalog.storage.index import open_index, open_writer
from metacat.catalog.storage.packing import compress, serialise, unpack
from metacat.catalog.storage.store import FIELDS, Posting
from metacat.errors import CatalogError
from metacat.formats.library import LibrarySystem
from metacat.formats.marc.copies import USUAL
from metacat.importing.identity import Aliases
from metacat.importing.indexing.analysis import Analysis, analyse
from metacat.importing.indexing.indexer import Indexer
from metacat.importing.indexing.thesaurus import index_concepts, join_headings
from metacat.importing.upgrading import keep_its_id
from metacat.model import Record

Progress = Callable[[int, int], None]
"""Is told how many records a rebuild has read, and how many there are."""

_BATCH_SIZE = 1_000


class ReadOnlyError(CatalogError):
    """This user may not change the catalog."""


class Kept(NamedTuple):
    """A record that the catalog has."""

    number: int | None
    """None if it is suppressed."""
    entry: Entry


@contextmanager
def updating(
    folder: Path,
    *,
    wait: bool = False,
    rebuild: bool = False,
    new_library_file: bytes | None = None,
    progress: Progress | None = None,
) -> Iterator["Update"]:
    """Lock the catalog, creating it if need be. Nothing changes unless the update is committed."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with ExitStack() as stack:
            stack.enter_context(FileLock(folder / "update.lock", timeout=-1 if wait else 0))
            database = stack.enter_context(closing(Database(folder, writing=True)))
            update = stack.enter_context(closing(Update(database, rebuild, new_library_file)))
            if update.is_rebuild:
                update.reindex(progress)
            yield update
    except Timeout:
        raise CatalogError(
            f"{folder}: another import is running. Try again when it has finished."
        ) from None
    except (OSError, sqlite3.Error) as error:
        if getattr(error, "sqlite_errorname", "").startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
            raise damaged(folder, f"the database is damaged ({error})") from error
        failure = ReadOnlyError if is_for_want_of_permission(error) else CatalogError
        raise failure(f"{folder}: cannot write the catalog ({error}). It is unchanged.") from error


def damaged(folder: Path, what: str) -> CatalogError:
    return CatalogError(
        f"{folder}: {what}. Restore the folder from a backup, or import your files into a new one."
    )


class Update:
    def __init__(self, database: Database, rebuild: bool, new_library_file: bytes | None) -> None:
        self.database = database
        self._is_upgrade = database.format_version == 1
        database.bring_tables_up_to_date()
        if self._is_upgrade:
            database.set_state("upgraded", True)
        self.was_upgraded = bool(database.state("upgraded"))
        """Whether some of its records came in under format 1."""
        self.aliases = Aliases(database)
        self.library = earlier = library_in(library_file(database))
        if new_library_file is not None:
            self.library = library_in(new_library_file)
            database.run("DELETE FROM library_file")
            database.run("INSERT INTO library_file VALUES (?)", new_library_file)
        is_outdated = self._is_upgrade or _as_indexed(self.library) != _as_indexed(earlier)
        self.is_rebuild = rebuild or is_outdated or not _has_usable_index(database)
        self.generation = database.state("generation") + 1
        self.concepts_changed = self.is_rebuild
        self.records_changed = self.is_rebuild or new_library_file is not None
        self._last_number = database.state("last_number")
        self._was_empty = self.generation == 1
        self._has_any_holdings = bool(database.value("SELECT 1 FROM holdings"))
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

    def find(self, record_id: str) -> Kept | None:
        if record_id in self._added_ids:
            self.database.flush()
        elif self._was_empty:
            return None
        row = self.database.row(
            f"SELECT number, {ENTRY} FROM records WHERE id = ?1 UNION ALL "
            f"SELECT NULL, {ENTRY} FROM suppressed_records WHERE id = ?1",
            record_id,
        )
        return Kept(row[0], Entry(*row[1:])) if row else None

    def has_holdings(self, record_id: str) -> bool:
        sql = "SELECT 1 FROM holdings WHERE record_id = ?"
        return self._has_any_holdings and bool(self.database.value(sql, record_id))

    def add(self, entry: Entry, packed: bytes, analysis: Analysis | None) -> None:
        """The analysis is of the record without its holdings. A suppressed record has none."""
        self._added_ids.add(entry.id)
        if analysis is None:
            self.database.defer("INSERT OR FAIL INTO suppressed_records", (*entry, packed))
        else:
            self._last_number = number = self._last_number + 1
            self.database.defer("INSERT OR FAIL INTO records", (number, *entry))
            self._writer.keep(number, entry.id, packed)
            if self.has_holdings(entry.id):
                analysis = self._analysed(self._unpacked(entry, packed), entry)
            self._to_index[number] = analysis
        self._changed_a_record()

    def record(self, kept: Kept) -> Record:
        """Without its holdings."""
        return replace(self._unpacked(kept.entry, self._packed(kept)), id=kept.entry.id)

    def remove(self, kept: Kept) -> None:
        number, entry = kept
        if number is None:
            self.database.run("DELETE FROM suppressed_records WHERE id = ?", entry.id)
        else:
            if number in self._to_index:
                self._index_waiting()
            self._to_unindex[number] = self._analysed(self.record(kept), entry)
            self._drop(number)
        self._changed_a_record()

    def redate(self, kept: Kept, exported: int) -> None:
        table = "records" if kept.number else "suppressed_records"
        self.database.run(f"UPDATE {table} SET exported = ? WHERE id = ?", exported, kept.entry.id)
        self.records_changed = True

    @contextmanager
    def changing_holdings(self, *record_ids: str) -> Iterator[None]:
        """Around a change to the holdings of these records, which are then indexed again."""
        found = filter(None, map(self.find, dict.fromkeys(record_ids)))
        shown = {kept: self._packed(kept) for kept in found if kept.number}
        # Holdings often come right after their record, which then still waits to be indexed.
        waiting = {number for number, _ in shown if number in self._to_index}
        if len(waiting) < len(shown):
            waiting.clear()
            for kept in shown:
                self.remove(kept)
        yield
        self._has_any_holdings = self.records_changed = True
        for (number, entry), packed in shown.items():
            record = self._unpacked(entry, packed)
            if number and number in waiting:
                self._to_index[number] = self._analysed(record, entry)
            else:
                self.add(entry, packed, self._analysed(record, entry))

    def reindex(self, progress: Progress | None) -> None:
        """Read every stored record again. Those that stay shown keep their numbers."""
        suppressed = self.database.column("SELECT id FROM suppressed_records")
        done, total = 0, self.database.state("size")
        sql = f"SELECT number, {ENTRY} FROM records WHERE number > ? ORDER BY number LIMIT ?"
        batch: dict[int, Entry] = {}
        while rows := self.database.rows(sql, max(batch, default=0), _BATCH_SIZE):
            batch = {number: Entry(*entry) for number, *entry in rows}
            packed = self._writer.packed(list(batch))
            for number, entry in batch.items():
                self._read_again(number, entry, packed.get(number, b""))
            self._index_waiting()
            done += len(batch)
            if progress:
                progress(done, total)
        for kept in filter(None, map(self.find, suppressed)):
            data = self._packed(kept)
            if not (record := self._unpacked(kept.entry, data)).is_suppressed:
                self.remove(kept)
                self.add(kept.entry, data, self._analysed(record, kept.entry))
        self.database.flush()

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
        if not (self.records_changed or self.concepts_changed or self.aliases.changed):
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

    def _read_again(self, number: int, entry: Entry, packed: bytes) -> None:
        record = self._unpacked(entry, packed)
        if self._is_upgrade:
            usual = record if self.library.layout == USUAL else unpack(packed)
            keep_its_id(usual, entry, self.aliases)
            if not record.source.is_marc:
                self._writer.repack(number, compress(serialise(record)))
        if record.is_suppressed:
            # A store lets a record go together with its posting.
            self._writer.post(Posting(number, None, [""] * len(FIELDS), b""))
            self._drop(number)
            self.add(entry, packed, None)
        else:
            self._to_index[number] = self._analysed(record, entry)

    def _drop(self, number: int) -> None:
        self._writer.remove(number)
        self.database.run("DELETE FROM records WHERE number = ?", number)

    def _analysed(self, record: Record, entry: Entry) -> Analysis:
        found = holdings_of(self.database, [entry.id]) if self._has_any_holdings else {}
        return analyse(with_its_copies(record, found.get(entry.id, ()), self.library))

    def _packed(self, kept: Kept) -> bytes:
        if kept.number is None:
            sql = "SELECT data FROM suppressed_records WHERE id = ?"
            return bytes(self.database.value(sql, kept.entry.id))
        return self._writer.packed([kept.number]).get(kept.number, b"")

    def _unpacked(self, entry: Entry, packed: bytes) -> Record:
        try:
            return unpack(packed, self.library.layout)
        except zlib.error:
            what = f"the stored record {entry.id} is damaged or missing"
            raise damaged(self.database.folder, what) from None


def _as_indexed(library: LibrarySystem) -> object:
    """What bears on the index. Names and addresses are put in when a record is shown."""
    return library.layout, library.hidden_locations


def _has_usable_index(database: Database) -> bool:
    index = open_index(database)
    if index:
        index.store.close()
    return index is not None
