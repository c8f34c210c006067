"""Turns analysed records into postings, many at a time, and keeps the catalog's counts true."""

from collections.abc import Iterator, Mapping

import numpy as np

from metacat.catalog.storage.database import Database
from metacat.catalog.storage.generations import Arrays
from metacat.catalog.storage.store import Posting
from metacat.catalog.tokens import Integers, RecordTokens
from metacat.importing.indexing.analysis import Analysis
from metacat.importing.indexing.headings import MainHeadings, TermIds
from metacat.importing.indexing.postings import Tokenised, postings, tokenise
from metacat.importing.indexing.words import WordIds


class Indexer:
    def __init__(self, database: Database, arrays: Arrays) -> None:
        self._database = database
        self.words = WordIds(database, arrays)
        self.terms = TermIds(database, self.words, arrays)
        self._mains = MainHeadings(self.terms)
        self._tally = Tally(arrays, database.state("word_total"))

    def add(self, analyses: Mapping[int, Analysis]) -> Iterator[Posting]:
        """The analyses are by record number."""
        for row in _shelf_rows(analyses):
            self._database.defer("INSERT OR FAIL INTO shelf", row)
        for standing in dict.fromkeys(s for found in analyses.values() for s in found.standings):
            self._database.defer("INSERT OR IGNORE INTO places", standing)
        return postings(analyses.values(), *self._counted(analyses, 1))

    def remove(self, analyses: Mapping[int, Analysis]) -> None:
        self._database.flush()
        sql = "DELETE FROM shelf WHERE key = ? AND number = ?"
        self._database.run_many(sql, _shelf_rows(analyses))
        self._counted(analyses, -1)

    def finish(self) -> Arrays:
        self._database.set_state("word_total", self._tally.word_total)
        self.terms.index_by_words()
        pieces = self.words.piece_array()
        words, families, terms = self._tally.totals(
            len(pieces), self.words.family_count, self.terms.count
        )
        vectors = self.terms.vector_arrays(pieces)
        return Arrays(self.words.family_array(), pieces, words, families, terms, *vectors)

    def _counted(self, analyses: Mapping[int, Analysis], step: int) -> tuple[Tokenised, Integers]:
        """The records' tokens and their words' families, once they are in or out of the tally."""
        batch = tokenise(analyses, self.words, self._mains)
        families = self.words.family_of(batch.tokens.value[batch.tokens.is_word])
        self._tally.change(batch.tokens, families, step)
        return batch, families


def _shelf_rows(analyses: Mapping[int, Analysis]) -> list[tuple[str, int]]:
    return [(key, number) for number, found in analyses.items() for key in found.shelf_keys]


class Tally:
    """How many records have each word, family and term, kept in step as records come and go."""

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
