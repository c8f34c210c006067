"""Chooses where a catalog's records live. Nothing above this module knows."""

from pathlib import Path
from typing import TYPE_CHECKING

from metacat.catalog.storage.database import Database
from metacat.catalog.storage.embedded.store import EmbeddedStore
from metacat.catalog.storage.embedded.writer import EmbeddedWriter
from metacat.catalog.storage.store import RecordStore, RecordWriter
from metacat.errors import CatalogError

if TYPE_CHECKING:
    from metacat.catalog.storage.cluster.config import Cluster

CLUSTER_FILE = "cluster.yaml"


def open_store(database: Database, index: Path) -> RecordStore:
    if cluster := cluster_of(database):
        from metacat.catalog.storage.cluster.store import ClusterStore

        return ClusterStore(database, cluster)
    return EmbeddedStore(database, index)


def open_writer(database: Database, index: Path, previous: Path | None) -> RecordWriter:
    """A writer that builds `index` on top of `previous`, or from nothing."""
    if cluster := cluster_of(database):
        from metacat.catalog.storage.cluster.writer import ClusterWriter

        return ClusterWriter(database, cluster, is_rebuild=previous is None)
    return EmbeddedWriter(database, index, previous)


def cluster_of(database: Database) -> "Cluster | None":
    """The first import settles where the records live. A config that disagrees is refused."""
    path, shards = database.folder / CLUSTER_FILE, database.state("cluster_shards")
    if not path.exists():
        if shards:
            raise CatalogError(f"{path} is missing, and this catalog's records are on a cluster.")
        return None
    if database.state("generation") and not shards:
        raise CatalogError(
            f"{path}: this catalog keeps its records in its own folder. Remove this file, and "
            "make the cluster in a new folder."
        )
    from metacat.catalog.storage.cluster.config import read_config

    cluster = read_config(database.folder)
    if shards and shards != len(cluster.shards):
        raise CatalogError(
            f"{path}: the records are spread over {shards} shards, not {len(cluster.shards)}. "
            "To change the number, import them into a new catalog."
        )
    return cluster
