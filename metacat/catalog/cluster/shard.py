"""One shard as a writer uses it: rows go in batches, while the import prepares the next."""

from base64 import b64encode
from collections import defaultdict
from concurrent.futures import Future, ThreadPoolExecutor

from metacat.catalog.cluster.config import Server
from metacat.catalog.cluster.connection import Connection, Rows
from metacat.catalog.cluster.keywords import document
from metacat.catalog.cluster.tables import NEVER, RECORDS, age
from metacat.catalog.store import Posting

LARGEST_BLOB = 3_000_000
"""In base 64, it just fits the engine's 4 MB for a string."""

_BATCH_CHARACTERS = 1_000_000


class Shard:
    def __init__(self, server: Server, timeout: float, generation: int) -> None:
        self.server = server
        self._connection = Connection(server, timeout)
        self._generation = generation
        self._batches: dict[str, list[str]] = defaultdict(list)
        self._characters = 0
        self._sender = ThreadPoolExecutor(max_workers=1)
        self._sending: Future[None] | None = None

    def keep(self, number: int, packed: bytes) -> None:
        self._add(f"{RECORDS} (id,added_in,data)", number, _quoted(packed))

    def post(self, table: str, posting: Posting) -> None:
        number, year, _, profile = posting
        values = f"{NEVER},{_quoted(profile)},{age(year, number)},'{document(posting)}'"
        self._add(f"{table} (id,added_in,removed_in,data,age,keywords)", number, values)

    def run(self, statement: str, *, flush: bool = True) -> Rows:
        """Without `flush`, the statement may not see the latest rows."""
        if flush:
            self._send()
        self._wait()
        return self._connection.run(statement)

    def close(self) -> None:
        self._sender.shutdown()
        self._connection.close()

    def _add(self, target: str, number: int, values: str) -> None:
        self._batches[target].append(f"({number},{self._generation},{values})")
        self._characters += len(values)
        if self._characters > _BATCH_CHARACTERS:
            self._send()

    def _send(self) -> None:
        if self._batches:
            self._wait()
            self._sending = self._sender.submit(self._insert, self._batches)
            self._batches, self._characters = defaultdict(list), 0

    def _insert(self, batches: dict[str, list[str]]) -> None:
        for target, rows in batches.items():
            self._connection.run(f"REPLACE INTO {target} VALUES {','.join(rows)}")

    def _wait(self) -> None:
        if self._sending:
            self._sending.result()


def _quoted(blob: bytes) -> str:
    return f"'{b64encode(blob).decode()}'"
