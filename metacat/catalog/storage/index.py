"""Opens the index that a database names, if it can be used."""

from typing import NamedTuple

from metacat.catalog.storage.backends import open_store
from metacat.catalog.storage.database import Database
from metacat.catalog.storage.generations import INDEX_VERSION, Arrays, current_index
from metacat.catalog.storage.store import RecordStore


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
