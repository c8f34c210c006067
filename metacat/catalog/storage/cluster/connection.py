"""SphinxQL over the MySQL wire protocol."""

from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from metacat.catalog.storage.cluster.config import Server
from metacat.errors import CatalogError

try:
    import pymysql
except ModuleNotFoundError:
    raise CatalogError("A cluster needs PyMySQL: pip install 'metacat[cluster]'") from None

Rows = tuple[tuple[Any, ...], ...]

_STATEMENT_REFUSED = 1064


class NoAnswerError(CatalogError):
    """A server is down, or slower than we can wait for."""


class RefusedError(CatalogError):
    """A server is up, but did not carry out the statement."""


class Connection:
    """Opens when first used. A statement may be sent twice, so each must be safe to repeat."""

    def __init__(self, server: Server, timeout: float) -> None:
        self.server = server
        self._timeout = timeout
        self._link: pymysql.Connection[Any] | None = None

    def run(self, statement: str) -> Rows:
        was_open = self._link is not None
        try:
            self._link = self._link or self._connect()
            with self._link.cursor() as cursor:
                cursor.execute(statement)
                return tuple(cursor.fetchall())
        except pymysql.MySQLError as error:
            if error.args[0] == _STATEMENT_REFUSED:
                reason = str(error.args[-1]).strip("\0 ")
                raise RefusedError(f"The cluster's {self.server} reports: {reason}") from error
            self.close()
            # A server hangs up on idle clients, and on all of them when it restarts.
            if was_open and not isinstance(error.__context__, TimeoutError):
                return self.run(statement)
            raise NoAnswerError(
                f"The cluster's {self.server} does not answer ({error.__context__ or error}). "
                "See: metacat cluster status"
            ) from error

    def close(self) -> None:
        link, self._link = self._link, None
        if link and link.open:
            link.close()

    def _connect(self) -> "pymysql.Connection[Any]":
        return pymysql.connect(
            host=self.server.host,
            port=self.server.port,
            user="metacat",
            autocommit=None,
            ssl_disabled=True,
            connect_timeout=self._timeout,
            read_timeout=self._timeout,
            write_timeout=self._timeout,
        )


class ConnectionPool:
    """Lends each thread a connection of its own, so that none waits for another's answer."""

    def __init__(self, server: Server, timeout: float) -> None:
        self._server = server
        self._timeout = timeout
        self._idle: deque[Connection] = deque()

    @contextmanager
    def borrowed(self) -> Iterator[Connection]:
        try:
            connection = self._idle.pop()
        except IndexError:
            connection = Connection(self._server, self._timeout)
        try:
            yield connection
        finally:
            self._idle.append(connection)

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()
