"""Reads a catalog's headings and records with a sentence model, and keeps their vectors current."""

import os
import secrets
import shutil
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from filelock import FileLock, Timeout

from metacat.catalog.meaning.layout import (
    Edition,
    EditionFiles,
    Manifest,
    key_digest,
    meaning_folder,
    read_manifest,
    write_manifest,
)
from metacat.catalog.meaning.table import BLANK, Digests, Rows, TableWriter
from metacat.catalog.meaning.texts import TEXT_VERSION, heading_text, record_text
from metacat.catalog.snapshot import Snapshot, open_if_indexed
from metacat.errors import CatalogError, InputError
from metacat.text.embedding import Vectors
from metacat.text.sentence_model import SentenceModel
from metacat.text.sentence_model.files import ModelFiles, in_folder
from metacat.text.sentence_model.finding import DEFAULT_MODEL, find, full_name, is_on_hub

Progress = Callable[[str, int, int], None]
"""Is told "headings" or "records", how many of them this run has read, and how many it will."""

# About a second's work each. That is what a killed run loses, and what Ctrl-C waits for.
_HEADINGS_A_STEP = 1_024
_RECORDS_A_STEP = 128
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
        edition, loaded = _edition_to_fill(folder, full_name(model) if model.strip() else "")
        learned = _Run(folder, edition, progress, loaded).read(snapshot, after=0)
        if not learned.unread:
            manifest = read_manifest(folder)
            _switch(folder, Manifest(manifest.unfinished or manifest.in_use))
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


def _edition_to_fill(folder: Path, name: str) -> tuple[Edition, SentenceModel | None]:
    """Enter it in the manifest, with its model's files in place."""
    manifest = read_manifest(folder)
    known = [edition for edition in (manifest.unfinished, manifest.in_use) if edition]
    remembered = next((edition for edition in known if name in ("", edition.model_name)), None)
    if name and not is_on_hub(name):
        remembered = None  # the folder may hold another model by now
    if remembered and (files := _kept_model(folder, remembered)):
        name, revision, checksum = remembered.model_name, remembered.revision, remembered.checksum
    else:
        wanted = (remembered.model_name, remembered.revision) if remembered else (name, "")
        name, revision, files = find(wanted[0] or DEFAULT_MODEL, wanted[1])
        checksum = files.checksum()

    loaded = None
    same = (e for e in known if (e.checksum, e.text_version) == (checksum, TEXT_VERSION))
    if not (edition := next(same, None)):
        loaded = SentenceModel(files.folder)
        edition = Edition(
            secrets.token_hex(4), name, revision, checksum, loaded.dimensions, TEXT_VERSION
        )
    if files.folder != (kept := EditionFiles(folder, edition).model) and not _kept_model(
        folder, edition
    ):
        _copy_model(files, kept)
    in_use = manifest.in_use
    if in_use and in_use != edition and _kept_model(folder, in_use):
        _switch(folder, Manifest(in_use, edition))
    else:
        _switch(folder, Manifest(edition))
    return edition, loaded


def _kept_model(folder: Path, edition: Edition) -> ModelFiles | None:
    """The catalog's copy of the model, if it is whole and can be run here."""
    with suppress(InputError):
        files = in_folder(EditionFiles(folder, edition).model)
        if files.checksum() == edition.checksum:
            return files
    return None


def _copy_model(files: ModelFiles, target: Path) -> None:
    """With its own copy, a catalog works for another user, on another machine and for years."""
    draft = target.with_suffix(".part")
    shutil.rmtree(draft, ignore_errors=True)
    for name in files.names:
        (draft / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(files.folder / name, draft / name)
    shutil.rmtree(target, ignore_errors=True)
    draft.rename(target)


def _switch(folder: Path, manifest: Manifest) -> None:
    write_manifest(folder, manifest)
    kept = {edition.id for edition in manifest if edition}
    for other in meaning_folder(folder).iterdir():
        if other.is_dir() and other.name not in kept:
            # Windows refuses while a session has it open; the next run tries again.
            shutil.rmtree(other, ignore_errors=True)


class _Run:
    """Fills one edition's tables."""

    def __init__(
        self, folder: Path, edition: Edition, progress: Progress, model: SentenceModel | None = None
    ) -> None:
        self._folder, self._edition, self._progress = folder, edition, progress
        self._files = EditionFiles(folder, edition)
        self._model = model
        self._learned = Learned(edition.model_name, edition.revision)

    def read(self, snapshot: Snapshot, after: int) -> Learned:
        """Read the headings, the records numbered above `after`, and what is imported meanwhile."""
        with ExitStack() as opened:
            latest: Snapshot | None = snapshot
            while latest:
                digests = _record_digests(latest)
                self._note_last_number(len(digests) - 1)
                self._read_headings(latest)
                self._read_records(latest, digests, after)
                if latest.is_current():
                    break
                opened.close()
                if latest := open_if_indexed(self._folder):
                    opened.enter_context(latest)
        return self._learned

    def _note_last_number(self, number: int) -> None:
        editions = (
            replace(edition, last_number=number)
            if edition and edition.id == self._edition.id
            else edition
            for edition in read_manifest(self._folder)
        )
        write_manifest(self._folder, Manifest(*editions))

    def _read_headings(self, snapshot: Snapshot) -> None:
        headings = _headings(snapshot)
        listed = self._files.heading_keys()
        already = set(listed)
        keys = listed + [key for key in headings if key not in already]
        if len(keys) > len(listed):
            self._files.write_heading_keys(keys)
        digests = np.array([key_digest(k) if k in headings else BLANK for k in keys], np.int64)

        def texts(rows: list[int]) -> dict[int, str]:
            return {row: heading_text(*headings[keys[row]]) for row in rows}

        table = TableWriter(self._files.headings, self._edition.dimensions)
        steps = _steps(table.keep_only(digests), _HEADINGS_A_STEP)
        self._learned.headings += self._fill("headings", table, digests, steps, texts)

    def _read_records(self, snapshot: Snapshot, digests: Digests, after: int) -> None:
        def texts(numbers: list[int]) -> dict[int, str]:
            return {n: record_text(record) for n, record in snapshot.records(numbers).items()}

        table = TableWriter(self._files.records, self._edition.dimensions)
        unread = table.keep_only(digests)
        steps = _steps(unread[unread > after], _RECORDS_A_STEP)
        done = self._fill("records", table, digests, steps, texts)
        self._learned.records += done
        self._learned.unread = len(unread) - done

    def _fill(
        self,
        what: str,
        table: TableWriter,
        digests: Digests,
        steps: list[list[int]],
        texts: Callable[[list[int]], dict[int, str]],
    ) -> int:
        if not steps:
            return 0
        self._model = self._model or SentenceModel(self._files.model)
        done, total = 0, sum(map(len, steps))
        self._progress(what, done, total)
        with _vectors_of(self._model, filter(None, map(texts, steps))) as results:
            for rows, vectors in results:
                table.fill(rows, digests[rows], vectors)
                done += len(rows)
                self._progress(what, done, total)
        return done


@contextmanager
def _vectors_of(
    model: SentenceModel, steps: Iterable[dict[int, str]]
) -> Iterator[Iterator[tuple[Rows, Vectors]]]:
    """Each step's rows and vectors, in order. Every core runs the model; this thread feeds them."""
    workers = 1 if model.uses_every_core else cores()
    pool = ThreadPoolExecutor(workers)

    def results() -> Iterator[tuple[Rows, Vectors]]:
        waiting: deque[tuple[Rows, Future[Vectors]]] = deque()
        for texts in steps:
            waiting.append((np.array([*texts]), pool.submit(model.passages, [*texts.values()])))
            if len(waiting) > 2 * workers:
                rows, vectors = waiting.popleft()
                yield rows, vectors.result()
        for rows, vectors in waiting:
            yield rows, vectors.result()

    try:
        yield results()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _steps(rows: Rows, size: int) -> list[list[int]]:
    return [rows[start : start + size].tolist() for start in range(0, len(rows), size)]


def _headings(snapshot: Snapshot) -> dict[str, tuple[str, str]]:
    """The label and kind of each main heading in use, by key, the most used first.

    Persons are left out: a model finds one name much like another.
    """
    sql = "SELECT id, key, part, kind FROM terms WHERE parent IS NULL AND kind != 'person'"
    uses = snapshot.arrays.term_records.tolist()
    rows = sorted(snapshot.database.rows(sql), key=lambda row: (-uses[row[0]], row[1]))
    return {key: (label, kind) for term, key, label, kind in rows if uses[term]}


def _record_digests(snapshot: Snapshot) -> Digests:
    """By record number."""
    database = snapshot.database
    digests = np.full((database.value("SELECT max(number) FROM records") or 0) + 1, BLANK, np.int64)
    sql = "SELECT number, digest FROM records WHERE number >= ? AND number < ?"
    for start in range(0, len(digests), _LEDGER_PAGE):
        if page := database.rows(sql, start, start + _LEDGER_PAGE):
            numbers, values = np.array(page, np.int64).T
            digests[numbers] = values
    return digests
