"""The catalog's SQLite file: opening it, its format version, and small query helpers."""

import json
import os
import re
import sqlite3
from collections.abc import Iterable, Sequence
from hashlib import blake2b
from pathlib import Path
from typing import Any

from metacat.errors import CatalogError

FORMAT_VERSION = 1
FILE_NAME = "catalog.sqlite"

IN_LIST = "IN (SELECT value FROM json_each(?))"
"""Matches the values of one `as_list` parameter, however many there are."""

_HERE = Path(__file__).parent


class Database:
    """One connection, always inside a transaction: a reader sees a single moment."""

    def __init__(self, folder: Path, *, writing: bool = False) -> None:
        self.folder = folder
        self._connection = sqlite3.connect(
            _address(folder, writing), uri=True, isolation_level=None, check_same_thread=False
        )
        try:
            self._begin(writing)
        except (sqlite3.Error, CatalogError):
            self.close()
            raise

    def _begin(self, writing: bool) -> None:
        if (version := self.format_version) > FORMAT_VERSION:
            raise CatalogError(
                f"{self.folder}: this catalog has format {version}, but this Metacat reads up to "
                f"format {FORMAT_VERSION}. Upgrade Metacat to open it."
            )
        if writing:
            self.run("PRAGMA page_size = 8192")
            self.run("PRAGMA journal_mode = WAL")
            self.run("PRAGMA cache_size = -131072")
        self.run("BEGIN IMMEDIATE" if writing else "BEGIN")

    @property
    def format_version(self) -> int:
        """Zero until a first import has committed."""
        return int(self.value("PRAGMA user_version"))

    def create_tables(self) -> None:
        self._run_script("schema.sql")
        self.run(f"PRAGMA user_version = {FORMAT_VERSION}")

    def reset_derived_tables(self) -> None:
        kept = _table_names("schema.sql")
        # Virtual tables go first and take their own helper tables with them.
        for name in self.column(
            "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' "
            "ORDER BY rootpage"
        ):
            if name not in kept:
                self.run(f'DROP TABLE IF EXISTS "{name}"')
        self._run_script("derived.sql")

    def state(self, name: str) -> int:
        return int(self.value("SELECT value FROM state WHERE name = ?", name) or 0)

    def set_state(self, name: str, value: int) -> None:
        self.run("REPLACE INTO state VALUES (?, ?)", name, value)

    def run(self, sql: str, *parameters: object) -> sqlite3.Cursor:
        return self._connection.execute(sql, parameters)

    def run_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self._connection.executemany(sql, rows)

    def rows(self, sql: str, *parameters: object) -> list[Any]:
        return self.run(sql, *parameters).fetchall()

    def row(self, sql: str, *parameters: object) -> Any:
        return self.run(sql, *parameters).fetchone()

    def column(self, sql: str, *parameters: object) -> list[Any]:
        return [row[0] for row in self.run(sql, *parameters)]

    def value(self, sql: str, *parameters: object) -> Any:
        row = self.row(sql, *parameters)
        return row and row[0]

    def commit(self) -> None:
        self.run("COMMIT")

    def close(self) -> None:
        """Anything not committed is rolled back."""
        self._connection.close()

    def _run_script(self, name: str) -> None:
        # executescript would commit the open transaction.
        for statement in (_HERE / name).read_text(encoding="utf-8").split(";\n"):
            self.run(statement)


def as_list(values: Iterable[str | int]) -> str:
    return json.dumps(list(values))


def digest(data: bytes) -> int:
    """A fingerprint that fits an SQLite integer."""
    return int.from_bytes(blake2b(data, digest_size=8).digest(), signed=True)


def prefix_range(start: str) -> tuple[str, str]:
    """Bounds for `BETWEEN` that take in every text with this beginning."""
    return start, start + "\U0010ffff"


def _table_names(script: str) -> list[str]:
    return re.findall(r"CREATE TABLE (\w+)", (_HERE / script).read_text(encoding="utf-8"))


def _address(folder: Path, writing: bool) -> str:
    uri = (folder / FILE_NAME).absolute().as_uri()
    if writing:
        return f"{uri}?mode=rwc"
    if os.access(folder, os.W_OK):
        return f"{uri}?mode=rw"
    # Where its write-ahead log cannot be created, SQLite opens a file only as immutable.
    return f"{uri}?mode=ro" if (folder / f"{FILE_NAME}-wal").exists() else f"{uri}?immutable=1"
