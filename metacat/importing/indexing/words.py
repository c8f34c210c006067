"""Gives each new word an id and a family, once."""

from array import array
from collections.abc import Callable, Iterable

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.conditions import GAP
from metacat.catalog.storage.database import Database
from metacat.catalog.storage.generations import Arrays
from metacat.catalog.tokens import Integers
from metacat.text.embedding import Pieces, word_pieces
from metacat.text.morphology import stem

Positions = NDArray[np.intp]

END_OF_TEXT = "\n"

_CELL_BYTES = 16
_CELL = np.dtype((np.void, _CELL_BYTES))
_FIRST_BYTES = np.tri(_CELL_BYTES + 1, _CELL_BYTES, -1, np.uint8) * np.uint8(0xFF)
"""Row n keeps the first n bytes of a cell."""
_SLOT_BITS = 17
_SCATTERING = np.uint64(0x9E3779B97F4A7C15)  # Fibonacci hashing


class Words:
    """The words of several normalised texts, in order, without a string for each."""

    def __init__(self, texts: str) -> None:
        self._data = f" {texts}{' ' * _CELL_BYTES}".encode()
        codes = np.frombuffer(self._data, np.uint8)
        edges = np.flatnonzero(np.diff(codes > ord(" "))) + 1
        self._starts, self._ends = edges[::2], edges[1::2]
        text_ends = np.searchsorted(self._starts, np.flatnonzero(codes == ord(END_OF_TEXT)))
        counts = np.diff(text_ends, prepend=0, append=len(self._starts))
        self.text: Integers = np.arange(len(counts), dtype=np.int32).repeat(counts)
        """Which text each word is in."""

        lengths = np.minimum(self._ends - self._starts, _CELL_BYTES)
        windows = np.ndarray(len(codes) - _CELL_BYTES + 1, _CELL, self._data, strides=1)
        cells = windows[self._starts].view(np.uint64).reshape(-1, 2)
        self.cells = cells & _FIRST_BYTES.view(np.uint64).take(lengths, axis=0)
        """The opening bytes of each, as two numbers."""
        self.is_whole = lengths < _CELL_BYTES
        """Whether no other word can have the same cell."""

    def spelled(self, places: Positions) -> list[str]:
        spans = zip(self._starts[places].tolist(), self._ends[places].tolist(), strict=True)
        return [self._data[start:end].decode() for start, end in spans]


class WordCache:
    """A hash table in numpy, which gives the ids of thousands of words in one step.

    Each word has one slot, until another needs it. A dict alone makes an import 5.6% dearer.
    """

    def __init__(self) -> None:
        self._slots = np.zeros((1 << _SLOT_BITS, 3), np.uint64)

    def ids(self, words: Words, look_up: Callable[[str], int]) -> Integers:
        """The words that it does not hold are looked up, in their order."""
        slots = _slot_of(words.cells)
        held = self._slots.take(slots, axis=0)
        ids, differences = held[:, 2].astype(np.int32), held[:, :2] ^ words.cells
        missed = np.flatnonzero(differences[:, 0] | differences[:, 1])
        ids[missed] = list(map(look_up, words.spelled(missed)))
        kept = missed[words.is_whole[missed]]
        self._slots[slots[kept]] = np.column_stack((words.cells[kept], ids[kept].astype(np.uint64)))
        return ids


def _slot_of(cells: NDArray[np.uint64]) -> Positions:
    mixed = (cells[:, 0] + cells[:, 1] * _SCATTERING) * _SCATTERING
    return (mixed >> np.uint64(64 - _SLOT_BITS)).astype(np.intp)


class WordIds(dict[str, int]):
    """Looking a word up registers it. Only the words met in this update are held in memory."""

    def __init__(self, database: Database, arrays: Arrays) -> None:
        super().__init__({GAP: 0})  # it stands among the words of a text, but is none
        self._cache = WordCache()
        self._database = database
        self._earlier_pieces = arrays.word_pieces
        self._has_earlier_words = len(arrays.word_family) > 1
        self._new_words: list[str] = []
        self._new_families: dict[str, int] = {}
        self._family_of = array("i", arrays.word_family.tobytes())
        self.family_count = len(arrays.family_records)

    def __missing__(self, word: str) -> int:
        word_id = self._earlier("SELECT id FROM words WHERE word = ?", word) or self._add(word)
        self[word] = word_id
        return word_id

    def of(self, words: Words) -> Integers:
        return self._cache.ids(words, self.__getitem__)

    def families(self, words: Iterable[str]) -> list[int]:
        return [self._family_of[self[word]] for word in words]

    def family_of(self, word_ids: Integers) -> Integers:
        return np.frombuffer(self._family_of, np.int32)[word_ids]

    def family_array(self) -> Integers:
        return np.array(self._family_of, np.int32)

    def piece_array(self) -> Pieces:
        return np.concatenate((self._earlier_pieces, word_pieces(self._new_words)))

    def _add(self, word: str) -> int:
        word_id, family = len(self._family_of), self._family(stem(word))
        self._database.defer("INSERT OR FAIL INTO words", (word_id, word, family))
        self._family_of.append(family)
        self._new_words.append(word)
        return word_id

    def _family(self, word_stem: str) -> int:
        sql = "SELECT id FROM families WHERE stem = ?"
        if known := self._new_families.get(word_stem) or self._earlier(sql, word_stem):
            return known
        self._new_families[word_stem] = family = self.family_count
        self.family_count += 1
        self._database.defer("INSERT OR FAIL INTO families", (word_stem, family))
        return family

    def _earlier(self, sql: str, text: str) -> int | None:
        return self._database.value(sql, text) if self._has_earlier_words else None
