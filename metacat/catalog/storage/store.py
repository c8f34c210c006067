"""The one interface to the record side of a catalog: postings, filters and stored records.

Records are known here by number. A number is never reused: a changed record gets a new one.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol

from metacat.catalog.conditions import Clue, Condition, Field

FIELDS = tuple(Field)


class Posting(NamedTuple):
    """What is derived from one record so that it can be found and ranked."""

    number: int
    year: int | None
    texts: Sequence[str]
    """Tokens separated by spaces or line breaks, for each of FIELDS."""
    tokens: bytes
    """As `RecordTokens.packed` gives them."""
    run: tuple[int, int] | None = None
    """The first and last year of a serial."""

    @property
    def years(self) -> tuple[int, int]:
        """The first and the last. Zeros when they are not known."""
        return self.run or (self.year or 0, self.year or 0)


class RecordStore(Protocol):
    """A read-only view of the records as they stood when it was opened. Threads may share it."""

    def best(self, clues: Sequence[Clue], within: Condition, limit: int) -> list[int]:
        """Records with at least one clue, by falling weighted BM25."""

    def select(self, within: Condition, limit: int | None = None) -> list[int]:
        """Records that meet the condition, newest first. Without a limit, every one."""

    def count(self, within: Condition) -> int: ...

    def counts(self, within: Condition, conditions: Sequence[Condition]) -> list[int]:
        """For each condition, how many records meet both it and `within`."""

    def tokens(self, numbers: Sequence[int]) -> Mapping[int, bytes]: ...

    def packed(self, numbers: Sequence[int]) -> Mapping[int, bytes]: ...

    def take_warnings(self) -> list[str]:
        """Why this thread's answers since its last call may be incomplete."""

    def close(self) -> None: ...


class RecordWriter(Protocol):
    """Changes that readers see only once the catalog's transaction commits."""

    def keep(self, number: int, record_id: str, packed: bytes) -> None:
        """Store a record. Its posting follows."""

    def repack(self, number: int, packed: bytes) -> None:
        """The same record in today's format. A store that cannot change it safely need not."""

    def post(self, posting: Posting) -> None: ...

    def packed(self, numbers: Sequence[int]) -> Mapping[int, bytes]:
        """Stored records, those kept by this writer included."""

    def remove(self, number: int) -> None: ...

    def end_changes(self) -> None:
        """Nothing more will be kept, posted or removed, so the store may start to `prepare`."""

    def prepare(self) -> None:
        """Make everything durable. The catalog commits next."""

    def close(self, committed: bool) -> None: ...
