"""Rows of vectors on disk, a byte for each dimension.

Beside the vectors lies a file of marks. A row's mark holds its scale and the digest of what was
read, and is written only when the vector is safely on disk. A row counts only while that digest is
the one that the catalog expects. So neither a killed writer nor a swapped database can mislead.
"""

import mmap
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from metacat.text.embedding import Vectors

Rows = NDArray[np.int64]
Digests = NDArray[np.int64]
Expected = Callable[[Rows], Digests]
"""Gives the digest that each row should have, and BLANK where the catalog has nothing."""

BLANK = 0

# The digest comes last, so a mark that was only partly written matches nothing.
_MARK = np.dtype([("scale", "<f4"), ("digest", "<i8")])
_WIDENING = 4
_SAMPLE = 64


class Table:
    """Mapped, not loaded. It has the rows that there were when it was opened."""

    def __init__(self, path: Path, dimensions: int) -> None:
        marks = _mapped(marks_file(path), _MARK)
        vectors = _mapped(path, np.dtype((np.int8, (dimensions,))))
        length = min(len(marks), len(vectors))
        self._vectors, self._scales = vectors[:length], marks["scale"][:length]
        self.digests: Digests = marks["digest"][:length]

    def is_of_use(self, expected: Expected) -> bool:
        """Whether any of a sample of its filled rows belongs to this catalog."""
        filled = np.flatnonzero(self.digests)
        return bool(self._valid(filled[:: len(filled) // _SAMPLE + 1], expected).any())

    def vectors(self, rows: Rows, expected: Expected) -> Vectors:
        """Unit vectors, and zeros for the rows that do not count."""
        found = np.zeros((len(rows), self._vectors.shape[1]), np.float32)
        valid = self._valid(rows, expected)
        found[valid] = self._restored(rows[valid])
        return found

    def nearest(self, vector: Vectors, limit: int, expected: Expected) -> tuple[Rows, Vectors]:
        """Rows and their cosines with a unit vector: best first, and lower rows among equals."""
        if not (limit > 0 and len(self.digests) and vector.any()):
            return np.zeros(0, np.int64), np.zeros(0, np.float32)
        scores = self._scan(vector)
        # A margin, because the scan rounds the vector and some rows may no longer count.
        count = limit + limit // _WIDENING + _WIDENING
        while True:
            leading = _highest(scores, count)
            rows = leading[self._valid(leading, expected)]
            if len(rows) >= limit or len(leading) < count:
                break
            count *= _WIDENING
        # A matrix product could round equal rows differently.
        cosines = (self._restored(rows) * vector).sum(axis=1, dtype=np.float32)
        best = np.lexsort((rows, -cosines))[:limit]
        return rows[best], cosines[best]

    def _scan(self, vector: Vectors) -> Vectors:
        import simsimd

        query, _ = _quantised(vector[np.newaxis])
        products = simsimd.cdist(query, self._vectors, "dot", out_dtype="float32")
        scores: Vectors = np.asarray(products).reshape(-1) * self._scales
        scores[self.digests == BLANK] = -np.inf
        return scores

    def _valid(self, rows: Rows, expected: Expected) -> NDArray[np.bool_]:
        valid = (rows >= 0) & (rows < len(self.digests))
        stored = self.digests[rows[valid]]
        valid[valid] = (stored != BLANK) & (stored == expected(rows[valid]))
        return valid

    def _restored(self, rows: Rows) -> Vectors:
        vectors: Vectors = self._vectors[rows] * self._scales[rows, np.newaxis]
        return vectors


class TableWriter:
    """For one process at a time. Files never shrink, since readers may have mapped them."""

    def __init__(self, path: Path, dimensions: int) -> None:
        self._path, self._dimensions = path, dimensions
        for file in (path, marks_file(path)):
            file.open("ab").close()
        # A copy that was cut short can leave marks whose vectors are missing.
        marked = marks_file(path).stat().st_size // _MARK.itemsize
        self.blank(np.arange(path.stat().st_size // dimensions, marked))

    def keep_only(self, expected: Digests) -> Rows:
        """Blank each row that should hold something else or nothing. Returns the rows to fill."""
        stored = Table(self._path, self._dimensions).digests
        length = max(len(stored), len(expected))
        stored, expected = (np.pad(part, (0, length - len(part))) for part in (stored, expected))
        self.blank(np.flatnonzero((stored != expected) & (stored != BLANK)))
        return np.flatnonzero((stored != expected) & (expected != BLANK))

    def fill(self, rows: Rows, digests: Digests, vectors: Vectors) -> None:
        marks = np.zeros(len(rows), _MARK)
        quantised, marks["scale"] = _quantised(vectors)
        marks["digest"] = digests
        order = np.argsort(rows)  # neighbours are written together
        _write(self._path, rows[order], quantised[order])
        _write(marks_file(self._path), rows[order], marks[order])

    def blank(self, rows: Rows) -> None:
        _write(marks_file(self._path), rows, np.zeros(len(rows), _MARK))
        _write(self._path, rows, np.zeros((len(rows), self._dimensions), np.int8))


def marks_file(path: Path) -> Path:
    return path.with_suffix(".marks")


def _quantised(vectors: Vectors) -> tuple[NDArray[np.int8], Vectors]:
    """Each vector stretched to fill a byte, and the scale that makes it a unit vector again."""
    vectors = np.nan_to_num(vectors)
    peaks = np.maximum(np.abs(vectors).max(axis=1, keepdims=True), 1e-9)
    rounded = np.rint(vectors / peaks * np.iinfo(np.int8).max)
    return rounded.astype(np.int8), 1 / np.maximum(np.linalg.norm(rounded, axis=1), 1)


def _highest(scores: Vectors, count: int) -> Rows:
    """The filled rows with the highest scores, and all that tie with the last of them."""
    least = np.partition(scores, -count)[-count] if count < len(scores) else -np.inf
    return np.flatnonzero(scores >= least if least > -np.inf else scores > least)


def _mapped(path: Path, row: np.dtype[Any]) -> NDArray[Any]:
    """The file's whole rows. A missing file has none."""
    try:
        with path.open("rb") as file:
            if not (count := os.fstat(file.fileno()).st_size // row.itemsize):
                return np.zeros(0, row)
            memory = mmap.mmap(file.fileno(), count * row.itemsize, access=mmap.ACCESS_READ)
    except FileNotFoundError:
        return np.zeros(0, row)
    return np.frombuffer(memory, row)


def _write(path: Path, rows: Rows, values: NDArray[Any]) -> None:
    if not len(rows):
        return
    width = values.nbytes // len(rows)
    gaps = np.flatnonzero(np.diff(rows) != 1) + 1
    with path.open("r+b") as file:
        for run, block in zip(np.split(rows, gaps), np.split(values, gaps), strict=True):
            file.seek(int(run[0]) * width)
            file.write(block.tobytes())
        file.flush()
        os.fsync(file.fileno())
