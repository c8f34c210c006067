"""Reads a catalog's headings and records with a sentence model, and keeps their vectors current."""

import math
import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np
from filelock import FileLock, Timeout

from metacat.catalog.meaning.layout import (
    Edition,
    EditionFiles,
    key_digest,
    meaning_folder,
    read_manifest,
)
from metacat.catalog.meaning.table import BLANK, Digests, Rows, TableWriter
from metacat.catalog.meaning.texts import heading_text, record_text
from metacat.catalog.snapshot import Snapshot, open_if_indexed
from metacat.errors import CatalogError
from metacat.importing import editions
from metacat.text.embedding import Vectors
from metacat.text.sentence_model import SentenceModel

Progress = Callable[[str, int, int], None]
"""Is told "headings" or "records", how many of them this run has read, and how many it will."""

_Item = TypeVar("_Item")

# A page of texts is sorted by length and cut into shares. A core reads one share at a time, and
# Ctrl-C waits for that. A step of several shares is saved together, after a second or two.
_HEADINGS_A_PAGE = 2_048
_RECORDS_A_PAGE = 1_024
_TEXTS_A_SHARE = {"headings": 256, "records": 16}
_SHARES_A_STEP = 8
_LEDGER_PAGE = 50_000
_SECONDS_FOR_A_RUN_TO_END = 1


class AlreadyLearningError(CatalogError):
    """Another process is reading this catalog. It will also read what is imported meanwhile."""


@dataclass
class Learned:
    model_name: str
    revision: str
    headings: int = 0
    records: int = 0
    """How many this run has read."""
    unread: int = 0
    """How many records are still without a vector."""


def _unwatched(what: str, done: int, total: int) -> None:
    pass


def learn(snapshot: Snapshot, model: str = "", progress: Progress = _unwatched) -> Learned:
    """Read all that has not been read, with the named model, the remembered one or the default.

    Another model's vectors stay in use until this one has read everything.
    """
    folder = snapshot.folder
    with _locked(folder):
        edition = editions.begin(folder, model)
        learned = _Run(folder, edition, progress).read(snapshot, after=0)
        if not learned.unread:
            editions.finish(folder)
        return learned


def keep_current(snapshot: Snapshot, progress: Progress = _unwatched) -> Learned | None:
    """After an import: read what it added, and forget what it removed. Never uses the network.

    What an interrupted `learn` has left is not read. Returns None if there is no model.
    """
    if not read_manifest(snapshot.folder).in_use:
        return None
    with _locked(snapshot.folder):
        if not (edition := read_manifest(snapshot.folder).in_use):
            return None
        return _Run(snapshot.folder, edition, progress).read(snapshot, after=edition.last_number)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    try:
        meaning_folder(folder).mkdir(exist_ok=True)
        with FileLock(meaning_folder(folder) / "learn.lock", timeout=_SECONDS_FOR_A_RUN_TO_END):
            yield
    except Timeout:
        raise AlreadyLearningError(f"{folder}: metacat learn is already running here.") from None
    except OSError as error:
        raise CatalogError(
            f"{error.filename or meaning_folder(folder)}: {error.strerror or error}. "
            "What was learned so far is kept."
        ) from error


class _Run:
    """Fills one edition's tables."""

    def __init__(self, folder: Path, edition: Edition, progress: Progress) -> None:
        self._folder, self._edition, self._progress = folder, edition, progress
        self._files = EditionFiles(folder, edition)
        self._model: SentenceModel | None = None
        self._learned = Learned(edition.model_name, edition.revision)

    def read(self, snapshot: Snapshot, after: int) -> Learned:
        """Read the headings, the records numbered above `after`, and what is imported meanwhile."""
        with ExitStack() as opened:
            latest: Snapshot | None = snapshot
            while latest:
                digests = record_digests(latest)
                editions.update(self._folder, replace(self._edition, last_number=len(digests) - 1))
                self._read_headings(latest)
                self._read_records(latest, digests, after)
                if latest.is_current():
                    break
                opened.close()
                if latest := open_if_indexed(self._folder):
                    opened.enter_context(latest)
        return self._learned

    def _read_headings(self, snapshot: Snapshot) -> None:
        headings = headings_to_read(snapshot)
        listed = self._files.heading_keys()
        already = set(listed)
        keys = listed + [key for key in headings if key not in already]
        if len(keys) > len(listed):
            self._files.write_heading_keys(keys)
        digests = np.array([key_digest(k) if k in headings else BLANK for k in keys], np.int64)

        def texts(rows: list[int]) -> dict[int, str]:
            return {row: heading_text(*headings[keys[row]]) for row in rows}

        table = TableWriter(self._files.headings, self._edition.dimensions)
        pages = _pieces(table.keep_only(digests).tolist(), _HEADINGS_A_PAGE)
        self._learned.headings += self._fill("headings", table, digests, pages, texts)

    def _read_records(self, snapshot: Snapshot, digests: Digests, after: int) -> None:
        def texts(numbers: list[int]) -> dict[int, str]:
            return {n: record_text(record) for n, record in snapshot.records(numbers).items()}

        table = TableWriter(self._files.records, self._edition.dimensions)
        unread = table.keep_only(digests)
        pages = _pieces(unread[unread > after].tolist(), _RECORDS_A_PAGE)
        done = self._fill("records", table, digests, pages, texts)
        self._learned.records += done
        self._learned.unread = len(unread) - done

    def _fill(
        self,
        what: str,
        table: TableWriter,
        digests: Digests,
        pages: list[list[int]],
        texts: Callable[[list[int]], dict[int, str]],
    ) -> int:
        if not pages:
            return 0
        self._model = self._model or SentenceModel(self._files.model, self._edition.model_name)
        done, total = 0, sum(map(len, pages))
        self._progress(what, done, total)
        steps = (step for page in pages for step in _steps(texts(page), _TEXTS_A_SHARE[what]))
        with closing(_read_in_parallel(self._model, steps)) as results:
            for rows, vectors in results:
                table.fill(rows, digests[rows], vectors)
                done += len(rows)
                self._progress(what, done, total)
        return done


class _Step(NamedTuple):
    rows: Rows
    shares: list[list[str]]


def _steps(texts: dict[int, str], share_size: int) -> Iterator[_Step]:
    """A share's texts are of like length, which spares padding. Steps take about equally long."""
    shares = _pieces(sorted(texts, key=lambda row: len(texts[row])), share_size)
    count = math.ceil(len(shares) / _SHARES_A_STEP)
    for first in range(count):
        dealt = shares[first::count]
        yield _Step(np.concatenate(dealt), [[texts[row] for row in share] for share in dealt])


def _read_in_parallel(
    model: SentenceModel, steps: Iterable[_Step]
) -> Generator[tuple[Rows, Vectors], None, None]:
    """Each step's rows and vectors, in order. Every core runs the model; this thread feeds them."""
    workers = 1 if model.uses_every_core else cores()
    pool = ThreadPoolExecutor(workers)
    waiting: deque[tuple[Rows, Iterator[Vectors]]] = deque()

    def oldest() -> tuple[Rows, Vectors]:
        rows, shares = waiting.popleft()
        return rows, np.concatenate(list(shares))

    try:
        for rows, shares in steps:
            waiting.append((rows, pool.map(model.passages, shares)))
            if (len(waiting) - 1) * _SHARES_A_STEP >= workers:
                yield oldest()
        while waiting:
            yield oldest()
    finally:
        pool.shutdown(cancel_futures=True)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _pieces(items: list[_Item], size: int) -> list[list[_Item]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def headings_to_read(snapshot: Snapshot) -> dict[str, tuple[str, str]]:
    """The label and kind of each main heading in use, by key, the most used first.

    Persons are left out: a model finds one name much like another.
    """
    sql = "SELECT id, key, part, kind FROM terms WHERE parent IS NULL AND kind != 'person'"
    uses = snapshot.arrays.term_records.tolist()
    rows = sorted(snapshot.database.rows(sql), key=lambda row: (-uses[row[0]], row[1]))
    return {key: (label, kind) for term, key, label, kind in rows if uses[term]}


def record_digests(snapshot: Snapshot) -> Digests:
    """By record number."""
    database = snapshot.database
    digests = np.full((database.value("SELECT max(number) FROM records") or 0) + 1, BLANK, np.int64)
    sql = "SELECT number, digest FROM records WHERE number >= ? AND number < ?"
    for start in range(0, len(digests), _LEDGER_PAGE):
        if page := database.rows(sql, start, start + _LEDGER_PAGE):
            numbers, values = np.array(page, np.int64).T
            digests[numbers] = values
    return digests
