"""Exact and complete look-ups among the headings that records have, by stored key."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property

from metacat.catalog.snapshot import Snapshot
from metacat.catalog.storage.database import IN_LIST, as_list, prefix_range
from metacat.text.headings import KEY_SEPARATOR


class HeadingsInUse:
    def __init__(self, catalog: Snapshot) -> None:
        self._database = catalog.database
        self._records = catalog.arrays.term_records

    @cached_property
    def schemes(self) -> frozenset[str]:
        """The vocabularies from which headings were assigned."""
        return frozenset(self._database.column("SELECT DISTINCT scheme FROM term_authorities"))

    def knows_scheme(self, scheme: str) -> bool:
        sql = "SELECT 1 FROM concepts WHERE scheme = ?"
        return scheme in self.schemes or bool(self._database.value(sql, scheme))

    def all_schemes(self) -> list[str]:
        of_thesauri = self._database.column("SELECT DISTINCT scheme FROM concepts")
        return sorted({*self.schemes, *of_thesauri} - {""})

    def ids(self, keys: Iterable[str]) -> dict[str, int]:
        rows = self._database.rows(f"SELECT key, id FROM terms WHERE key {IN_LIST}", as_list(keys))
        return {key: term_id for key, term_id in rows if self._records[term_id]}

    def keys_starting(self, start: str) -> list[str]:
        """Headings and concepts that begin so, without their further subdivisions."""
        sql = "SELECT key FROM {} WHERE key BETWEEN ?1 AND ?2 AND NOT instr(substr(key, ?3), '|')"
        both = f"{sql.format('terms')} UNION {sql.format('concepts')}"
        return self._database.column(both, *prefix_range(start), len(start) + 1)

    def joined_to(self, keys: Iterable[str]) -> dict[str, set[str]]:
        """For each concept, the headings that name it by another label."""
        return self._grouped(
            f"SELECT joins.key, terms.key FROM joins JOIN terms ON id = term "
            f"WHERE joins.key {IN_LIST}",
            keys,
        )

    def defining(self, keys: Iterable[str]) -> dict[str, set[str]]:
        """For each key, the vocabularies that have a concept with it."""
        return self._grouped(f"SELECT key, scheme FROM concepts WHERE key {IN_LIST}", keys)

    def holding(self, parts: Sequence[Collection[str]]) -> Iterator[tuple[int, str]]:
        """The id and key of each heading that has, for every part, one of its keys as a part."""
        settled = [key for keys in parts if len(keys) == 1 for key in keys]
        fewest = min((keys for keys in parts if len(keys) != 1), key=len, default=[""])
        sql = "SELECT id, key FROM terms WHERE id IN (SELECT rowid FROM term_words(?))"
        found: dict[int, str] = {}
        for key in fewest:
            needed = " ".join((key, *settled)).replace(KEY_SEPARATOR, " ").split()
            found.update(self._database.rows(sql, " ".join(f'"{word}"' for word in needed)))
        for term_id, key in found.items():
            own = key.split(KEY_SEPARATOR)
            if self._records[term_id] and all(any(k in keys for k in own) for keys in parts):
                yield term_id, key

    def _grouped(self, sql: str, keys: Iterable[str]) -> dict[str, set[str]]:
        groups: dict[str, set[str]] = {}
        for key, value in self._database.rows(sql, as_list(keys)):
            groups.setdefault(key, set()).add(value)
        return groups
