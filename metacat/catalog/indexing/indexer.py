"""Turns analysed records into postings, and keeps the catalog's counts true."""

from typing import NamedTuple

import numpy as np

from metacat.catalog.conditions import GAP, Field
from metacat.catalog.database import Database
from metacat.catalog.generations import Arrays
from metacat.catalog.indexing.analysis import Analysis
from metacat.catalog.indexing.tally import Tally
from metacat.catalog.indexing.terms import IndexedHeading, TermIds
from metacat.catalog.indexing.words import WordIds
from metacat.catalog.profiles import MATERIALS, ROLE_BITS, Role
from metacat.catalog.store import Posting


class _Ids(NamedTuple):
    words: dict[Role, list[int]]
    headings: list[IndexedHeading]


class Indexer:
    def __init__(self, database: Database, arrays: Arrays) -> None:
        self._database = database
        self.words = WordIds(database, arrays)
        self._terms = TermIds(database, self.words, arrays)
        self._word_records = Tally(arrays.word_records)
        self._family_records = Tally(arrays.family_records)
        self._term_records = Tally(arrays.term_records)
        self._word_total = database.state("word_total")

    def add(self, number: int, analysis: Analysis) -> Posting:
        ids = self._ids(analysis)
        self._count(ids, 1)
        self._database.run_many(
            "INSERT INTO shelf VALUES (?, ?)", [(key, number) for key in analysis.shelf_keys]
        )
        fields = analysis.fields | self._id_fields(ids)
        return Posting(number, analysis.year, fields, _profile(analysis, ids))

    def remove(self, number: int, analysis: Analysis) -> None:
        self._count(self._ids(analysis), -1)
        self._database.run_many(
            "DELETE FROM shelf WHERE key = ? AND number = ?",
            [(key, number) for key in analysis.shelf_keys],
        )

    def finish(self) -> Arrays:
        self._database.set_state("word_total", self._word_total)
        pieces = self.words.piece_array()
        return Arrays(
            self.words.family_array(),
            pieces,
            self._word_records.counts(len(pieces)),
            self._family_records.counts(self.words.family_count),
            self._term_records.counts(self._terms.count),
            *self._terms.vector_arrays(pieces),
        )

    def _ids(self, analysis: Analysis) -> _Ids:
        word_id = self.words.__getitem__
        words = {role: list(map(word_id, found)) for role, found in analysis.words.items()}
        return _Ids(words, list(filter(None, map(self._terms.indexed, analysis.headings))))

    def _count(self, ids: _Ids, step: int) -> None:
        texts = [*ids.words.values(), *(heading.word_ids for heading in ids.headings)]
        word_ids = set[int]().union(*texts)
        self._word_total += step * sum(map(len, texts))
        self._word_records.change(word_ids, step)
        self._family_records.change(set(map(self.words.family_of.__getitem__, word_ids)), step)
        self._term_records.change(set[int]().union(*(h.term_ids for h in ids.headings)), step)

    def _id_fields(self, ids: _Ids) -> dict[Field, str]:
        stressed = list(ids.words.get(Role.TITLE, ()))
        for heading in ids.headings:
            stressed += heading.word_ids
        plain = [i for role, found in ids.words.items() if role != Role.TITLE for i in found]
        stressed_text = self._family_text(stressed)
        return {
            Field.FAMILY: f"{stressed_text} {stressed_text} {self._family_text(plain)}",
            Field.SUBJECT: f" {GAP} ".join([heading.text for heading in ids.headings]),
            Field.HEADING: " ".join([str(heading.term_ids[-1]) for heading in ids.headings]),
            Field.UNDER: " ".join([str(i) for heading in ids.headings for i in heading.term_ids]),
            Field.SCHEME: " ".join([heading.scheme_tokens for heading in ids.headings]),
        }

    def _family_text(self, word_ids: list[int]) -> str:
        return " ".join(map(str, map(self.words.family_of.__getitem__, word_ids)))


def _profile(analysis: Analysis, ids: _Ids) -> bytes:
    tokens = [
        (analysis.year or 0) << ROLE_BITS | Role.YEAR,
        MATERIALS.index(analysis.material) << ROLE_BITS | Role.MATERIAL,
    ]
    for role, word_ids in ids.words.items():
        code = int(role)
        tokens += [word_id << ROLE_BITS | code for word_id in word_ids]
    # A heading repeated in a second scheme says nothing new about the record.
    for heading_tokens in dict.fromkeys(heading.tokens for heading in ids.headings):
        tokens += heading_tokens
    return np.array(tokens, "<i4").tobytes()
