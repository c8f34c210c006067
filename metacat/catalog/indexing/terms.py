"""Gives each new heading a term id, and works out its tokens once."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.conditions import scheme_token
from metacat.catalog.database import Database
from metacat.catalog.entries import MAIN_HEADING, family_token, initials, initials_token
from metacat.catalog.generations import Arrays
from metacat.catalog.indexing.entries import add_entries
from metacat.catalog.indexing.words import WordIds
from metacat.catalog.profiles import ROLE_BITS, Integers, Role
from metacat.text.embedding import Pieces, unit, vectors_of
from metacat.text.headings import KEY_SEPARATOR, Heading, Kind, part_key
from metacat.text.identifiers import authority_key
from metacat.text.normalise import words

_REMEMBERED_HEADINGS = 150_000
_VECTOR_BATCH = 2_000


class IndexedHeading(NamedTuple):
    term_ids: tuple[int, ...]
    """The main heading's id, then one for each subdivision added."""
    word_ids: tuple[int, ...]
    tokens: tuple[int, ...]
    text: str
    scheme_tokens: str


class TermIds:
    def __init__(self, database: Database, word_ids: WordIds, arrays: Arrays) -> None:
        self._database = database
        self._words = word_ids
        self._earlier = arrays
        self._new_topics: dict[int, tuple[int, ...]] = {}
        self.count = len(arrays.term_records)
        self.indexed = lru_cache(_REMEMBERED_HEADINGS)(self._indexed)
        self._part_words = lru_cache(_REMEMBERED_HEADINGS)(self._words_of)
        self._note_authority = lru_cache(_REMEMBERED_HEADINGS)(self._store_authority)

    def vector_arrays(self, pieces: Pieces) -> tuple[Integers, NDArray[np.int8]]:
        """The ids and vectors of all topical main headings, earlier ones first."""
        topics = list(self._new_topics.values())
        blocks = [self._earlier.term_vectors]
        for start in range(0, len(topics), _VECTOR_BATCH):
            batch = topics[start : start + _VECTOR_BATCH]
            vectors = vectors_of(pieces[np.concatenate(batch)])
            sums = np.add.reduceat(vectors, np.cumsum([0, *map(len, batch[:-1])]))
            blocks.append(np.rint(unit(sums) * np.iinfo(np.int8).max).astype(np.int8))
        ids = np.array(list(self._new_topics), np.int32)
        return np.concatenate((self._earlier.vector_terms, ids)), np.concatenate(blocks)

    def _indexed(self, heading: Heading) -> IndexedHeading | None:
        if not part_key(heading.main):
            return None
        term_ids: list[int] = []
        word_ids: list[int] = []
        tokens: list[int] = []
        texts, keys = [], []
        for part, kind in ((heading.main, heading.kind), *heading.subdivisions):
            text, ids = self._part_words(part)
            if not ids:
                continue
            texts.append(text)
            keys.append(part_key(part))
            word_ids += ids
            parent = term_ids[-1] if term_ids else None
            term_ids.append(self._term_id(KEY_SEPARATOR.join(keys), parent, part, kind, word_ids))
            term_role, word_role = _roles(heading, is_main=parent is None)
            tokens.append(term_ids[-1] << ROLE_BITS | term_role)
            tokens += (word_id << ROLE_BITS | word_role for word_id in ids)
        self._note_authority(term_ids[0], heading.scheme, heading.uri)
        schemes = " ".join(scheme_token(heading.scheme, term_id) for term_id in term_ids)
        return IndexedHeading(
            tuple(term_ids), tuple(word_ids), tuple(tokens), " ".join(texts), schemes
        )

    def _words_of(self, part: str) -> tuple[str, tuple[int, ...]]:
        found = words(part)
        return " ".join(found), tuple(self._words[word] for word in found)

    def _term_id(
        self, key: str, parent: int | None, part: str, kind: Kind, word_ids: list[int]
    ) -> int:
        if known := self._database.row("SELECT id, part FROM terms WHERE key = ?", key):
            if parent is None and part != known[1]:
                self._note_spelling(known[0], key, part, known[1])
            return int(known[0])
        term_id = self.count
        self.count += 1
        self._database.run(
            "INSERT INTO terms VALUES (?, ?, ?, ?, ?)", term_id, key, parent, part, kind
        )
        tokens = [key.replace(KEY_SEPARATOR, " ")]
        tokens += (family_token(self._words.family_of[word_id]) for word_id in word_ids)
        if parent is None:
            tokens.append(MAIN_HEADING)
            if kind != "person" and (letters := initials(part)):
                tokens.append(initials_token(letters))
            add_entries(self._database, self._words, part, "official", key)
            if kind == "topic":
                self._new_topics[term_id] = tuple(word_ids)
        self._database.run(
            "INSERT INTO term_words (rowid, tokens) VALUES (?, ?)", term_id, " ".join(tokens)
        )
        return term_id

    def _note_spelling(self, term_id: int, key: str, part: str, shown: str) -> None:
        """Another library's or scheme's form of a known heading is one more way in."""
        add_entries(self._database, self._words, part, "official", key)
        if shown[0].islower() and part[0].isupper():
            self._database.run("UPDATE terms SET part = ? WHERE id = ?", part, term_id)

    def _store_authority(self, term_id: int, scheme: str, uri: str) -> None:
        self._database.run(
            "INSERT OR IGNORE INTO term_authorities VALUES (?, ?, ?)",
            term_id,
            scheme,
            uri and authority_key(uri),
        )


def _roles(heading: Heading, is_main: bool) -> tuple[Role, Role]:
    """The roles of one part's term token and of its words."""
    is_genre = heading.kind == "form"
    if not is_main:
        return Role.SUBDIVIDED_TERM, Role.FORM if is_genre else Role.SUBDIVISION
    if is_genre:
        return Role.FORM_TERM, Role.FORM
    return Role.MAJOR_TERM if heading.major else Role.TERM, Role.MAIN
