"""Writes the embedded store."""

import json
import os
import shutil
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from tantivy import Index

from metacat.catalog.database import Database
from metacat.catalog.embedded.schema import FOLDER, age, schema
from metacat.catalog.embedded.store import blobs
from metacat.catalog.store import Posting

_HEAP_BYTES = 160_000_000


class EmbeddedWriter:
    def __init__(self, database: Database, index: Path, previous: Path | None) -> None:
        self._database = database
        folder = index / FOLDER
        if previous:
            ignored = shutil.ignore_patterns("*.lock")
            shutil.copytree(previous / FOLDER, folder, ignore=ignored, copy_function=_share)
        else:
            folder.mkdir()
        # One thread keeps records in import order, which is what settles equal scores.
        self._writer = Index(schema(), str(folder)).writer(_HEAP_BYTES, num_threads=1)
        self._is_finished = False

    def keep(self, number: int, record_id: str, packed: bytes) -> None:
        self._database.run("INSERT INTO packed_records VALUES (?, ?)", number, packed)

    def post(self, posting: Posting) -> None:
        number, year, fields, profile = posting
        self._database.run("INSERT INTO profiles VALUES (?, ?)", number, profile)
        figures = {"number": number, "year": year or 0, "age": age(year, number)}
        self._writer.add_json(json.dumps({**figures, **fields}))

    def packed(self, numbers: Sequence[int]) -> Mapping[int, bytes]:
        return blobs(self._database, "packed_records", numbers)

    def remove(self, number: int) -> None:
        self._database.run("DELETE FROM packed_records WHERE number = ?", number)
        self._database.run("DELETE FROM profiles WHERE number = ?", number)
        self._writer.delete_documents_by_term("number", number)

    def prepare(self) -> None:
        self._writer.commit()
        self._is_finished = True
        self._writer.wait_merging_threads()

    def close(self, committed: bool) -> None:
        if not self._is_finished:
            # The failure that brought us here is the one to report.
            with suppress(ValueError):
                self._writer.wait_merging_threads()


def _share(source: str, destination: str) -> None:
    """tantivy never rewrites a file in place, so generations can share them."""
    try:
        os.link(source, destination)
    except OSError:
        shutil.copy2(source, destination)
