"""Writes the next generation to the shards, beside the one that readers see."""

import secrets
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from functools import partial

from metacat.catalog.cluster import tables
from metacat.catalog.cluster.config import Cluster, Server
from metacat.catalog.cluster.connection import Connection
from metacat.catalog.cluster.labels import SELECT_LABELS, Label, fault
from metacat.catalog.cluster.shard import LARGEST_BLOB, Shard
from metacat.catalog.cluster.tables import NEVER, POSTINGS, RECORDS
from metacat.catalog.database import IN_LIST, Database, as_list
from metacat.catalog.store import Posting
from metacat.errors import CatalogError

# A write may have to wait while the engine merges or saves its index.
_PATIENCE = 100


class ClusterWriter:
    def __init__(self, database: Database, cluster: Cluster, is_rebuild: bool) -> None:
        self._database = database
        self._cluster = cluster
        self._committed = database.state("generation")
        self._generation = self._committed + 1
        self._last_committed_number = database.state("last_number")
        self._is_rebuild = is_rebuild
        self._oldest = max(self._check_label(server) for server in cluster.shards)
        self._catalog = database.state("cluster") or secrets.randbits(62) + 1
        database.set_state("cluster", self._catalog)
        database.set_state("cluster_shards", len(cluster.shards))
        database.set_state("cluster_rebuilds", database.state("cluster_rebuilds") + is_rebuild)
        self._postings = tables.postings_in_use(database)
        self._awaiting_posting: dict[int, Shard] = {}
        self._removed: dict[Shard, list[int]] = defaultdict(list)
        self._shards = {
            server: Shard(server, _PATIENCE * cluster.timeout, self._generation)
            for server in cluster.shards
        }
        with ExitStack() as on_failure:
            on_failure.callback(self.close, committed=False)
            for shard in self._shards.values():
                self._undo_unfinished_update(shard)
            on_failure.pop_all()

    def keep(self, number: int, record_id: str, packed: bytes) -> None:
        if len(packed) > LARGEST_BLOB:
            raise CatalogError(
                f"Record {record_id} is too large for a cluster: {len(packed):,} bytes when "
                f"compressed, and the limit is {LARGEST_BLOB:,}."
            )
        shard = self._awaiting_posting[number] = self._shards[self._cluster.shard_of(record_id)]
        shard.keep(number, packed)

    def post(self, posting: Posting) -> None:
        shard = self._awaiting_posting.pop(posting.number, None) or self._holder(posting.number)
        shard.post(self._postings, posting)

    def packed(self, numbers: Sequence[int]) -> Mapping[int, bytes]:
        found: dict[int, bytes] = {}
        for shard, held in self._by_shard(numbers).items():
            run = partial(shard.run, flush=max(held) > self._last_committed_number)
            found |= tables.blobs(run, RECORDS, held, self._generation)
            if lost := [number for number in held if number not in found]:
                raise CatalogError(f"The cluster's {shard.server} has lost record {lost[0]}.")
        return found

    def remove(self, number: int) -> None:
        self._removed[self._holder(number)].append(number)

    def prepare(self) -> None:
        for shard, numbers in self._removed.items():
            for listed in tables.id_filters(numbers):
                for table in (RECORDS, self._postings):
                    shard.run(f"UPDATE {table} SET removed_in = {self._generation} WHERE {listed}")
        self._check_counts()
        self._clear_out_earlier_generations()
        self._write_labels(self._committed)

    def close(self, committed: bool) -> None:
        """A failed update is left for the next to undo: Ctrl-C may have hidden a commit."""
        if committed:
            # The update stands, whatever happens to a shard now.
            with suppress(CatalogError):
                self._write_labels(self._generation)
        for shard in self._shards.values():
            shard.close()

    def _check_label(self, server: Server) -> int:
        """Refuse a shard that writing could harm. Returns the oldest generation that it holds."""
        with closing(Connection(server, self._cluster.timeout)) as connection:
            label = next((Label(*row) for row in connection.run(SELECT_LABELS)), None)
        cause = fault(label, self._database)
        if label and not cause:
            if label.id != self._cluster.shards.index(server) + 1:
                cause = f"was shard {label.id}: the order of the shards cannot change"
            elif label.committed > self._committed:
                cause = "has had imports that this folder has not: is the folder an old copy?"
        if cause:
            raise CatalogError(f"Nothing was changed. The cluster's {server} {cause}")
        return label.oldest if label else 0

    def _undo_unfinished_update(self, shard: Shard) -> None:
        if self._is_rebuild:
            shard.run(f"TRUNCATE RTINDEX {self._postings}")
        for table in (RECORDS, *POSTINGS):
            shard.run(f"DELETE FROM {table} WHERE added_in = {self._generation}")
            shard.run(
                f"UPDATE {table} SET removed_in = {NEVER} WHERE removed_in = {self._generation}"
            )

    def _check_counts(self) -> None:
        expected = self._database.value("SELECT count(*) FROM records")
        for table in (RECORDS, self._postings):
            if (held := self._count(table, tables.visible_in(self._generation))) != expected:
                raise CatalogError(
                    f"Nothing was changed. The shards should hold {expected:,} rows of {table}, "
                    f"but hold {held:,}."
                )

    def _clear_out_earlier_generations(self) -> None:
        """What the last update retired has waited until now, for the sessions that were open."""
        retired = f"removed_in <= {self._committed}"
        (spare,) = set(POSTINGS) - {self._postings}
        if self._is_rebuild or self._count(RECORDS, retired) or self._count(spare, "id > 0"):
            self._oldest = self._committed
            self._write_labels(self._committed)
            for shard in self._shards.values():
                shard.run(f"DELETE FROM {RECORDS} WHERE {retired}")
                shard.run(f"DELETE FROM {self._postings} WHERE {retired}")
                if not self._is_rebuild:
                    shard.run(f"TRUNCATE RTINDEX {spare}")

    def _write_labels(self, committed: int) -> None:
        for place, shard in enumerate(self._shards.values(), start=1):
            label = Label(place, self._catalog, self._generation, committed, self._oldest)
            shard.run(label.statement())

    def _count(self, table: str, where: str) -> int:
        statement = f"SELECT COUNT(*) FROM {table} WHERE {where}"
        return sum(count for shard in self._shards.values() for (count,) in shard.run(statement))

    def _holder(self, number: int) -> Shard:
        (shard,) = self._by_shard([number])
        return shard

    def _by_shard(self, numbers: Sequence[int]) -> dict[Shard, list[int]]:
        held = defaultdict(list)
        sql = f"SELECT number, id FROM records WHERE number {IN_LIST}"
        for number, record_id in self._database.run(sql, as_list(numbers)):
            held[self._shards[self._cluster.shard_of(record_id)]].append(number)
        return held
