"""Writes the embedded store."""

import os
import shutil
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

from tantivy import Document, Index

from metacat.catalog.conditions import Numbers
from metacat.catalog.storage.database import Database
from metacat.catalog.storage.embedded.schema import FOLDER, age, matching, schema
from metacat.catalog.storage.embedded.store import blobs
from metacat.catalog.storage.store import FIELDS, Posting

_HEAP_BYTES = 160_000_000
_READ_AND_WRITE = 0o666


class EmbeddedWriter:
    def __init__(self, database: Database, index: Path, previous: Path | None) -> None:
        self._database = database
        self._folder = folder = index / FOLDER
        if previous:
            ignored = shutil.ignore_patterns("*.lock")
            shutil.copytree(previous / FOLDER, folder, ignore=ignored, copy_function=_share)
        else:
            folder.mkdir()
        # One thread keeps records in import order, which is what settles equal scores.
        with _as_os_errors():
            self._writer = Index(schema(), str(folder)).writer(_HEAP_BYTES, num_threads=1)
        self._removed: list[int] = []
        self._background = ThreadPoolExecutor(1)
        self._written: Future[None] | None = None
        self._is_finished = False

    def keep(self, number: int, record_id: str, packed: bytes) -> None:
        self._database.defer("INSERT OR FAIL INTO packed_records", (number, packed))

    def repack(self, number: int, packed: bytes) -> None:
        self._database.run("UPDATE packed_records SET data = ? WHERE number = ?", packed, number)

    def post(self, posting: Posting) -> None:
        self._database.defer("INSERT OR FAIL INTO record_tokens", (posting.number, posting.tokens))
        try:
            self._writer.add_document(_document(posting))
        except ValueError as error:  # as `_as_os_errors` does, at less cost
            raise OSError(str(error)) from error

    def packed(self, numbers: Sequence[int]) -> Mapping[int, bytes]:
        self._database.flush()
        return blobs(self._database, "packed_records", numbers)

    def remove(self, number: int) -> None:
        self._database.flush()
        self._database.run("DELETE FROM packed_records WHERE number = ?", number)
        self._database.run("DELETE FROM record_tokens WHERE number = ?", number)
        self._removed.append(number)

    def end_changes(self) -> None:
        """tantivy writes its files on another core, while the catalog finishes its own."""
        self._written = self._background.submit(self._write_out)

    def prepare(self) -> None:
        if self._written:
            self._written.result()
        else:
            self._write_out()

    def close(self, committed: bool) -> None:
        self._background.shutdown()
        if not self._is_finished:
            # The failure that brought us here is the one to report.
            with suppress(ValueError):
                self._writer.wait_merging_threads()

    def _write_out(self) -> None:
        with _as_os_errors():
            if self._removed:
                self._writer.delete_documents_by_query(matching(Numbers(tuple(self._removed))))
            self._writer.commit()
            self._is_finished = True
            self._writer.wait_merging_threads()
        # tantivy makes these readable by their owner alone, which would lock other users out.
        for path in self._folder.glob("*.json"):
            path.chmod(self._folder.stat().st_mode & _READ_AND_WRITE)


def _document(posting: Posting) -> Document:
    document = Document()
    document.add_unsigned("number", posting.number)
    first_year, last_year = posting.years
    document.add_unsigned("first_year", first_year)
    document.add_unsigned("last_year", last_year)
    document.add_unsigned("age", age(posting.year, posting.number))
    for field, text in zip(FIELDS, posting.texts, strict=True):
        if text:
            document.add_text(field, text)
    return document


@contextmanager
def _as_os_errors() -> Iterator[None]:
    """tantivy reports a full disk, like every failure, as a ValueError."""
    try:
        yield
    except ValueError as error:
        raise OSError(str(error)) from error


def _share(source: str, destination: str) -> None:
    """tantivy never rewrites a file in place, so generations can share them."""
    try:
        os.link(source, destination)
    except OSError:
        shutil.copy2(source, destination)
