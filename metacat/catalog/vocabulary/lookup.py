"""Finds terms: by key, by the way in that was typed, by their words, or by meaning."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.conditions import Field, has
from metacat.catalog.storage.database import IN_LIST, Database, as_list, prefix_range
from metacat.catalog.storage.index import Index
from metacat.catalog.vocabulary import entries
from metacat.catalog.vocabulary.entries import EntryKind, Way
from metacat.catalog.vocabulary.terms import Renaming, Term
from metacat.text.embedding import Vectors
from metacat.text.headings import LABEL_SEPARATOR, heading_key

_MOST_SCANNED = 3_000
_VECTOR_BLOCK = 1_024


class EntryTerm(NamedTuple):
    """A way in: `label` as its source writes it, leading to the term with key `target`."""

    form: str
    way: Way
    target: str
    label: str
    kind: EntryKind


class Vocabulary:
    def __init__(self, database: Database, index: Index, renaming: Renaming | None = None) -> None:
        self._database = database
        self._index = index
        self._records = index.arrays.term_records
        self.renaming = renaming or Renaming()
        self.with_key = lru_cache(20_000)(self._with_key)

    def renamed(self, renaming: Renaming) -> "Vocabulary":
        return Vocabulary(self._database, self._index, renaming)

    def term(self, label: str) -> Term | None:
        return self.with_key(heading_key(label))

    def with_ids(self, ids: Iterable[int]) -> list[Term]:
        """In the order given, each term once."""
        ids = list(map(int, ids))
        keys = dict(
            self._database.rows(f"SELECT id, key FROM terms WHERE id {IN_LIST}", as_list(ids))
        )
        return list(dict.fromkeys(filter(None, (self.with_key(keys[i]) for i in ids))))

    def in_use(self, keys: Sequence[str]) -> list[Term]:
        """Those of these terms that records have, most used first."""
        stored = as_list(stored for key in keys for stored in self.renaming.stored_keys(key))
        sql = f"SELECT key FROM terms WHERE key {IN_LIST} UNION SELECT key FROM joins WHERE key "
        terms = dict.fromkeys(
            map(self.with_key, self._database.column(sql + IN_LIST, stored, stored))
        )
        return sorted((t for t in terms if t and t.records), key=lambda term: -term.records)

    def official(self, term: Term) -> Term:
        """The concept that a heading in use has joined, or else the heading itself."""
        key = self._database.value(f"SELECT key FROM joins WHERE term {IN_LIST}", as_list(term.ids))
        return (key and self.with_key(key)) or term

    def subdivisions(self, term: Term, limit: int) -> list[Term]:
        """The most used headings that add one subdivision to this one."""
        sql = f"SELECT id FROM terms WHERE parent {IN_LIST}"
        return self._most_used(self._database.column(sql, as_list(term.ids)), limit)

    def entries(self, form: str) -> list[EntryTerm]:
        return self._entries("form = ?", form)

    def entries_in_families(self, families: Sequence[int]) -> list[EntryTerm]:
        return self._entries("families = ?", entries.families_key(families))

    def entries_from(self, form: str, limit: int, *, backwards: bool = False) -> list[EntryTerm]:
        """Entries as filed, alphabetically from `form` on, or back from just before it."""
        place = "form < ? {} ORDER BY form DESC" if backwards else "form >= ? {} ORDER BY form"
        shown = "AND way = 'filed' AND kind != 'hidden'"
        return self._entries(f"{place.format(shown)} LIMIT ?", form, limit)

    def references_starting(self, start: str, limit: int) -> list[EntryTerm]:
        """See references with this beginning that lead to a heading in use."""
        return self._entries(
            "form BETWEEN ? AND ? AND kind IN ('alternative', 'translation') "
            "AND target IN (SELECT key FROM terms) LIMIT ?",
            *prefix_range(start),
            limit,
        )

    def containing(
        self,
        limit: int,
        *,
        words: Iterable[str] = (),
        families: Iterable[int] = (),
        word_starting: str = "",
        main_only: bool = True,
    ) -> list[Term]:
        """The most used headings that hold all these words and a word of each family."""
        needed = [*map(_quoted, words), *map(self._any_member, families)]
        if word_starting:
            needed.append(_quoted(word_starting) + "*")
        if not needed:
            return []
        sql = f"SELECT rowid FROM {'main_words' if main_only else 'term_words'}(?) LIMIT ?"
        found = self._database.column(sql, " AND ".join(needed), _MOST_SCANNED)
        return self._most_used(found, limit)

    def with_initials(self, letters: str, limit: int) -> list[Term]:
        return self.containing(limit, words=[entries.initials_token(letters)])

    def nearest(self, direction: Vectors, limit: int) -> list[tuple[Term, float]]:
        """The topical headings closest to a unit vector, each with its cosine."""
        ids, vectors = self._index.arrays.vector_terms, self._index.arrays.term_vectors
        cosines = np.zeros(len(ids), np.float32)
        for start in range(0, len(ids), _VECTOR_BLOCK):
            block = slice(start, start + _VECTOR_BLOCK)
            cosines[block] = vectors[block].astype(np.float32) @ direction
        cosines *= (self._records[ids] > 0) / np.iinfo(np.int8).max
        return [
            (term, float(cosines[place]))
            for place in _highest(cosines, limit)
            for term in self.with_ids([ids[place]])
        ]

    def _any_member(self, family: int) -> str:
        members = self._database.column("SELECT word FROM words WHERE family = ?", family)
        return f"({' OR '.join(map(_quoted, members or ['_']))})"

    def _most_used(self, ids: list[int], limit: int) -> list[Term]:
        found = np.array(ids, np.int32)
        counts = self._records[found]
        best = _highest(counts, limit)
        return self.with_ids(found[best[counts[best] > 0]])

    def _entries(self, condition: str, *parameters: object) -> list[EntryTerm]:
        sql = f"SELECT DISTINCT form, way, target, label, kind FROM entries WHERE {condition}"
        return [EntryTerm(*row) for row in self._database.rows(sql, *parameters)]

    def _with_key(self, key: str) -> Term | None:
        if not (key := self.renaming.key(key)):
            return None
        keys = as_list(self.renaming.stored_keys(key))
        in_use = [
            row
            for row in self._database.rows(
                f"SELECT id, kind FROM terms WHERE key {IN_LIST} UNION ALL "
                f"SELECT id, kind FROM joins JOIN terms ON id = term WHERE joins.key {IN_LIST}",
                *(keys, keys),
            )
            if self._records[row[0]]
        ]
        concept = self._database.row(
            f"SELECT label, kind FROM concepts WHERE key {IN_LIST} AND NOT deprecated", keys
        )
        if not in_use:
            return concept and Term(key, self.renaming.label(concept[0]), concept[1], (), 0)
        ids = tuple(dict.fromkeys(term_id for term_id, _ in in_use))
        label = self._label(ids[0])
        if concept and heading_key(label) != heading_key(concept[0]):
            label = concept[0]
        return Term(key, self.renaming.label(label), in_use[0][1], ids, self._count(ids))

    def _label(self, term_id: int) -> str:
        parent, part = self._database.row("SELECT parent, part FROM terms WHERE id = ?", term_id)
        return f"{self._label(parent)}{LABEL_SEPARATOR}{part}" if parent else str(part)

    def _count(self, ids: tuple[int, ...]) -> int:
        if len(ids) == 1:
            return int(self._records[ids[0]])
        return self._index.store.count(has(Field.UNDER, *ids))


def _quoted(token: str) -> str:
    return '"{}"'.format(token.replace('"', '""'))


def _highest(values: NDArray[Any], limit: int) -> NDArray[np.intp]:
    """The places of the highest values, earlier ones first among equals. Only those are sorted."""
    places = np.arange(len(values))
    if 0 < limit < len(values):
        places = np.flatnonzero(values >= np.partition(values, -limit)[-limit])
    return places[np.argsort(-values[places], kind="stable")[:limit]]
