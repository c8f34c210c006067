"""Gives each new heading a term id, and makes it findable."""

from itertools import chain

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.storage.database import Database
from metacat.catalog.storage.generations import Arrays
from metacat.catalog.tokens import Integers
from metacat.catalog.vocabulary.entries import initials, initials_token
from metacat.importing.indexing.entries import add_entries
from metacat.importing.indexing.words import WordIds
from metacat.text.embedding import Pieces, unit, vectors_of

_VECTOR_BATCH = 2_000


class TermIds(dict[str, int]):
    """By key, for the terms met lately."""

    def __init__(self, database: Database, word_ids: WordIds, arrays: Arrays) -> None:
        self._database = database
        self._words = word_ids
        self._earlier = arrays
        self._must_look_up = len(arrays.term_records) > 1
        self._keys_by_label: dict[str, str] = {}
        self._new_mains: list[tuple[int, str, str, str]] = []
        """The id, key, label and kind of each."""
        self._in_lower_case: set[int] = set()
        self._new_topics: dict[int, list[int]] = {}
        self.count = len(arrays.term_records)
        self.main_terms_met: set[int] = set()

    def main(self, key: str, label: str, kind: str, scheme: str, authority: str) -> int:
        """The id of a main heading, which is registered if it is new."""
        term_id = self.get(key) or self._stored(key) or self._add_main(key, label, kind)
        self._database.defer("INSERT OR IGNORE INTO term_authorities", (term_id, scheme, authority))
        self._keys_by_label[label] = key
        self.main_terms_met.add(term_id)
        if term_id in self._in_lower_case and label[0].isupper():
            self._in_lower_case.remove(term_id)
            self._database.flush()
            self._database.run("UPDATE terms SET part = ? WHERE id = ?", label, term_id)
        return term_id

    def subdivided(self, key: str, parent: int, label: str, kind: str) -> int:
        """The same for a heading that is not in memory. The label is that of its last part."""
        return self._stored(key) or self._add(key, parent, label, kind)

    def settle(self) -> None:
        """Write out what is waiting, and free the memory. From now on, the database is asked."""
        # Another library's or scheme's form of a known heading is one more way in.
        for label, key in self._keys_by_label.items():
            add_entries(self._database, self._words, label, "official", key)
        for term_id, key, label, kind in self._new_mains:
            if kind == "topic":
                self._new_topics[term_id] = [self._words[word] for word in key.split()]
            letters = kind != "person" and initials(label)
            self._database.defer(
                "INSERT OR FAIL INTO main_words (rowid, tokens)",
                (term_id, f"{key} {initials_token(letters)}" if letters else key),
            )
        self._database.index_derived_tables()
        self._must_look_up = True
        for held in (self, self._keys_by_label, self._new_mains):
            held.clear()

    def index_by_words(self) -> None:
        """Call it once, when the last term has been added."""
        self._database.flush()
        self._database.run(
            "INSERT INTO term_words (rowid, tokens) SELECT id, key FROM terms WHERE id >= ?",
            len(self._earlier.term_records),
        )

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

    def _stored(self, key: str) -> int | None:
        sql = "SELECT id, part FROM terms WHERE key = ?"
        if not (row := self._must_look_up and self._database.row(sql, key)):
            return None
        self[key], label = row
        if label[0].islower():
            self._in_lower_case.add(self[key])
        return self[key]

    def _add(self, key: str, parent: int | None, label: str, kind: str) -> int:
        self[key] = term_id = self.count
        self.count += 1
        self._database.defer("INSERT OR FAIL INTO terms", (term_id, key, parent, label, kind))
        return term_id

    def _add_main(self, key: str, label: str, kind: str) -> int:
        term_id = self._add(key, None, label, kind)
        if label[0].islower():
            self._in_lower_case.add(term_id)
        self._new_mains.append((term_id, key, label, kind))
        return term_id
