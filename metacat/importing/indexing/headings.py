"""Gives each heading a term id, makes it findable, and lays out a batch's headings as arrays.

Whole headings are many, but they are made of far fewer parts, so each part is worked out once.
"""

from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.conditions import GAP, scheme_code
from metacat.catalog.storage.database import Database, storable
from metacat.catalog.storage.generations import Arrays
from metacat.catalog.tokens import ROLE_BITS, Integers, Mask, Role
from metacat.catalog.vocabulary.entries import initials, initials_token
from metacat.importing.indexing.analysis import END_OF_PART, END_OF_VALUE
from metacat.importing.indexing.thesaurus import add_entries
from metacat.importing.indexing.words import END_OF_TEXT, WordIds
from metacat.text.embedding import Pieces, unit, vectors_of
from metacat.text.headings import KEY_SEPARATOR, direct_order, part_key
from metacat.text.identifiers import authority_key
from metacat.text.memo import remembered
from metacat.text.normalise import key as text_key

_VECTOR_BATCH = 2_000

_MOST_MAINS_HELD = 300_000
_MOST_TERMS_HELD = 1_600_000  # about a million records' worth
_OPENINGS = {"minor": Role.TERM, "major": Role.MAJOR_TERM}

_Main = tuple[int, str, str, int, bytes]
"""Its term id, key, words, opening role and scheme code. A plain tuple unpacks fastest."""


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


class MainHeadings(dict[str, _Main]):
    """By their lines in an `Analysis`. Looking one up registers it."""

    def __init__(self, term_ids: TermIds) -> None:
        self.terms = term_ids

    def __missing__(self, line: str) -> _Main:
        rank, kind, scheme, uri, label = _values(line)
        own_key, words = _key_and_words(label)
        term = self.terms.main(own_key, label, kind, scheme, uri and authority_key(uri))
        opening = Role.FORM_TERM if kind == "form" else _OPENINGS[rank]
        self[line] = main = term, own_key, f"{GAP} {words}", opening, scheme_code(scheme).encode()
        return main

    def bound_memory(self) -> None:
        if len(self) > _MOST_MAINS_HELD:
            self.clear()
        if len(self.terms) > _MOST_TERMS_HELD:
            self.terms.settle()


class Parts(NamedTuple):
    """A place in each array for every part of every heading."""

    row: Integers
    term: Integers
    role: Integers
    """The role of its term token."""
    word_role: Integers
    scheme: NDArray[np.bytes_]
    is_last: Mask
    is_kept: Mask
    """False for a heading that the record repeats in a second scheme."""


class Subjects:
    """Gathers the headings of several records, end to end."""

    def __init__(self, mains: MainHeadings) -> None:
        self._mains = mains
        self._term_ids: list[int] = []
        self._roles: list[int] = []
        self._schemes: list[bytes] = []
        self.part_counts: list[int] = []
        self.texts: list[str] = []
        """Each record's SUBJECT field, with a line for each part."""

    def add(self, headings: str) -> None:
        """The next record's."""
        terms, texts = self._mains.terms, []
        term, whole_key = 0, ""
        for line in headings.split(END_OF_PART) if headings else ():
            if line[0] != END_OF_VALUE:
                term, whole_key, words, role, scheme = self._mains[line]
                self._schemes.append(scheme)
            else:
                ending, words, label, kind, role = _subdivision(line)
                whole_key += ending
                term = terms.get(whole_key) or terms.subdivided(whole_key, term, label, kind)
            self._term_ids.append(term)
            self._roles.append(role)
            texts.append(words)
        self.part_counts.append(len(texts))
        self.texts.append(END_OF_TEXT.join(texts).removeprefix(GAP))

    def parts(self) -> Parts:
        rows = np.arange(len(self.part_counts), dtype=np.int32).repeat(self.part_counts)
        terms = np.fromiter(self._term_ids, np.int32, len(rows))
        roles = np.frombuffer(bytes(self._roles), np.uint8).astype(np.int32)
        is_main = roles != Role.SUBDIVIDED_TERM
        heading, openings = np.cumsum(is_main) - 1, roles[is_main]
        is_last = np.roll(is_main, -1)
        identities = rows[is_main].astype(np.int64) << 32 | terms[is_last] << ROLE_BITS | openings
        is_first = np.zeros(len(openings), np.bool_)
        is_first[np.unique(identities, return_index=True)[1]] = True

        word_roles = np.where(is_main, Role.MAIN.value, Role.SUBDIVISION.value).astype(np.int32)
        word_roles[openings[heading] == Role.FORM_TERM] = Role.FORM
        schemes = np.frombuffer(b"".join(self._schemes), "S7")[heading]
        return Parts(rows, terms, roles, word_roles, schemes, is_last, is_first[heading])


@remembered
def _subdivision(line: str) -> tuple[str, str, str, str, int]:
    """What it adds to a key, and its words, label, kind and role."""
    _, kind, label = _values(line)
    own_key, words = _key_and_words(label)
    return KEY_SEPARATOR + own_key, words, label, kind, Role.SUBDIVIDED_TERM


def _values(line: str) -> list[str]:
    values = line.split(END_OF_VALUE)
    if "".join(values).isprintable():
        return values
    return [storable(" ".join(value.split())) for value in values]


def _key_and_words(label: str) -> tuple[str, str]:
    words = text_key(label)
    return words if direct_order(label) == label else part_key(label), words
