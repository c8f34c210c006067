"""Asks each server directly how it is."""

from contextlib import closing
from typing import NamedTuple

from metacat.catalog.storage.cluster.config import Cluster, Server
from metacat.catalog.storage.cluster.connection import Connection, NoAnswerError
from metacat.catalog.storage.cluster.labels import SELECT_LABELS, Label, fault
from metacat.catalog.storage.cluster.tables import postings_in_use, visible_in
from metacat.catalog.storage.database import Database, exists


class Health(NamedTuple):
    is_well: bool
    description: str


def health(cluster: Cluster, server: Server) -> Health:
    try:
        with closing(Connection(server, cluster.timeout)) as connection:
            connection.run("SHOW TABLES")
            if server == cluster.coordinator or not exists(cluster.folder):
                return Health(True, "up")
            with closing(Database(cluster.folder)) as database:
                return _holdings(connection, database)
    except NoAnswerError:
        return Health(False, "does not answer")


def _holdings(shard: Connection, database: Database) -> Health:
    label = next((Label(*row) for row in shard.run(SELECT_LABELS)), None)
    if cause := fault(label, database):
        return Health(False, cause)
    visible = visible_in(database.state("generation"))
    rows = shard.run(f"SELECT COUNT(*) FROM {postings_in_use(database)} WHERE {visible}")
    return Health(True, f"up, {sum(count for (count,) in rows):,} records")
