"""Chooses where a catalog's records live. Nothing above this module knows."""

from pathlib import Path

from metacat.catalog.database import Database
from metacat.catalog.embedded.store import EmbeddedStore
from metacat.catalog.embedded.writer import EmbeddedWriter
from metacat.catalog.store import RecordStore, RecordWriter


def open_store(database: Database, index: Path) -> RecordStore:
    return EmbeddedStore(database, index)


def open_writer(database: Database, index: Path, previous: Path | None) -> RecordWriter:
    """A writer that builds `index` on top of `previous`, or from nothing."""
    return EmbeddedWriter(database, index, previous)
