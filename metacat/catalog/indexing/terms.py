"""Gives each new heading a term id, and makes it findable."""

from itertools import chain

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.database import Database
from metacat.catalog.entries import family_token, initials, initials_token
from metacat.catalog.generations import Arrays
from metacat.catalog.indexing.entries import add_entries
from metacat.catalog.indexing.subjects import TermInUse, read_term
from metacat.catalog.indexing.words import WordIds
from metacat.catalog.profiles import Integers
from metacat.text.embedding import Pieces, unit, vectors_of
from metacat.text.headings import KEY_SEPARATOR

_MOST_IDS_HELD = 400_000
_VECTOR_BATCH = 2_000
_FIND_BY_WORDS = "INSERT INTO term_words (rowid, tokens) VALUES (?, ?)"
_FIND_AS_MAIN = "INSERT INTO main_words (rowid, tokens) VALUES (?, ?)"


class TermIds(dict[str, int]):
    """By the lines of `Analysis.terms`. Looking one up registers it."""

    def __init__(self, database: Database, word_ids: WordIds, arrays: Arrays) -> None:
        self._database = database
        self._words = word_ids
        self._earlier = arrays
        self._must_look_up = len(arrays.term_records) > 1
        self._by_key: dict[str, int] = {}
        self._entered: set[str] = set()
        self._in_lower_case: set[int] = set()
        self._new_topics: dict[int, list[int]] = {}
        self.count = len(arrays.term_records)
        self.main_terms_met: set[int] = set()

    def __missing__(self, line: str) -> int:
        if len(self) == _MOST_IDS_HELD:
            self.forget()
        term = read_term(line)
        self[line] = term_id = self._known(term.key) or self._add(term)
        if KEY_SEPARATOR not in term.key:
            self._meet_main(term_id, term)
        return term_id

    def forget(self) -> None:
        """Free the memory. From now on, the database is asked."""
        self._database.flush()
        self._must_look_up = True
        for held in (self, self._by_key, self._entered):
            held.clear()

    def vector_arrays(self, pieces: Pieces) -> tuple[Integers, NDArray[np.int8]]:
        """The ids and vectors of all topical main headings, earlier ones first."""
        topics = list(self._new_topics.values())
        blocks = [self._earlier.term_vectors]
        for start in range(0, len(topics), _VECTOR_BATCH):
            batch = topics[start : start + _VECTOR_BATCH]
            vectors = vectors_of(pieces[list(chain(*batch))])
            sums = np.add.reduceat(vectors, np.cumsum([0, *map(len, batch[:-1])]))
            blocks.append(np.rint(unit(sums) * np.iinfo(np.int8).max).astype(np.int8))
        ids = np.array(list(self._new_topics), np.int32)
        return np.concatenate((self._earlier.vector_terms, ids)), np.concatenate(blocks)

    def _meet_main(self, term_id: int, term: TermInUse) -> None:
        self._database.defer(
            "INSERT OR IGNORE INTO term_authorities VALUES (?, ?, ?)",
            (term_id, term.scheme, term.authority),
        )
        if term.part in self._entered:
            return
        self._entered.add(term.part)
        self.main_terms_met.add(term_id)
        if term_id in self._in_lower_case and term.part[0].isupper():
            self._in_lower_case.remove(term_id)
            self._database.flush()
            self._database.run("UPDATE terms SET part = ? WHERE id = ?", term.part, term_id)
        # Another library's or scheme's form of a known heading is one more way in.
        add_entries(self._database, self._words, term.part, "official", term.key)

    def _known(self, key: str) -> int | None:
        sql = "SELECT id, part FROM terms WHERE key = ?"
        if self._must_look_up and key not in self._by_key and (row := self._database.row(sql, key)):
            self._remember(key, *row)
        return self._by_key.get(key)

    def _remember(self, key: str, term_id: int, part: str) -> None:
        self._by_key[key] = term_id
        if part[0].islower():
            self._in_lower_case.add(term_id)

    def _add(self, term: TermInUse) -> int:
        term_id, self.count = self.count, self.count + 1
        key, part, kind, _, _ = term
        shorter = key.rpartition(KEY_SEPARATOR)[0]
        parent = self._known(shorter) if shorter else None
        self._remember(key, term_id, part)
        self._database.defer(
            "INSERT INTO terms VALUES (?, ?, ?, ?, ?)", (term_id, key, parent, part, kind)
        )
        words = key.replace(KEY_SEPARATOR, " ").split()
        findable_by = " ".join([*words, *map(family_token, self._words.families(words))])
        self._database.defer(_FIND_BY_WORDS, (term_id, findable_by))
        if not shorter:
            if kind != "person" and (letters := initials(part)):
                findable_by += " " + initials_token(letters)
            self._database.defer(_FIND_AS_MAIN, (term_id, findable_by))
            if kind == "topic":
                self._new_topics[term_id] = [self._words[word] for word in words]
        return term_id
