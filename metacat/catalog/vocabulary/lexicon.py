"""The catalog's own words: their families, frequencies, near spellings and vectors."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from metacat.catalog.storage.database import IN_LIST, Database, as_list, prefix_range
from metacat.catalog.storage.generations import Arrays
from metacat.text.embedding import PIECES_PER_WORD, Pieces, Vectors, vectors_of, word_pieces
from metacat.text.morphology import one_edit

_SHORTEST_BY_SLIPS = {1: 4, 2: 7}
_COMMON_WORDS = 20_000
_MOST_GUESSES = 8


class Word(NamedTuple):
    text: str
    id: int
    family: int
    records: int
    """Zero for a word that only the thesaurus uses."""


class Lexicon:
    def __init__(self, database: Database, arrays: Arrays) -> None:
        self._database = database
        self._arrays = arrays
        self.word = lru_cache(10_000)(self._word)

    def family_with_stem(self, stem: str) -> int | None:
        family: int | None = self._database.value("SELECT id FROM families WHERE stem = ?", stem)
        return family

    def members(self, family: int) -> list[Word]:
        return self._words("family = ?", family)

    def with_ids(self, ids: Iterable[int]) -> list[Word]:
        return self._words(f"id {IN_LIST}", as_list(ids))

    def known(self, texts: Iterable[str]) -> list[Word]:
        return self._words(f"word {IN_LIST}", as_list(texts))

    def starting(self, start: str, limit: int) -> list[Word]:
        """The most used words that begin so."""
        sql = "SELECT id FROM words WHERE word BETWEEN ? AND ?"
        ids = np.array(self._database.column(sql, *prefix_range(start)), int)
        best = ids[np.argsort(-self._arrays.word_records[ids], kind="stable")[:limit]]
        return [word for word in _most_used(self.with_ids(best.tolist()), limit) if word.records]

    def near_spellings(self, text: str, slips: int) -> list[Word]:
        """The most used words that are one, or two, slips of the hand away."""
        if len(text) < _SHORTEST_BY_SLIPS[slips] or not text.isalpha():
            return []
        return _most_used(self.known(one_edit(text)) if slips == 1 else self._two_edits_from(text))

    def abbreviated_by(self, text: str) -> list[Word]:
        """Words that begin so ('biol'), or keep these letters and the last ('govt')."""
        contracted = f"{text[0]}*{'*'.join(text[1:])}"
        return _most_used(
            self._words(
                "word BETWEEN ? AND ? AND length(word) > ? AND (word GLOB ? OR word GLOB ?)",
                *(*prefix_range(text[:2]), len(text), f"{text}*", contracted),
            )
        )

    def _two_edits_from(self, text: str) -> list[Word]:
        """Among the common words and those that begin alike, which keeps the scan short."""
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        alike = self._database.column(
            "SELECT word FROM words WHERE word BETWEEN ? AND ? AND abs(length(word) - ?) <= 2",
            *(*prefix_range(text[0]), len(text)),
        )
        words = [*alike, *self._common_words]
        near = process.extract(text, words, scorer=OSA.distance, score_cutoff=2, limit=None)
        return self.known(word for word, distance, _ in near if distance == 2)

    @cached_property
    def _common_words(self) -> list[str]:
        counts = self._arrays.word_records
        ids = np.argpartition(-counts, min(_COMMON_WORDS, len(counts) - 1))[: _COMMON_WORDS + 1]
        sql = f"SELECT word FROM words WHERE id {IN_LIST}"
        return self._database.column(sql, as_list(ids.tolist()))

    def vectors(self, texts: Sequence[str]) -> Vectors:
        return vectors_of(self.pieces(texts))

    def pieces(self, texts: Sequence[str]) -> Pieces:
        """The tokenizer is loaded only for a word that the catalog lacks."""
        pieces = np.zeros((len(texts), PIECES_PER_WORD), np.uint16)
        for row, text in zip(pieces, texts, strict=True):
            word = self.word(text)
            row[:] = self._arrays.word_pieces[word.id] if word else word_pieces([text])[0]
        return pieces

    def _word(self, text: str) -> Word | None:
        return next(iter(self._words("word = ?", text)), None)

    def _words(self, condition: str, *parameters: object) -> list[Word]:
        counts = self._arrays.word_records
        rows = self._database.rows(
            f"SELECT word, id, family FROM words WHERE {condition}", *parameters
        )
        return [Word(text, word_id, family, int(counts[word_id])) for text, word_id, family in rows]


def _most_used(words: list[Word], limit: int = _MOST_GUESSES) -> list[Word]:
    return sorted(words, key=lambda word: (-word.records, word.text))[:limit]
