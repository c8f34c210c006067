"""The ids of thousands of words at once. Only a word not met lately costs a step in Python."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.tokens import Integers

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
    """Each word has one slot that it may stay in, until another needs it."""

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
