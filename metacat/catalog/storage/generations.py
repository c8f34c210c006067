"""The index files beside the database.

Each update builds a new numbered folder, and the database's commit switches readers to it.
So an update that dies at any moment leaves the folder that the database names untouched.
"""

import os
import shutil
from contextlib import closing
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.storage.database import FILE_NAME, Database
from metacat.text.embedding import DIMENSIONS, PIECES_PER_WORD, Pieces

INDEX_VERSION = 5
"""Raise it when the normaliser, the analysis or a derived table changes: catalogs then rebuild."""


def index_folder(catalog_folder: Path, generation: int) -> Path:
    return catalog_folder / "index" / str(generation)


def current_index(database: Database) -> Path:
    return index_folder(database.folder, database.state("generation"))


def committed_generation(catalog_folder: Path) -> int:
    if not (catalog_folder / FILE_NAME).exists():
        return 0
    with closing(Database(catalog_folder)) as database:
        return database.format_version and database.state("generation")


def remove_other_indexes(kept: Path) -> None:
    for folder in kept.parent.glob("*"):
        if folder != kept:
            # Windows refuses while a session has it open; the next update tries again.
            shutil.rmtree(folder, ignore_errors=True)


@dataclass
class Arrays:
    """Figures that ranking reads for thousands of ids at once. They are mapped, not loaded."""

    word_family: NDArray[np.int32]
    word_pieces: Pieces
    word_records: NDArray[np.int32]
    family_records: NDArray[np.int32]
    term_records: NDArray[np.int32]
    """Records with the heading or a subdivided form of it."""
    vector_terms: NDArray[np.int32]
    term_vectors: NDArray[np.int8]
    """A unit vector, scaled to fill a byte, for each topical heading in `vector_terms`."""

    @classmethod
    def empty(cls) -> "Arrays":
        """Ids start at 1, so each array by id starts with one unused row."""
        unused = np.zeros(1, np.int32)
        pieces = np.zeros((1, PIECES_PER_WORD), np.uint16)
        vectors = np.zeros((0, DIMENSIONS), np.int8)
        return cls(unused, pieces, unused, unused, unused, unused[:0], vectors)

    @classmethod
    def load(cls, index: Path) -> "Arrays":
        return cls(*(_mapped(index / f"{field.name}.npy") for field in fields(cls)))

    def save(self, index: Path) -> None:
        for field in fields(self):
            with (index / f"{field.name}.npy").open("wb") as file:
                np.save(file, getattr(self, field.name))
                file.flush()
                os.fsync(file.fileno())


def _mapped(path: Path) -> Any:
    return np.asarray(np.load(path, mmap_mode="r"))
