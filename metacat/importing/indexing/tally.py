"""How many records have each word, family and term, kept in step as records come and go."""

import numpy as np

from metacat.catalog.storage.generations import Arrays
from metacat.catalog.tokens import Integers, RecordTokens


class Tally:
    def __init__(self, arrays: Arrays, word_total: int) -> None:
        earlier = (arrays.word_records, arrays.family_records, arrays.term_records)
        self._counts = [counts.copy() for counts in earlier]
        self.word_total = word_total

    def change(self, batch: RecordTokens, families: Integers, step: int) -> None:
        """Add (1) or take away (-1) these records. `families` are those of their words."""
        self.word_total += step * len(families)
        word_rows = batch.row[batch.is_word]
        uses = (
            (word_rows, batch.value[batch.is_word]),
            (word_rows, families),
            (batch.row[batch.is_term], batch.value[batch.is_term]),
        )
        for place, (rows, ids) in enumerate(uses):
            if (highest := int(ids.max(initial=0))) >= len(self._counts[place]):
                self._counts[place] = _resized(self._counts[place], 2 * highest)
            np.add.at(self._counts[place], _once_a_row(rows, ids, highest), np.int32(step))

    def totals(self, words: int, families: int, terms: int) -> list[Integers]:
        """The three arrays of counts, with these lengths."""
        return list(map(_resized, self._counts, (words, families, terms)))


def _once_a_row(rows: Integers, ids: Integers, highest: int) -> Integers:
    id_bits = highest.bit_length()
    is_narrow = int(rows.max(initial=0)).bit_length() + id_bits < 32
    # Narrow numbers sort twice as fast.
    pairs = np.sort((rows if is_narrow else rows.astype(np.int64)) << id_bits | ids)
    distinct: Integers = np.compress(np.diff(pairs, prepend=np.int32(-1)) > 0, pairs)
    return (distinct & (1 << id_bits) - 1).astype(np.int32)


def _resized(counts: Integers, size: int) -> Integers:
    return np.pad(counts[:size], (0, max(size - len(counts), 0)))
