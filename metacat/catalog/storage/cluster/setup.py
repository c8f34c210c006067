"""Makes a folder the home of a cluster's catalog."""

from contextlib import closing
from pathlib import Path

from metacat.catalog.storage.cluster import CLUSTER_FILE
from metacat.catalog.storage.cluster.config import cluster_of, read_config, write_loopback_config
from metacat.catalog.storage.cluster.engine_config import write_engine_configs
from metacat.catalog.storage.database import Database, exists
from metacat.errors import CatalogError


def set_up(folder: Path, shards: int, first_port: int, *, must_be_new: bool = False) -> list[Path]:
    """Write the engine configs, and cluster.yaml if there is none. Returns what was written."""
    if exists(folder):
        with closing(Database(folder)) as database:
            if not cluster_of(database):
                raise CatalogError(
                    f"{folder}: this catalog keeps its records in its own folder. "
                    "Name a new one for the cluster, with --catalog DIR."
                )
    if not (path := folder / CLUSTER_FILE).exists():
        write_loopback_config(folder, shards, first_port)
        return [path, *write_engine_configs(read_config(folder))]
    if must_be_new:
        raise CatalogError(f"{path} exists. Edit it, and run this without --shards and --port.")
    return write_engine_configs(read_config(folder))
