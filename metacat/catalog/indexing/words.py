"""Gives each new word an id and a family, once."""

from array import array

import numpy as np

from metacat.catalog.database import Database
from metacat.catalog.generations import Arrays
from metacat.catalog.profiles import Integers
from metacat.text.embedding import Pieces, word_pieces
from metacat.text.morphology import stem


class WordIds(dict[str, int]):
    """Looking a word up registers it. Only the words met in this update are held in memory."""

    def __init__(self, database: Database, arrays: Arrays) -> None:
        self._database = database
        self._earlier_pieces = arrays.word_pieces
        self._new_words: list[str] = []
        self.family_of = array("i", arrays.word_family.tobytes())
        self.family_count = len(arrays.family_records)

    def __missing__(self, word: str) -> int:
        word_id: int | None = self._database.value("SELECT id FROM words WHERE word = ?", word)
        if word_id is None:
            word_id, family = len(self.family_of), self._family(stem(word))
            self._database.run("INSERT INTO words VALUES (?, ?, ?)", word_id, word, family)
            self.family_of.append(family)
            self._new_words.append(word)
        self[word] = word_id
        return word_id

    def families(self, words: list[str]) -> list[int]:
        return [self.family_of[self[word]] for word in words]

    def family_array(self) -> Integers:
        return np.array(self.family_of, np.int32)

    def piece_array(self) -> Pieces:
        return np.concatenate((self._earlier_pieces, word_pieces(self._new_words)))

    def _family(self, word_stem: str) -> int:
        family: int | None = self._database.value(
            "SELECT id FROM families WHERE stem = ?", word_stem
        )
        if family is None:
            family = self.family_count
            self.family_count += 1
            self._database.run("INSERT INTO families VALUES (?, ?)", word_stem, family)
        return family
