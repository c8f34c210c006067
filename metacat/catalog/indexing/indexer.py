"""Turns analysed records into postings, many at a time, and keeps the catalog's counts true."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.conditions import Field
from metacat.catalog.database import Database
from metacat.catalog.generations import Arrays
from metacat.catalog.indexing.analysis import Analysis
from metacat.catalog.indexing.subjects import END_OF_TERM
from metacat.catalog.indexing.tally import Tally
from metacat.catalog.indexing.terms import TermIds
from metacat.catalog.indexing.words import WordIds
from metacat.catalog.profiles import MATERIALS, ROLE_BITS, TOKEN, Integers, Profiles, Role
from metacat.catalog.store import Posting

_COUNTED_TWICE = (Role.TITLE, Role.MAIN, Role.SUBDIVISION)
_ID = np.dtype(">u4")
"""In hexadecimal, these bytes are an `id_token`."""
_FIELDS_OF_IDS = (Field.FAMILY, Field.HEADING, Field.UNDER, Field.SCHEME)


class Indexer:
    def __init__(self, database: Database, arrays: Arrays) -> None:
        self._database = database
        self.words = WordIds(database, arrays)
        self.terms = TermIds(database, self.words, arrays)
        self._tally = Tally(arrays, database.state("word_total"))

    def add(self, analyses: Mapping[int, Analysis]) -> Iterator[Posting]:
        """The analyses are by record number."""
        self._database.run_many("INSERT INTO shelf VALUES (?, ?)", _shelf_rows(analyses))
        batch = self._with_ids(analyses)
        families = self.words.family_of(batch.value[batch.is_word])
        self._tally.change(batch, families, 1)

        is_kept = ~batch.playing(Role.REPEATED_TERM)
        tokens = (batch.value << ROLE_BITS | batch.role).astype(TOKEN)
        profiles = _by_record(batch, batch.row[is_kept], tokens[is_kept])
        schemes = b"".join([analysis.schemes for analysis in analyses.values()])
        id_texts = zip(*_id_texts(batch, families, schemes), strict=True)
        for (number, analysis), profile, texts in zip(
            analyses.items(), profiles, id_texts, strict=True
        ):
            fields = analysis.fields
            fields.update(zip(_FIELDS_OF_IDS, texts, strict=True))
            yield Posting(number, analysis.year, fields, profile)

    def remove(self, analyses: Mapping[int, Analysis]) -> None:
        sql = "DELETE FROM shelf WHERE key = ? AND number = ?"
        self._database.run_many(sql, _shelf_rows(analyses))
        batch = self._with_ids(analyses)
        self._tally.change(batch, self.words.family_of(batch.value[batch.is_word]), -1)

    def finish(self) -> Arrays:
        self._database.set_state("word_total", self._tally.word_total)
        self.terms.forget()
        pieces = self.words.piece_array()
        words, families, terms = self._tally.totals(
            len(pieces), self.words.family_count, self.terms.count
        )
        vectors = self.terms.vector_arrays(pieces)
        return Arrays(self.words.family_array(), pieces, words, families, terms, *vectors)

    def _with_ids(self, analyses: Mapping[int, Analysis]) -> Profiles:
        records = analyses.values()
        batch = Profiles.of_roles(list(analyses), [record.roles for record in records])
        words = " ".join([record.words for record in records]).split()
        terms = "".join([record.terms for record in records]).split(END_OF_TERM)[:-1]
        batch.value[batch.is_word] = _looked_up(words, self.words)
        batch.value[_is_any_term(batch)] = _looked_up(terms, self.terms)
        batch.value[batch.playing(Role.YEAR)] = [record.year or 0 for record in records]
        batch.value[batch.playing(Role.MATERIAL)] = [MATERIALS.index(r.material) for r in records]
        return batch


def _shelf_rows(analyses: Mapping[int, Analysis]) -> list[tuple[str, int]]:
    return sorted((key, number) for number, found in analyses.items() for key in found.shelf_keys)


def _looked_up(texts: list[str], ids: Mapping[str, int]) -> Integers:
    return np.fromiter(map(ids.__getitem__, texts), np.int32, len(texts))


def _is_any_term(batch: Profiles) -> NDArray[np.bool_]:
    return batch.is_term | batch.playing(Role.REPEATED_TERM)


def _id_texts(batch: Profiles, families: Integers, schemes: bytes) -> Iterator[list[str]]:
    """For each of _FIELDS_OF_IDS, every record's text."""
    times = 1 + batch.playing(*_COUNTED_TWICE)[batch.is_word]
    yield _spelled(batch, batch.row[batch.is_word].repeat(times), families.repeat(times))

    rows, terms = batch.row[batch.is_term], batch.value[batch.is_term]
    is_whole = np.roll(batch.opens_heading[batch.is_term], -1)
    yield _spelled(batch, rows[is_whole], terms[is_whole])
    yield _spelled(batch, rows, terms)

    assigned = _is_any_term(batch)
    yield _spelled(batch, batch.row[assigned], np.frombuffer(schemes, _ID), batch.value[assigned])


def _spelled(batch: Profiles, rows: Integers, *columns: NDArray[Any]) -> list[str]:
    """Each record's tokens. A token is its ids from all the columns, end to end."""
    ids = np.stack(columns, axis=1).astype(_ID)
    return [own.hex(" ", _ID.itemsize * len(columns)) for own in _by_record(batch, rows, ids)]


def _by_record(batch: Profiles, rows: Integers, values: NDArray[Any]) -> list[bytes]:
    data = values.tobytes()
    starts = np.searchsorted(rows, np.arange(len(batch) + 1)) * (len(data) // max(len(rows), 1))
    return [data[start:end] for start, end in pairwise(starts.tolist())]
