"""Candidate records as sparse rows of word families and headings."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from metacat.blackboard import Desk
from metacat.blackboard.findings import Candidates
from metacat.catalog.tokens import ROLE_BITS, Integers, Mask, RecordTokens, Role, Scores
from metacat.text.embedding import Vectors, unit, vectors_of

# BM25's usual constants: how fast repeats stop counting, and how much length matters.
_K1, _B = 1.2, 0.75
_WEIGHT_SETTINGS = {
    Role.TITLE: "title", Role.MAIN: "heading", Role.SUBDIVISION: "heading", Role.KEYWORD: "heading",
    Role.OTHER_TITLE: "other", Role.SUMMARY: "other", Role.AUTHOR: "other", Role.FORM: "other",
}  # fmt: skip


def idf(records: ArrayLike, desk: Desk) -> Scores:
    used = np.asarray(records, np.float64)
    return np.log1p((desk.catalog.size - used + 0.5) / (used + 0.5))


class SparseRows(NamedTuple):
    """A value for each (row, column) that has one. `ids` names the columns."""

    height: int
    ids: Integers
    row: Integers
    column: Integers
    value: Scores

    @classmethod
    def summing(cls, height: int, rows: Integers, ids: Integers, values: Scores) -> "SparseRows":
        cells, cell_of = np.unique(ids.astype(np.int64) << 32 | rows, return_inverse=True)
        columns, column = np.unique(cells >> 32, return_inverse=True)
        row = (cells & 0xFFFFFFFF).astype(np.int32)
        totals = np.bincount(cell_of, values, len(cells)).astype(np.float64)
        return cls(height, columns.astype(np.int32), row, column.astype(np.int32), totals)

    def with_values(self, values: Scores) -> "SparseRows":
        return self._replace(value=values)

    def unit_rows(self) -> "SparseRows":
        lengths = np.sqrt(np.bincount(self.row, self.value**2, self.height))
        return self.with_values(self.value / np.maximum(lengths, 1e-9)[self.row])

    def times(self, by_column: Scores) -> Scores:
        """Each row's dot product with a vector."""
        return np.bincount(self.row, self.value * by_column[self.column], self.height).astype(float)

    def like(self, row: int) -> Scores:
        """Each row's dot product with one of them."""
        own, cells = np.zeros(len(self.ids)), self.row == row
        own[self.column[cells]] = self.value[cells]
        return self.times(own)

    def blend(self, by_row: Scores) -> Scores:
        """The weighted sum of the rows."""
        return np.bincount(self.column, self.value * by_row[self.row], len(self.ids)).astype(float)


class Features:
    def __init__(self, tokens: RecordTokens, desk: Desk) -> None:
        self.tokens = tokens
        self._desk = desk
        self._arrays = desk.catalog.arrays

    @cached_property
    def token_family(self) -> Integers:
        """The family of each token that is a word, and 0 for the others."""
        return self._arrays.word_family[self.tokens.value * self.tokens.is_word]

    @cached_property
    def token_weight(self) -> Scores:
        tokens, rules = self.tokens, self._desk.rules
        by_role = np.zeros(1 << ROLE_BITS)
        for role, name in _WEIGHT_SETTINGS.items():
            by_role[role] = rules.number(f"ranking.{name}_word")
        in_major = tokens.role[tokens.heading] == Role.MAJOR_TERM
        in_major &= tokens.playing(Role.MAIN, Role.SUBDIVISION)
        return np.where(in_major, rules.number("ranking.major_heading_word"), by_role[tokens.role])

    @cached_property
    def _is_content(self) -> Mask:
        return self.tokens.is_word & ~np.isin(self.tokens.value, self._desk.shared(_stop_word_ids))

    @cached_property
    def content(self) -> SparseRows:
        """How much each family occurs in each record, stop words apart."""
        chosen = self._is_content
        rows, families = self.tokens.row[chosen], self.token_family[chosen]
        return SparseRows.summing(len(self.tokens), rows, families, self.token_weight[chosen])

    @cached_property
    def _damping(self) -> Scores:
        tokens = self.tokens
        lengths = np.bincount(tokens.row[tokens.is_word], minlength=len(tokens))
        return _K1 * (1 - _B + _B * lengths / max(self._desk.catalog.mean_length, 1))

    def saturation(self, counts: ArrayLike) -> Scores:
        """BM25's share of a full match, from 0 to 1, for one count a record."""
        shares: Scores = np.divide(counts, np.add(counts, self._damping))
        return shares

    def saturated(self, counts: SparseRows) -> SparseRows:
        return counts.with_values(counts.value / (counts.value + self._damping[counts.row]))

    @cached_property
    def words(self) -> SparseRows:
        """Unit tf-idf rows over families."""
        table = self.content
        rarity = idf(self._arrays.family_records[table.ids], self._desk)
        return table.with_values(np.log1p(table.value) * rarity[table.column]).unit_rows()

    @cached_property
    def headings(self) -> SparseRows:
        """Unit idf rows over term ids. Genre headings say nothing of the subject."""
        tokens = self.tokens
        chosen = tokens.is_term & (tokens.role[tokens.heading] != Role.FORM_TERM)
        rows, ids = tokens.row[chosen], tokens.value[chosen]
        table = SparseRows.summing(len(tokens), rows, ids, np.ones(len(ids)))
        rarity = idf(self._arrays.term_records[table.ids], self._desk)
        return table.with_values(rarity[table.column]).unit_rows()

    @cached_property
    def spellings(self) -> Integers:
        """For each column of `content`, the id of its most used word among the candidates."""
        word_ids = np.unique(self.tokens.value[self._is_content])
        word_ids = word_ids[np.argsort(self._arrays.word_records[word_ids], kind="stable")]
        spellings = np.zeros(len(self.content.ids), np.int32)
        spellings[np.searchsorted(self.content.ids, self._arrays.word_family[word_ids])] = word_ids
        return spellings

    @cached_property
    def vectors(self) -> Vectors:
        """A vector for each column of `content`."""
        return vectors_of(self._arrays.word_pieces[self.spellings])

    @cached_property
    def directions(self) -> Vectors:
        return unit(self.vectors)


def features_of(candidates: Candidates, desk: Desk) -> Features:
    """The scorers of one turn share the work."""
    return candidates.shared(_features, desk)


def _features(candidates: Candidates, desk: Desk) -> Features:
    return Features(candidates.tokens, desk)


def scaled(scores: Scores) -> Scores:
    return scores / max(float(scores.max(initial=0)), 1e-9)


def _stop_word_ids(desk: Desk) -> list[int]:
    known = desk.catalog.lexicon.known(desk.rules.stop_words)
    return [word.id for word in known if word.text in desk.stop_list]
