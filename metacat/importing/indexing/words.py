"""Gives each new word an id and a family, once."""

from array import array
from collections.abc import Iterable

import numpy as np

from metacat.catalog.conditions import GAP
from metacat.catalog.storage.database import Database
from metacat.catalog.storage.generations import Arrays
from metacat.catalog.tokens import Integers
from metacat.importing.indexing.word_cache import WordCache, Words
from metacat.text.embedding import Pieces, word_pieces
from metacat.text.morphology import stem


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
