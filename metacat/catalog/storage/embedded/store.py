"""Reads the embedded store."""

import os
import shutil
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, cast

from tantivy import Index, Order, Searcher

from metacat.catalog.conditions import Clue, Condition, all_of
from metacat.catalog.storage.database import IN_LIST, Database, as_list
from metacat.catalog.storage.embedded.counting import count_subsets
from metacat.catalog.storage.embedded.schema import FOLDER, matching, number_in, ranking


class EmbeddedStore:
    def __init__(self, database: Database, index: Path) -> None:
        self._database = database
        with ExitStack() as cleanup:
            self._searcher = _searcher(index / FOLDER, cleanup)
            self._cleanup = cleanup.pop_all()

    def best(self, clues: Sequence[Clue], within: Condition, limit: int) -> list[int]:
        if not (limit := min(limit, self._searcher.num_docs)):
            return []
        hits = self._searcher.search(ranking(clues, within), limit, count=False).hits
        ages = self._searcher.fast_field_values("age", [address for _, address in hits])
        return list(map(number_in, cast(list[int], ages)))

    def select(self, within: Condition, limit: int | None = None) -> list[int]:
        limit = self.count(within) if limit is None else min(limit, self._searcher.num_docs)
        if not limit:
            return []
        found = self._searcher.search(
            matching(within), limit, count=False, order_by_field="age", order=Order.Asc
        )
        return [number_in(age) for age, _ in found.hits]

    def count(self, within: Condition) -> int:
        return int(self._searcher.search(matching(within), 1).count)  # type: ignore[attr-defined]

    def counts(self, within: Condition, conditions: Sequence[Condition]) -> list[int]:
        together = count_subsets(self._searcher, within, conditions)
        return together or [self.count(all_of([within, each])) for each in conditions]

    def tokens(self, numbers: Sequence[int]) -> Mapping[int, bytes]:
        return blobs(self._database, "record_tokens", numbers)

    def packed(self, numbers: Sequence[int]) -> Mapping[int, bytes]:
        return blobs(self._database, "packed_records", numbers)

    def take_warnings(self) -> list[str]:
        return []

    def close(self) -> None:
        del self._searcher
        self._cleanup.close()


def blobs(
    database: Database, table: Literal["record_tokens", "packed_records"], numbers: Sequence[int]
) -> dict[int, bytes]:
    sql = f"SELECT number, data FROM {table} WHERE number {IN_LIST}"
    return dict(database.rows(sql, as_list(numbers)))


def _searcher(folder: Path, cleanup: ExitStack) -> Searcher:
    """tantivy writes a lock file even to read, so a read-only index is opened from a stand-in."""
    # Only trying tells whether a folder can be written: Windows keeps that in access lists.
    with suppress(ValueError):
        return _opened(folder)
    scratch = Path(cleanup.enter_context(TemporaryDirectory(ignore_cleanup_errors=True)))
    for file in folder.iterdir():
        if file.suffix != ".lock":
            _stand_in(file.absolute(), scratch / file.name)
    searcher = _opened(scratch)
    if os.name == "posix":  # there, files that are open outlive their names
        cleanup.close()
    return searcher


def _opened(folder: Path) -> Searcher:
    index = Index.open(str(folder))
    index.config_reader("manual")
    return index.searcher()


def _stand_in(file: Path, link: Path) -> None:
    try:
        link.symlink_to(file)
    except OSError:  # on Windows a link takes a privilege
        shutil.copyfile(file, link)
