"""One shard as a writer uses it: rows go in batches, while the import prepares the next."""

from base64 import b64encode
from collections import defaultdict
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor

from metacat.catalog.conditions import Field
from metacat.catalog.storage.cluster.config import Server
from metacat.catalog.storage.cluster.connection import Connection, RefusedError, Rows
from metacat.catalog.storage.cluster.keywords import document
from metacat.catalog.storage.cluster.tables import LABEL, NEVER, RECORDS, age
from metacat.catalog.storage.store import FIELDS, Posting
from metacat.errors import CatalogError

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

    def begin(self) -> None:
        """Set a variable that a restart would forget, along with every unsaved row."""
        self.run("SET GLOBAL @importing = (1)")

    def keep(self, number: int, packed: bytes) -> None:
        self._add(f"{RECORDS} (id,added_in,data)", number, _quoted(packed))

    def post(self, table: str, posting: Posting) -> None:
        number, year, texts, tokens, _ = posting
        words = len(texts[FIELDS.index(Field.FAMILY)].split()) or 1
        values = f"{NEVER},{_quoted(tokens)},{age(year, number)},{words},'{document(posting)}'"
        self._add(f"{table} (id,added_in,removed_in,data,age,words,keywords)", number, values)

    def run(self, statement: str, *, flush: bool = True) -> Rows:
        """Without `flush`, the statement may not see the latest rows."""
        if flush:
            self._send()
        self._wait()
        return self._connection.run(statement)

    def set_removed_in(self, table: str, generation: int, filters: Iterable[str]) -> None:
        for where in filters:
            self.run(f"UPDATE {table} SET removed_in = {generation} WHERE {where}")
        # Saving the index does not save updates to the rows that were already on disk.
        self.run("FLUSH ATTRIBUTES")

    def save(self, *tables: str) -> None:
        """Until now, a crash of the server would lose the latest changes."""
        for table in tables:
            self.run(f"FLUSH RTINDEX {table}")
        try:
            self.run(f"SELECT id FROM {LABEL} WHERE id IN @importing")
        except RefusedError as error:
            raise CatalogError(
                f"Nothing was changed. The cluster's {self.server} restarted during the import."
            ) from error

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
