"""How many records have each word, family and term, kept in step as records come and go."""

from array import array

import numpy as np

from metacat.catalog.generations import Arrays
from metacat.catalog.profiles import Integers, Profiles

_BATCH = 500
_ID_BITS = 32


class Tally:
    """Counts from the records' profiles, hundreds at a time."""

    def __init__(self, arrays: Arrays, family_of: "array[int]") -> None:
        earlier = (arrays.word_records, arrays.family_records, arrays.term_records)
        self._counts = [counts.copy() for counts in earlier]
        self._family_of = family_of
        self._pending: dict[int, list[bytes]] = {1: [], -1: []}

    def change(self, profile: bytes, step: int) -> None:
        """Add (1) or take away (-1) one record."""
        self._pending[step].append(profile)
        if len(self._pending[step]) == _BATCH:
            self._settle(step)

    def totals(self, words: int, families: int, terms: int) -> list[Integers]:
        """The three arrays of counts, with these lengths."""
        for step in self._pending:
            self._settle(step)
        return list(map(_resized, self._counts, (words, families, terms)))

    def _settle(self, step: int) -> None:
        pending, self._pending[step] = self._pending[step], []
        profiles = Profiles(range(len(pending)), pending)
        word_rows, words = profiles.row[profiles.is_word], profiles.value[profiles.is_word]
        families = np.frombuffer(self._family_of, np.int32)[words]
        uses = (
            (word_rows, words),
            (word_rows, families),
            (profiles.row[profiles.is_term], profiles.value[profiles.is_term]),
        )
        for place, (rows, ids) in enumerate(uses):
            if (highest := int(ids.max(initial=0))) >= len(self._counts[place]):
                self._counts[place] = _resized(self._counts[place], 2 * highest)
            np.add.at(self._counts[place], _once_a_row(rows, ids), np.int32(step))


def _once_a_row(rows: Integers, ids: Integers) -> Integers:
    pairs = np.sort(rows.astype(np.int64) << _ID_BITS | ids)
    return np.compress(np.diff(pairs, prepend=-1), pairs).astype(np.int32)


def _resized(counts: Integers, size: int) -> Integers:
    return np.pad(counts[:size], (0, max(size - len(counts), 0)))
