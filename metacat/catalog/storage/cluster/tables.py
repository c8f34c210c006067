"""What a shard holds.

The engine has no transaction that spans shards. So each posting says which generation of the
catalog added it and which removed it, and a reader asks for those of the generation it opened.
The commit of the catalog's own database then switches every shard at once.
"""

from base64 import b64decode
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from metacat.catalog.storage.cluster.keywords import LAST_YEAR
from metacat.catalog.storage.database import Database

LABEL = "label"
RECORDS = "records"
"""Kept on disk, where the engine cannot update a row. A record goes when its posting does."""
POSTINGS = ("postings_a", "postings_b")
"""A rebuild gives words new ids, so it fills the table that readers are not using."""

NEVER = 2**31 - 1
"""`removed_in` for a row that is still in the catalog."""

_NUMBER_BITS = 40
MOST_LISTED = 1000


def postings_in_use(database: Database) -> str:
    return POSTINGS[database.state("cluster_rebuilds") % 2]


def visible_in(generation: int) -> str:
    return f"added_in <= {generation} AND removed_in > {generation}"


def age(year: int | None, number: int) -> int:
    """One sort key, newest first and then by number, from which a next page can start."""
    return max(LAST_YEAR - (year or 0), 0) << _NUMBER_BITS | number


def id_filters(numbers: Sequence[int]) -> Iterator[str]:
    """As many as it takes: the engine limits the length of a list."""
    for start in range(0, len(numbers), MOST_LISTED):
        yield f"id IN ({','.join(map(str, numbers[start : start + MOST_LISTED]))})"


def blobs(
    run: Callable[[str], Iterable[Any]], table: str, numbers: Sequence[int]
) -> dict[int, bytes]:
    return {
        number: b64decode(data)
        for listed in id_filters(numbers)
        for number, data in run(f"SELECT id, data FROM {table} WHERE {listed} LIMIT {MOST_LISTED}")
    }
