"""Reads the cluster through its coordinator, which does the fan-out and the merging."""

import re
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from threading import local

from metacat.catalog.conditions import Clue, Condition, all_of
from metacat.catalog.storage.cluster.config import Cluster
from metacat.catalog.storage.cluster.connection import ConnectionPool, RefusedError, Rows
from metacat.catalog.storage.cluster.labels import SELECT_LABELS, Label, fault
from metacat.catalog.storage.cluster.queries import RANKER, matching, ranking, score
from metacat.catalog.storage.cluster.tables import RECORDS, blobs, postings_in_use, visible_in
from metacat.catalog.storage.database import IN_LIST, Database, as_list
from metacat.errors import CatalogError

_FIRST_PAGE = 1000
_LARGEST_PAGE = 100_000
_ONLY_STATISTICS = "query word(s) mismatch"
"""A wildcard stood for different words in different parts of an index. No match is lost."""


class _ThreadState(local):
    def __init__(self) -> None:
        self.warnings: list[str] = []


class ClusterStore:
    def __init__(self, database: Database, cluster: Cluster) -> None:
        self._database = database
        self._cluster = cluster
        self._generation = database.state("generation")
        self._postings = postings_in_use(database)
        self._score = score(database.state("cluster_words") / max(database.state("size"), 1))
        # The coordinator must have time to give up on a shard, and to say so.
        self._connections = ConnectionPool(cluster.coordinator, 2 * cluster.timeout + 1)
        self._thread = _ThreadState()
        with ExitStack() as on_failure:
            on_failure.callback(self.close)
            self._check_labels()
            on_failure.pop_all()

    def best(self, clues: Sequence[Clue], within: Condition, limit: int) -> list[int]:
        if not clues or not (limit := min(limit, self._database.state("size"))):
            return []
        rows = self._ask(
            f"SELECT id, {self._score} AS score {self._source(ranking(clues, within))} "
            f"ORDER BY score DESC, id ASC LIMIT {limit} OPTION max_matches={limit}, {RANKER}"
        )
        return [number for number, _ in rows]

    def select(self, within: Condition, limit: int | None = None) -> list[int]:
        """Page by page, because the engine keeps only `max_matches` of a query's matches."""
        wanted = self._database.state("size") if limit is None else limit
        source = self._source(matching(within))
        numbers: list[int] = []
        last_age, page = 0, _FIRST_PAGE
        while (size := min(page, wanted - len(numbers))) > 0:
            rows = self._ask(
                f"SELECT id, age {source} AND age > {last_age} "
                f"ORDER BY age ASC LIMIT {size} OPTION max_matches={size}, ranker=none"
            )
            numbers += [number for number, _ in rows]
            if len(rows) < size:
                break
            last_age, page = rows[-1][1], min(10 * page, _LARGEST_PAGE)
        return numbers

    def count(self, within: Condition) -> int:
        rows = self._ask(f"SELECT COUNT(*) {self._source(matching(within))} OPTION ranker=none")
        return sum(count for (count,) in rows)

    def counts(self, within: Condition, conditions: Sequence[Condition]) -> list[int]:
        return [self.count(all_of([within, each])) for each in conditions]

    def tokens(self, numbers: Sequence[int]) -> Mapping[int, bytes]:
        return blobs(self._ask, self._postings, self._in_catalog(numbers))

    def packed(self, numbers: Sequence[int]) -> Mapping[int, bytes]:
        return blobs(self._ask, RECORDS, self._in_catalog(numbers))

    def take_warnings(self) -> list[str]:
        if not self._thread.warnings:
            self._check_labels()
        warnings, self._thread.warnings = self._thread.warnings, []
        return list(dict.fromkeys(warnings))

    def close(self) -> None:
        self._connections.close()

    def _in_catalog(self, numbers: Sequence[int]) -> list[int]:
        sql = f"SELECT number FROM records WHERE number {IN_LIST}"
        return self._database.column(sql, as_list(numbers))

    def _source(self, query: str) -> str:
        return f"FROM {self._postings} WHERE MATCH('{query}') AND {visible_in(self._generation)}"

    def _ask(self, statement: str) -> Rows:
        return self._answer(statement)[0]

    def _answer(self, statement: str) -> tuple[Rows, bool]:
        """The rows, and whether they are all. A shard that fails is no error to the engine."""
        try:
            with self._connections.borrowed() as coordinator:
                rows = coordinator.run(statement)
                meta = coordinator.run("SHOW META LIKE 'warning'")
        except RefusedError as error:
            if re.search("connect|timed out", str(error)):
                raise CatalogError("No shard answered. See: metacat cluster status") from error
            raise
        troubles = [
            line.strip("\0")
            for _, warning in meta
            for line in warning.split(";\n")
            if _ONLY_STATISTICS not in line
        ]
        for line in troubles:
            silent = (s for s in self._cluster.shards if f" {s.host}:{s.agent_port}:" in line)
            self._warn(next((f"{shard} did not answer" for shard in silent), line))
        return rows, not troubles

    def _check_labels(self) -> None:
        rows, is_whole = self._answer(SELECT_LABELS)
        labels = {row[0]: Label(*row) for row in rows}
        if any(label.catalog != self._database.state("cluster") for label in labels.values()):
            raise CatalogError(
                f"The cluster's {self._cluster.coordinator} serves another catalog's records."
            )
        if any(label.oldest > self._generation for label in labels.values()):
            self._warn("the catalog has changed since this session began, so start a new one")
        for place, shard in enumerate(self._cluster.shards, start=1):
            if (is_whole or place in labels) and (
                cause := fault(labels.get(place), self._database)
            ):
                self._warn(f"{shard} {cause}")

    def _warn(self, cause: str) -> None:
        self._thread.warnings.append(f"Results may be incomplete: {cause}.")
