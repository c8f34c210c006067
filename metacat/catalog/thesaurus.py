"""The links, scope notes and unofficial terms of the imported thesauri, by term key."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from metacat.catalog.database import IN_LIST, Database, as_list
from metacat.catalog.model import Relation

_WITHIN_SCHEME = "relation IN ('broader', 'narrower', 'related')"


class Edge(NamedTuple):
    relation: Relation
    other: str
    scheme: str
    other_scheme: str


class Thesaurus:
    def __init__(self, database: Database) -> None:
        self._database = database

    def edges(self, key: str) -> list[Edge]:
        """Every link from a term, mappings to other schemes included."""
        sql = "SELECT relation, other, scheme, other_scheme FROM edges WHERE key = ?"
        return [Edge(*row) for row in self._database.run(sql, key)]

    def neighbour_counts(self, keys: Iterable[str]) -> dict[str, int]:
        sql = (
            f"SELECT key, count(DISTINCT other) FROM edges WHERE key {IN_LIST} AND {_WITHIN_SCHEME}"
        )
        return dict(self._database.run(f"{sql} GROUP BY key", as_list(keys)))

    def note(self, keys: Sequence[str]) -> str:
        sql = f"SELECT note FROM concepts WHERE key {IN_LIST} AND note != ''"
        return self._database.value(sql, as_list(keys)) or ""

    def used_for(self, keys: Sequence[str]) -> list[str]:
        return self._database.column(
            "SELECT DISTINCT text FROM concepts JOIN labels ON concept = id "
            f"WHERE key {IN_LIST} AND labels.kind = 'alternative' ORDER BY text",
            as_list(keys),
        )
