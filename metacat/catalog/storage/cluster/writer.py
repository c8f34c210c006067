"""Writes the next generation to the shards, beside the one that readers see."""

import secrets
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from functools import partial

from metacat.catalog.storage.cluster import tables
from metacat.catalog.storage.cluster.config import Cluster, Server
from metacat.catalog.storage.cluster.connection import Connection
from metacat.catalog.storage.cluster.labels import SELECT_LABELS, Label, fault
from metacat.catalog.storage.cluster.shard import LARGEST_BLOB, Shard
from metacat.catalog.storage.cluster.tables import NEVER, POSTINGS, RECORDS
from metacat.catalog.storage.database import IN_LIST, Database, as_list
from metacat.catalog.storage.store import Posting
from metacat.errors import CatalogError

# A write may have to wait while the engine merges or saves its index.
_PATIENCE = 100


class ClusterWriter:
    def __init__(self, database: Database, cluster: Cluster, is_rebuild: bool) -> None:
        self._database = database
        self._cluster = cluster
        self._committed = database.state("generation")
        self._generation = self._committed + 1
        self._visible = tables.visible_in(self._generation)
        self._last_committed_number = database.state("last_number")
        self._oldest = max(self._check_label(server) for server in cluster.shards)
        self._catalog = database.state("cluster") or secrets.randbits(62) + 1
        database.set_state("cluster", self._catalog)
        database.set_state("cluster_shards", len(cluster.shards))
        self._earlier_postings = tables.postings_in_use(database)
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
            self._undo_unfinished_update()
            on_failure.pop_all()

    def keep(self, number: int, record_id: str, packed: bytes) -> None:
        if len(packed) > LARGEST_BLOB:
            raise CatalogError(
                f"Record {record_id} is too large for a cluster: {len(packed):,} bytes when "
                f"compressed, and the limit is {LARGEST_BLOB:,}."
            )
        shard = self._awaiting_posting[number] = self._shards[self._cluster.shard_of(record_id)]
        shard.keep(number, packed)

    def repack(self, number: int, packed: bytes) -> None:
        """A shard's row lies outside the catalog's transaction, so it stays as it is."""

    def post(self, posting: Posting) -> None:
        shard = self._awaiting_posting.pop(posting.number, None) or self._holder(posting.number)
        shard.post(self._postings, posting)

    def packed(self, numbers: Sequence[int]) -> Mapping[int, bytes]:
        found: dict[int, bytes] = {}
        for shard, held in self._by_shard(numbers).items():
            run = partial(shard.run, flush=max(held) > self._last_committed_number)
            found |= tables.blobs(run, RECORDS, held)
            if lost := [number for number in held if number not in found]:
                raise CatalogError(f"The cluster's {shard.server} has lost record {lost[0]}.")
        return found

    def remove(self, number: int) -> None:
        self._removed[self._holder(number)].append(number)

    def end_changes(self) -> None:
        """The shards have been indexing all along."""

    def prepare(self) -> None:
        for shard, numbers in self._removed.items():
            shard.set_removed_in(self._postings, self._generation, tables.id_filters(numbers))
        self._check_counts()
        words = self._total("SUM(BIGINT(words))", self._postings, self._visible)
        self._database.set_state("cluster_words", words)
        self._clear_out_earlier_generations()
        for shard in self._shards.values():
            shard.save(RECORDS, *POSTINGS)
        self._write_labels(prepared=self._generation, committed=self._committed)

    def close(self, committed: bool) -> None:
        """A failed update is left for the next to undo: Ctrl-C may have hidden a commit."""
        if committed:
            # The update stands, whatever happens to a shard now.
            with suppress(CatalogError):
                self._write_labels(prepared=self._generation, committed=self._generation)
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
                cause = "has had later imports than this folder, which must be an old copy"
        if cause:
            raise CatalogError(f"Nothing was changed. The cluster's {server} {cause}.")
        return label.oldest if label else 0

    def _undo_unfinished_update(self) -> None:
        for shard in self._shards.values():
            shard.begin()
            for table in (RECORDS, *POSTINGS):
                shard.run(f"DELETE FROM {table} WHERE added_in = {self._generation}")
            marked = f"removed_in = {self._generation}"
            if shard.run(f"SELECT id FROM {self._postings} WHERE {marked} LIMIT 1"):
                shard.set_removed_in(self._postings, NEVER, [marked])
        if self._postings != self._earlier_postings:
            self._empty(self._postings)

    def _check_counts(self) -> None:
        expected = self._database.value("SELECT count(*) FROM records")
        posted = self._count(self._postings, self._visible)
        stored = self._count(RECORDS, "id > 0")
        if posted != expected or stored < expected:
            raise CatalogError(
                f"Nothing was changed. The shards should have {expected:,} records, but they "
                f"store {stored:,} and can find {posted:,}. "
                "Unless a shard has just restarted, run: metacat check"
            )

    def _clear_out_earlier_generations(self) -> None:
        """What the last update retired has waited until now, for the sessions that were open."""
        table, retired = self._earlier_postings, f"removed_in <= {self._committed}"
        if self._count(table, retired):
            self._give_up_earlier_generations()
            for shard in self._shards.values():
                select = f"SELECT id FROM {table} WHERE {retired} LIMIT {tables.MOST_LISTED}"
                while numbers := [number for (number,) in shard.run(select)]:
                    (listed,) = tables.id_filters(numbers)
                    shard.run(f"DELETE FROM {RECORDS} WHERE {listed}")
                    shard.run(f"DELETE FROM {table} WHERE {listed}")
        for spare in set(POSTINGS) - {self._postings, self._earlier_postings}:
            self._empty(spare)

    def _empty(self, table: str) -> None:
        if self._count(table, "id > 0"):
            self._give_up_earlier_generations()
        for shard in self._shards.values():
            shard.run(f"TRUNCATE RTINDEX {table}")

    def _give_up_earlier_generations(self) -> None:
        """Sessions that still read one will warn from now on."""
        self._oldest = self._committed
        self._write_labels(prepared=self._committed, committed=self._committed)

    def _write_labels(self, *, prepared: int, committed: int) -> None:
        for place, shard in enumerate(self._shards.values(), start=1):
            shard.run(Label(place, self._catalog, prepared, committed, self._oldest).statement())
            shard.save(tables.LABEL)

    def _count(self, table: str, where: str) -> int:
        return self._total("COUNT(*)", table, where)

    def _total(self, aggregate: str, table: str, where: str) -> int:
        statement = f"SELECT {aggregate} FROM {table} WHERE {where}"
        return sum(part for shard in self._shards.values() for (part,) in shard.run(statement))

    def _holder(self, number: int) -> Shard:
        (shard,) = self._by_shard([number])
        return shard

    def _by_shard(self, numbers: Sequence[int]) -> dict[Shard, list[int]]:
        held = defaultdict(list)
        sql = f"SELECT number, id FROM records WHERE number {IN_LIST}"
        for number, record_id in self._database.run(sql, as_list(numbers)):
            held[self._shards[self._cluster.shard_of(record_id)]].append(number)
        return held
