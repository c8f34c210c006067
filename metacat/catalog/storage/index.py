"""Opens a catalog's index for reading or writing, in whichever store holds its records."""

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from metacat.catalog.storage.cluster import CLUSTER_FILE
from metacat.catalog.storage.database import Database
from metacat.catalog.storage.embedded.store import EmbeddedStore
from metacat.catalog.storage.embedded.writer import EmbeddedWriter
from metacat.catalog.storage.generations import INDEX_VERSION, Arrays, current_index
from metacat.catalog.storage.store import RecordStore, RecordWriter

if TYPE_CHECKING:
    from metacat.catalog.storage.cluster.config import Cluster


class Index(NamedTuple):
    store: RecordStore
    arrays: Arrays


def open_index(database: Database) -> Index | None:
    """None when the index is missing, damaged or was written by another index version."""
    if database.state("index_version") != INDEX_VERSION:
        return None
    folder = current_index(database)
    try:
        arrays = Arrays.load(folder)
        return Index(open_store(database, folder), arrays) if _agree(database, arrays) else None
    except (OSError, ValueError, EOFError):
        return None


def _agree(database: Database, arrays: Arrays) -> bool:
    """They do not when a backup has brought back the database or the index without the other."""
    words, terms = database.row("SELECT (SELECT max(id) FROM words), (SELECT max(id) FROM terms)")
    return (len(arrays.word_family), len(arrays.term_records)) == (
        (words or 0) + 1,
        (terms or 0) + 1,
    )


def open_store(database: Database, index: Path) -> RecordStore:
    if cluster := _cluster_of(database):
        from metacat.catalog.storage.cluster.store import ClusterStore

        return ClusterStore(database, cluster)
    return EmbeddedStore(database, index)


def open_writer(database: Database, index: Path, previous: Path | None) -> RecordWriter:
    """A writer that builds `index` on top of `previous`, or from nothing."""
    if cluster := _cluster_of(database):
        from metacat.catalog.storage.cluster.writer import ClusterWriter

        return ClusterWriter(database, cluster, is_rebuild=previous is None)
    return EmbeddedWriter(database, index, previous)


def _cluster_of(database: Database) -> "Cluster | None":
    if not database.state("cluster_shards") and not (database.folder / CLUSTER_FILE).exists():
        return None
    from metacat.catalog.storage.cluster.config import cluster_of

    return cluster_of(database)
