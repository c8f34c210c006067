"""Gives each new heading a term id, and works out its tokens once."""

from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.conditions import scheme_token
from metacat.catalog.database import Database
from metacat.catalog.entries import family_token, initials, initials_token
from metacat.catalog.generations import Arrays
from metacat.catalog.indexing.analysis import Parts, Subject
from metacat.catalog.indexing.entries import add_entries
from metacat.catalog.indexing.tokens import token, tokens
from metacat.catalog.indexing.words import WordIds
from metacat.catalog.profiles import Integers, Role
from metacat.text.embedding import Pieces, unit, vectors_of
from metacat.text.headings import KEY_SEPARATOR, Kind, part_key
from metacat.text.normalise import words

_REMEMBERED = 50_000
_MOST_IDS_HELD = 500_000
_VECTOR_BATCH = 2_000
_FINDABLE = "INSERT INTO {} (rowid, tokens) VALUES (?, ?)"


class IndexedHeading(NamedTuple):
    """A heading's share of a record's profile and of five index fields."""

    tokens: bytes
    word_count: int
    families: str
    subject: str
    heading: str
    under: str
    scheme: str


class _Wording(NamedTuple):
    key: str
    text: str
    word_ids: tuple[int, ...]
    families: str


class _Term(NamedTuple):
    ids: tuple[int, ...]
    """The main heading's id, then one for each subdivision added."""
    wording: _Wording
    tokens: bytes
    """All but the token that opens the heading."""


class TermIds:
    def __init__(self, database: Database, word_ids: WordIds, arrays: Arrays) -> None:
        self._database = database
        self._words = word_ids
        self._earlier = arrays
        self._must_look_up = len(arrays.term_records) > 1
        self._ids: dict[str, int] = {}
        self._in_lower_case: set[int] = set()
        self._new_topics: dict[int, tuple[int, ...]] = {}
        self.count = len(arrays.term_records)
        self.main_terms_met: set[int] = set()
        self.indexed = lru_cache(_REMEMBERED)(self._indexed)
        self._term = lru_cache(_REMEMBERED)(self._term_of)
        self._wording = lru_cache(_REMEMBERED)(self._wording_of)
        self._note_authority = lru_cache(_REMEMBERED)(self._store_authority)

    def forget(self) -> None:
        """Free the caches, which refer back to this object and would otherwise linger."""
        for cache in (self.indexed, self._term, self._wording, self._note_authority):
            cache.cache_clear()
        self._ids.clear()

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

    def _indexed(self, subject: Subject) -> IndexedHeading:
        parts, scheme, authority, is_major = subject
        ids, wording, later_tokens = self._term(parts)
        self._note_authority(ids[0], scheme, authority)
        role = Role.FORM_TERM if _is_genre(parts) else Role.MAJOR_TERM if is_major else Role.TERM
        return IndexedHeading(
            token(role, ids[0]) + later_tokens,
            len(wording.word_ids),
            wording.families,
            wording.text,
            str(ids[-1]),
            " ".join(map(str, ids)),
            " ".join([scheme_token(scheme, term_id) for term_id in ids]),
        )

    def _term_of(self, parts: Parts) -> _Term:
        part, kind = parts[-1]
        is_genre = _is_genre(parts)
        if len(parts) == 1:
            own = self._wording(part)
            role = Role.FORM if is_genre else Role.MAIN
            return _Term((self._main_id(part, kind, own),), own, tokens(role, own.word_ids))
        ids, before, earlier_tokens = self._term(parts[:-1])
        own = self._wording(part)
        whole = _Wording(
            before.key + KEY_SEPARATOR + own.key,
            f"{before.text} {own.text}",
            before.word_ids + own.word_ids,
            f"{before.families} {own.families}",
        )
        term_id = self._known(whole.key) or self._add(whole, ids[-1], part, kind)
        own_tokens = token(Role.SUBDIVIDED_TERM, term_id)
        own_tokens += tokens(Role.FORM if is_genre else Role.SUBDIVISION, own.word_ids)
        return _Term((*ids, term_id), whole, earlier_tokens + own_tokens)

    def _wording_of(self, part: str) -> _Wording:
        found = words(part)
        ids = tuple(map(self._words.__getitem__, found))
        return _Wording(part_key(part), " ".join(found), ids, self._words.family_text(ids))

    def _main_id(self, part: str, kind: Kind, wording: _Wording) -> int:
        term_id = self._known(wording.key) or self._add(wording, None, part, kind)
        if term_id in self._in_lower_case and part[0].isupper():
            self._in_lower_case.remove(term_id)
            self._database.flush()
            self._database.run("UPDATE terms SET part = ? WHERE id = ?", part, term_id)
        # Another library's or scheme's form of a known heading is one more way in.
        add_entries(self._database, self._words, part, "official", wording.key)
        self.main_terms_met.add(term_id)
        return term_id

    def _known(self, key: str) -> int | None:
        sql = "SELECT id, part FROM terms WHERE key = ?"
        if key not in self._ids and self._must_look_up and (row := self._database.row(sql, key)):
            self._remember(key, *row)
        return self._ids.get(key)

    def _remember(self, key: str, term_id: int, part: str) -> None:
        if len(self._ids) == _MOST_IDS_HELD:
            self._database.flush()
            self._ids.clear()
            self._must_look_up = True
        self._ids[key] = term_id
        if part[0].islower():
            self._in_lower_case.add(term_id)

    def _add(self, wording: _Wording, parent: int | None, part: str, kind: Kind) -> int:
        term_id = self.count
        self.count += 1
        self._remember(wording.key, term_id, part)
        findable_by = [wording.key.replace(KEY_SEPARATOR, " ")]
        findable_by += [family_token(self._words.family_of[i]) for i in wording.word_ids]
        self._database.defer(
            "INSERT INTO terms VALUES (?, ?, ?, ?, ?)", (term_id, wording.key, parent, part, kind)
        )
        self._database.defer(_FINDABLE.format("term_words"), (term_id, " ".join(findable_by)))
        if parent is None:
            if kind != "person" and (letters := initials(part)):
                findable_by.append(initials_token(letters))
            self._database.defer(_FINDABLE.format("main_words"), (term_id, " ".join(findable_by)))
            if kind == "topic":
                self._new_topics[term_id] = wording.word_ids
        return term_id

    def _store_authority(self, term_id: int, scheme: str, authority: str) -> None:
        self._database.defer(
            "INSERT OR IGNORE INTO term_authorities VALUES (?, ?, ?)", (term_id, scheme, authority)
        )


def _is_genre(parts: Parts) -> bool:
    return parts[0][1] == "form"
