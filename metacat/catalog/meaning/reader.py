"""Searches a catalog by meaning."""

import logging
from collections.abc import Sequence
from functools import cached_property, lru_cache
from pathlib import Path
from threading import Lock

import numpy as np

from metacat.catalog.meaning.layout import Edition, EditionFiles, key_digest, read_manifest
from metacat.catalog.meaning.table import BLANK, Digests, Rows, Table
from metacat.catalog.snapshot import Snapshot
from metacat.catalog.storage.database import IN_LIST, as_list
from metacat.errors import CatalogError, InputError, MetacatError
from metacat.text.embedding import Vectors
from metacat.text.sentence_model import SentenceModel
from metacat.text.sentence_model.files import in_folder

_MODELS_KEPT_LOADED = 2
_REMEDY = "To restore it, run: metacat learn"

_log = logging.getLogger(__name__)
_loading = Lock()
_shared_model = lru_cache(_MODELS_KEPT_LOADED)(SentenceModel)


class Meaning:
    """What had been learned when it was made. Threads may share it. It never uses the network.

    The model is loaded for the first vector. If the catalog's model is unusable, `problem` says
    why, every vector is zero and nothing is near it.

    A catalog that has learned nothing takes the model in `fallback_folder`, for texts only.
    That folder is a setting, so a fault in it raises InputError when a vector is asked for.
    """

    def __init__(self, snapshot: Snapshot, fallback_folder: Path | None = None) -> None:
        self.model_name = ""
        self.problem = ""
        """A one-line warning, or empty. It may first be set when the model is loaded."""
        self._model_folder: Path | None = None
        self._model: SentenceModel | None = None
        self._learned: _Learned | None = None
        self._dimensions = 0
        try:
            if edition := read_manifest(snapshot.folder).in_use:
                self._open(snapshot, edition)
            elif fallback_folder:
                self.model_name, self._model_folder = str(fallback_folder), fallback_folder
        except MetacatError as error:
            self._go_without(error)

    def _open(self, snapshot: Snapshot, edition: Edition) -> None:
        self.model_name, self._dimensions = edition.model_name, edition.dimensions
        files = EditionFiles(snapshot.folder, edition)
        try:
            model_files = in_folder(files.model)
            self._learned = _Learned(snapshot, files, edition.dimensions)
        except (InputError, OSError) as error:
            raise CatalogError(f"{str(error).rstrip('.')}. {_REMEDY}") from error
        model_files.require_libraries(edition.model_name)
        self._model_folder = files.model

    @property
    def is_available(self) -> bool:
        return self._model_folder is not None

    @property
    def has_headings(self) -> bool:
        return bool(self._learned and self._learned.has_headings)

    @property
    def has_records(self) -> bool:
        return bool(self._learned and self._learned.has_records)

    def vector(self, text: str) -> Vectors:
        """A query's unit vector. It is shared with other callers, and so read-only."""
        model = self._loaded()
        return model.direction(text) if model else np.zeros(self._dimensions, np.float32)

    def vectors(self, texts: Sequence[str], *, as_passages: bool = False) -> Vectors:
        """A row for each query or, as passages, for each text that a query is compared with."""
        if not (model := self._loaded()):
            return self._zeros(len(texts))
        return model.passages(texts) if as_passages else model.queries(texts)

    def nearest_headings(self, vector: Vectors, limit: int) -> list[tuple[str, float]]:
        """The stored keys of main headings in use, best first, each with its cosine."""
        if not ((learned := self._learned) and learned.has_headings):
            return []
        rows, cosines = learned.headings.nearest(vector, limit, learned.heading_digests)
        return [(learned.keys[row], float(c)) for row, c in zip(rows, cosines, strict=True)]

    def heading_vectors(self, keys: Sequence[str]) -> Vectors:
        """A row for each key: zeros for a person, a subdivided heading or one not yet read."""
        if not (learned := self._learned):
            return self._zeros(len(keys))
        rows = np.array([learned.row_of_key.get(key, -1) for key in keys], np.int64)
        return learned.headings.vectors(rows, learned.heading_digests)

    def nearest_records(self, vector: Vectors, limit: int) -> tuple[Rows, Vectors]:
        """Record numbers and their cosines: best first, and the lower number among equals."""
        if not ((learned := self._learned) and learned.has_records):
            return np.zeros(0, np.int64), np.zeros(0, np.float32)
        return learned.records.nearest(vector, limit, learned.record_digests)

    def record_vectors(self, numbers: Sequence[int] | Rows) -> Vectors:
        """A row for each record: zeros for one not yet read."""
        if not (learned := self._learned):
            return self._zeros(len(numbers))
        return learned.records.vectors(np.asarray(numbers, np.int64), learned.record_digests)

    def _zeros(self, count: int) -> Vectors:
        return np.zeros((count, self._dimensions), np.float32)

    def _loaded(self) -> SentenceModel | None:
        if self._model:
            return self._model
        with _loading:
            if self._model_folder:
                try:
                    self._model = _shared_model(self._model_folder.absolute())
                    self._dimensions = self._model.dimensions
                except InputError as error:
                    if not self._learned:
                        raise
                    self._go_without(f"{error} {_REMEDY}")
        return self._model

    def _go_without(self, cause: object) -> None:
        _log.debug("The sentence model cannot be used", exc_info=True)
        self._model_folder = self._learned = None
        self.problem = f"Searching without the sentence model. {cause}"


class _Learned:
    """An edition's tables, and what one snapshot expects to find in them."""

    def __init__(self, snapshot: Snapshot, files: EditionFiles, dimensions: int) -> None:
        self._snapshot, self._files = snapshot, files
        self.headings = Table(files.headings, dimensions)
        self.records = Table(files.records, dimensions)

    @cached_property
    def has_headings(self) -> bool:
        return self.headings.is_of_use(self.heading_digests)

    @cached_property
    def has_records(self) -> bool:
        return self.records.is_of_use(self.record_digests)

    @cached_property
    def keys(self) -> list[str]:
        return self._files.heading_keys()

    @cached_property
    def row_of_key(self) -> dict[str, int]:
        return {key: row for row, key in enumerate(self.keys)}

    def heading_digests(self, rows: Rows) -> Digests:
        keys = [self.keys[row] if row < len(self.keys) else "" for row in rows.tolist()]
        sql = f"SELECT key, id FROM terms WHERE key {IN_LIST}"
        uses = self._snapshot.arrays.term_records
        used = {key for key, term in self._snapshot.database.rows(sql, as_list(keys)) if uses[term]}
        return np.array([key_digest(key) if key in used else BLANK for key in keys], np.int64)

    def record_digests(self, rows: Rows) -> Digests:
        numbers = rows.tolist()
        sql = f"SELECT number, digest FROM records WHERE number {IN_LIST}"
        digests = dict(self._snapshot.database.rows(sql, as_list(numbers)))
        return np.array([digests.get(number, BLANK) for number in numbers], np.int64)
