"""The links, scope notes and unofficial terms of the imported thesauri, by term key."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from metacat.catalog.storage.database import IN_LIST, Database, as_list
from metacat.model import Relation

_MAPS_TO_UNLOADED = """relation LIKE '%match' AND link.uri != '' AND origin.key != ''
    AND NOT EXISTS (SELECT 1 FROM concepts WHERE uri = link.uri AND key != '')"""
_REVERSED: dict[str, Relation] = {"broad_match": "narrow_match", "narrow_match": "broad_match"}


class Edge(NamedTuple):
    relation: Relation
    other: str
    scheme: str
    other_scheme: str


class Thesaurus:
    def __init__(self, database: Database) -> None:
        self._database = database

    def edges_of(self, keys: Iterable[str]) -> list[tuple[str, Edge]]:
        """Every link from these terms, mappings to other schemes included."""
        sql = f"SELECT key, relation, other, scheme, other_scheme FROM edges WHERE key {IN_LIST}"
        return [(key, Edge(*edge)) for key, *edge in self._database.rows(sql, as_list(keys))]

    def mappings_to_headings(self, keys: Iterable[str]) -> list[tuple[str, Edge]]:
        """Mappings into a thesaurus that is not loaded, whose addresses records cite in $0."""
        mappings = self._mappings(f"origin.key {IN_LIST}", keys)
        cited = self._cited(f"uri {IN_LIST}", mappings) if mappings else {}
        return [
            (key, Edge(relation, other, scheme, other_scheme))
            for uri, headings in cited.items()
            for other, other_scheme in headings
            for key, scheme, relation in mappings[uri]
        ]

    def mappings_from_headings(self, keys: Iterable[str]) -> list[tuple[str, Edge]]:
        """The same mappings, followed backwards."""
        cited = self._cited(f"key {IN_LIST}", keys)
        mappings = self._mappings(f"link.uri {IN_LIST}", cited) if cited else {}
        return [
            (key, Edge(_REVERSED.get(relation, relation), other, scheme, other_scheme))
            for uri, concepts in mappings.items()
            for other, other_scheme, relation in concepts
            for key, scheme in cited[uri]
        ]

    def leading_edges(self, key: str, limit: int) -> list[tuple[Relation, str, int]]:
        """Each link, with how many links the term at its other end has.

        A hub has too many narrower terms to follow, so those in use come first.
        """
        return self._database.rows(
            "SELECT relation, other, (SELECT count(*) FROM edges WHERE key = leading.other) "
            "FROM (SELECT relation, other FROM edges WHERE key = ? "
            "ORDER BY relation = 'narrower', other NOT IN (SELECT key FROM terms) LIMIT ?) leading",
            *(key, limit),
        )

    def equivalents(self, key: str) -> list[str]:
        sql = "SELECT other FROM edges WHERE key = ? AND relation IN ('exact_match', 'close_match')"
        return self._database.column(sql, key)

    def note(self, keys: Sequence[str]) -> str:
        sql = f"SELECT note FROM concepts WHERE key {IN_LIST} AND note != ''"
        return self._database.value(sql, as_list(keys)) or ""

    def used_for(self, keys: Sequence[str]) -> list[str]:
        return self._database.column(
            "SELECT DISTINCT text FROM concepts JOIN labels ON concept = id "
            f"WHERE key {IN_LIST} AND labels.kind = 'alternative' ORDER BY text",
            as_list(keys),
        )

    def _mappings(self, condition: str, values: Iterable[str]) -> dict[str, list[Any]]:
        return self._by_address(
            "SELECT link.uri, origin.key, origin.scheme, relation FROM links AS link "
            "JOIN concepts AS origin ON origin.id = link.concept "
            f"WHERE {condition} AND {_MAPS_TO_UNLOADED}",
            values,
        )

    def _cited(self, condition: str, values: Iterable[str]) -> dict[str, list[Any]]:
        return self._by_address(
            "SELECT uri, key, scheme FROM term_authorities JOIN terms ON id = term "
            f"WHERE uri != '' AND {condition}",
            values,
        )

    def _by_address(self, sql: str, values: Iterable[str]) -> dict[str, list[Any]]:
        found: dict[str, list[Any]] = {}
        for uri, *rest in self._database.rows(sql, as_list(values)):
            found.setdefault(uri, []).append(rest)
        return found
