"""Turns analysed records into postings, many at a time, and keeps the catalog's counts true."""

from collections.abc import Iterator, Mapping

from metacat.catalog.storage.database import Database
from metacat.catalog.storage.generations import Arrays
from metacat.catalog.storage.store import Posting
from metacat.catalog.tokens import Integers
from metacat.importing.indexing.analysis import Analysis
from metacat.importing.indexing.postings import postings
from metacat.importing.indexing.profiling import Profiled, profile
from metacat.importing.indexing.subjects import MainHeadings
from metacat.importing.indexing.tally import Tally
from metacat.importing.indexing.terms import TermIds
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

    def _counted(self, analyses: Mapping[int, Analysis], step: int) -> tuple[Profiled, Integers]:
        """The records' profiles and their words' families, once they are in or out of the tally."""
        batch = profile(analyses, self.words, self._mains)
        families = self.words.family_of(batch.profiles.value[batch.profiles.is_word])
        self._tally.change(batch.profiles, families, step)
        return batch, families


def _shelf_rows(analyses: Mapping[int, Analysis]) -> list[tuple[str, int]]:
    return [(key, number) for number, found in analyses.items() for key in found.shelf_keys]
