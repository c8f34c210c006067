"""The catalog's SQLite file: opening it, its format version, and small query helpers."""

import errno
import json
import os
import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import closing, suppress
from functools import cache
from hashlib import blake2b
from itertools import chain
from pathlib import Path
from threading import Lock
from typing import Any

from metacat.errors import CatalogError

_SCHEMA = ("schema.sql", "schema_2.sql")
"""Each script leads from one format to the next."""

FORMAT_VERSION = len(_SCHEMA)
FILE_NAME = "catalog.sqlite"

IN_LIST = "IN (SELECT value FROM json_each(?))"
"""Matches the values of one `as_list` parameter, however many there are."""

_HERE = Path(__file__).parent
_OLDEST_SQLITE = (3, 32)
_FIRST_DRAFT = "catalog.unfinished"
_ROWS_A_STATEMENT = 128  # an older SQLite takes at most 999 values
_CREATE, _WRITE, _READ = "mode=rwc", "mode=rw", "mode=ro"
_UNCHANGING = "immutable=1"
_WITHOUT_LOCKS = f"mode=ro&vfs={'win32' if os.name == 'nt' else 'unix'}-none"
_SURROGATE = re.compile("[\ud800-\udfff]")


class Database:
    """One connection, always inside a transaction: a reader sees a single moment.

    Many threads may share it through `rows`, `row`, `column` and `value`. `run` is for a writer.
    """

    def __init__(self, folder: Path, *, writing: bool = False) -> None:
        _require_sqlite()
        self.folder = folder
        self._lock = Lock()
        self._deferred: defaultdict[str, list[Sequence[object]]] = defaultdict(list)
        self._path = folder / FILE_NAME
        # A first import needs no log: it writes under another name, and commits by renaming.
        if writing and not self._path.exists():
            self._path = folder / _FIRST_DRAFT
            # The log of a database that was deleted would be taken for the new one's.
            for stale in (self._path, _log(folder / FILE_NAME)):
                stale.unlink(missing_ok=True)
        self._access, self._connection = _open(self._path, writing)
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
            self.run("PRAGMA page_size = 16384")
            self.run(f"PRAGMA journal_mode = {'MEMORY' if self._is_draft else 'WAL'}")
        self.run("PRAGMA cache_size = -65536")
        self.run("BEGIN IMMEDIATE" if writing else "BEGIN")

    @property
    def _is_draft(self) -> bool:
        return self._path.name == _FIRST_DRAFT

    @property
    def format_version(self) -> int:
        """Zero until a first import has committed."""
        return int(self.value("PRAGMA user_version"))

    def bring_tables_up_to_date(self) -> None:
        for script in _SCHEMA[self.format_version :]:
            self._run_script(script)
        self.run(f"PRAGMA user_version = {FORMAT_VERSION}")

    def reset_derived_tables(self) -> None:
        kept = [name for script in _SCHEMA for name in _table_names(script)]
        # Virtual tables go first and take their own helper tables with them.
        for name in self.column(
            "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%' "
            "ORDER BY rootpage"
        ):
            if name not in kept:
                self.run(f'DROP TABLE IF EXISTS "{name}"')
        self._run_script("derived.sql")

    def index_derived_tables(self) -> None:
        """New tables fill faster without their indexes, so these wait until they are needed."""
        self.flush()
        self._run_script("derived_indexes.sql")

    def state(self, name: str) -> int:
        return int(self.value("SELECT value FROM state WHERE name = ?", name) or 0)

    def set_state(self, name: str, value: int) -> None:
        self.run("REPLACE INTO state VALUES (?, ?)", name, value)

    def run(self, sql: str, *parameters: object) -> sqlite3.Cursor:
        return self._connection.execute(sql, parameters)

    def run_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self._connection.executemany(sql, rows)

    def defer(self, insertion: str, row: Sequence[object]) -> None:
        """A write that nothing needs to see before the next `flush`. They are quicker in bulk.

        The insertion ends before VALUES. `OR FAIL` spares SQLite a journal for each statement.
        """
        rows = self._deferred[insertion]
        rows.append(row)
        if len(rows) == _ROWS_A_STATEMENT:
            statement = _with_values(insertion, len(row), len(rows))
            self._connection.execute(statement, [*chain.from_iterable(rows)])
            rows.clear()

    def flush(self) -> None:
        while self._deferred:
            insertion, rows = self._deferred.popitem()
            if rows:
                self.run_many(_with_values(insertion, len(rows[0]), 1), rows)

    def rows(self, sql: str, *parameters: object) -> list[Any]:
        with self._lock:
            return self.run(sql, *parameters).fetchall()

    def row(self, sql: str, *parameters: object) -> Any:
        with self._lock, closing(self.run(sql, *parameters)) as cursor:
            return cursor.fetchone()

    def column(self, sql: str, *parameters: object) -> list[Any]:
        return [row[0] for row in self.rows(sql, *parameters)]

    def value(self, sql: str, *parameters: object) -> Any:
        row = self.row(sql, *parameters)
        return row and row[0]

    def commit(self) -> None:
        self.flush()
        self.run("COMMIT")
        if self._is_draft:
            self.run("PRAGMA journal_mode = WAL")
            self._connection.close()
            self._path = self._path.rename(self.folder / FILE_NAME)
            self._connection = _connect(self._path, _WRITE)

    def copy_to(self, folder: Path) -> None:
        """The moment that this connection sees, as a database of its own."""
        with self._lock, closing(_connect(folder / FILE_NAME, _CREATE)) as copy:
            self._connection.backup(copy)

    def close(self) -> None:
        """Anything not committed is rolled back."""
        with self._lock:
            self._connection.close()
        if self._is_draft:
            self._path.unlink(missing_ok=True)
        elif self._access in (_CREATE, _WRITE) and not _log(self._path).exists():
            # The last connection deletes the log, unless it is read-only. A reader on a full
            # disk, or one who may not write here, needs to find it.
            with suppress(sqlite3.Error), closing(_connect(self._path, _READ)) as last:
                last.execute("PRAGMA user_version")

    def _run_script(self, name: str) -> None:
        # executescript would commit the open transaction.
        for statement in (_HERE / name).read_text(encoding="utf-8").split(";\n"):
            self.run(statement)


def exists(folder: Path) -> bool:
    """Whether an import into this folder has ever finished."""
    if not (folder / FILE_NAME).is_file():
        return False
    try:
        with closing(Database(folder)) as database:
            return database.format_version > 0
    except sqlite3.Error as error:
        raise CatalogError(
            f"{folder / FILE_NAME}: cannot be read as a catalog ({error})."
        ) from error


def is_for_want_of_permission(error: OSError | sqlite3.Error) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.EACCES, errno.EPERM, errno.EROFS)
    name = getattr(error, "sqlite_errorname", "")
    return name.startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_PERM"))


def as_list(values: Iterable[str | int]) -> str:
    return json.dumps(list(values))


def digest(data: bytes) -> int:
    """A fingerprint that fits an SQLite integer."""
    return int.from_bytes(blake2b(data, digest_size=8).digest(), signed=True)


def storable(text: str) -> str:
    """Half a surrogate pair, which JSON and file names can carry, has no UTF-8 form."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


def prefix_range(start: str) -> tuple[str, str]:
    """Bounds for `BETWEEN` that take in every text with this beginning."""
    return start, start + "\U0010ffff"


@cache
def _with_values(insertion: str, width: int, rows: int) -> str:
    row = f"({', '.join('?' * width)})"
    return f"{insertion} VALUES {', '.join([row] * rows)}"


def _table_names(script: str) -> list[str]:
    return re.findall(r"CREATE TABLE (\w+)", (_HERE / script).read_text(encoding="utf-8"))


def _connect(path: Path, access: str) -> sqlite3.Connection:
    address = f"{path.absolute().as_uri()}?{access}"
    return sqlite3.connect(address, uri=True, isolation_level=None, check_same_thread=False)


def _open(path: Path, writing: bool) -> tuple[str, sqlite3.Connection]:
    """In the first way that works. Permissions are only a hint: Windows has access lists too."""
    if writing:
        return _CREATE, _connect(path, _CREATE)
    has_log = _log(path).exists()
    if os.access(path.parent, os.W_OK) and os.access(path, os.W_OK):
        shared = [_WRITE]
    else:
        shared = [_READ] if has_log else []
    for access in shared:
        try:
            return access, _tried(path, access)
        except sqlite3.OperationalError as error:
            if not is_for_want_of_permission(error):
                raise
    # Where it cannot make the log or the log's index, SQLite reads only as the file's sole user.
    access = _WITHOUT_LOCKS if has_log and _log(path).stat().st_size else _UNCHANGING
    return access, _tried(path, access)


def _tried(path: Path, access: str) -> sqlite3.Connection:
    connection = _connect(path, access)
    try:
        if access == _WITHOUT_LOCKS:
            connection.execute("PRAGMA locking_mode = EXCLUSIVE")  # the log's index is in memory
        connection.execute("PRAGMA user_version")
    except sqlite3.Error:
        connection.close()
        raise
    return connection


def _require_sqlite() -> None:
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE or not _has_extensions():
        raise CatalogError(
            f"Metacat needs SQLite {'.'.join(map(str, _OLDEST_SQLITE))} or later, built with FTS5 "
            f"and JSON. This Python has SQLite {sqlite3.sqlite_version}"
            f"{'' if _has_extensions() else ', without them'}."
        )


@cache
def _has_extensions() -> bool:
    with closing(sqlite3.connect(":memory:")) as trial, suppress(sqlite3.OperationalError):
        trial.execute("CREATE VIRTUAL TABLE trial USING fts5 (words)")
        trial.execute(f"SELECT 1 {IN_LIST}", ("[]",))
        return True
    return False


def _log(path: Path) -> Path:
    return path.with_name(f"{path.name}-wal")
