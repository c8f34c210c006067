"""Each shard's one-row label: whose records it holds, and how far it has got.

To the engine a wiped, swapped or borrowed shard looks healthy. Its label gives it away.
"""

from typing import NamedTuple

from metacat.catalog.storage.cluster.tables import LABEL
from metacat.catalog.storage.database import Database


class Label(NamedTuple):
    id: int
    """The shard's place in the list, from 1."""
    catalog: int
    prepared: int
    """The latest generation that is all here."""
    committed: int
    """The latest generation that the catalog is known to have taken up."""
    oldest: int
    """The earliest generation that is still all here."""

    def statement(self) -> str:
        values = ",".join(map(str, self))
        return f"REPLACE INTO {LABEL} ({','.join(self._fields)}) VALUES ({values})"


SELECT_LABELS = f"SELECT {','.join(Label._fields)} FROM {LABEL} LIMIT 1000"


def fault(label: Label | None, database: Database) -> str:
    """Why this is not a shard of the catalog as the database knows it, or nothing."""
    catalog, generation = database.state("cluster"), database.state("generation")
    if label and label.catalog != catalog and (catalog or label.committed):
        return "holds another catalog's records"
    if (label.prepared if label else 0) < generation:
        return "has lost records: restore its files from a backup"
    return ""
