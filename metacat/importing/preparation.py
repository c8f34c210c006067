"""Decodes, analyses and compresses records on every core, keeping their order."""

import os
import pickle
from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import closing
from itertools import chain, islice
from typing import Any, NamedTuple

from metacat.catalog.storage.database import digest
from metacat.catalog.storage.packing import checksum, compress, serialise
from metacat.formats.items import Item, Undecoded
from metacat.formats.marc.records import decode
from metacat.importing.indexing.analysis import Analysis, analyse
from metacat.importing.workers import Workers
from metacat.model import Record

_BATCH_SIZE = 250
_BATCHES_WORTH_WORKERS = 8
_BATCHES_AHEAD = 12
_MOST_WORKERS = 3  # the one process that writes cannot keep up with more


class Prepared(NamedTuple):
    """A record ready to be written."""

    id: str
    aliases: tuple[str, ...]
    digest: int
    packed: bytes
    analysis: Analysis


class Batch(NamedTuple):
    """Prepared records as plain lists, which pickle several times as fast as named tuples."""

    others: list[Item | None]
    """None stands for the next record."""
    ids: list[str]
    aliases: list[tuple[str, ...]]
    digests: list[int]
    packed: list[bytes]
    analyses: list[tuple[Any, ...]]

    def items(self) -> Iterator[Item | Prepared]:
        analyses = map(Analysis._make, self.analyses)
        records = map(Prepared, self.ids, self.aliases, self.digests, self.packed, analyses)
        return (next(records) if other is None else other for other in self.others)


def prepare(batch: Sequence[Item]) -> Batch:
    # One step at a time over the whole batch is markedly kinder to the processor's caches.
    items = [item for given in batch for item in _decoded(given)]
    records = [item for item in items if isinstance(item, Record)]
    analyses = list(map(analyse, records))
    serialised = list(map(serialise, records))
    return Batch(
        [None if isinstance(item, Record) else item for item in items],
        [record.id or _content_id(record) for record in records],
        [record.aliases for record in records],
        list(map(checksum, serialised)),
        list(map(compress, serialised)),
        list(map(tuple, analyses)),
    )


def _decoded(item: Item) -> list[Item]:
    return decode(item) if isinstance(item, Undecoded) else [item]


def _content_id(record: Record) -> str:
    """Made from the description, so that the same record has one id in every format."""
    description = (
        record.title, *record.authors, str(record.year), record.material, record.edition,
        record.publisher, record.call_number, *record.isbns, *record.links,
        *(heading.label for heading in record.headings),
    )  # fmt: skip
    return f"{digest('|'.join(description).encode(errors='replace')) % 16**12:012x}"


def prepare_all(items: Iterable[Item]) -> Generator[Item | Prepared, None, None]:
    """Workers start only when there are enough records in sight to repay starting them."""
    batches = _batches(items)
    while ahead := list(islice(batches, _BATCHES_WORTH_WORKERS)):
        if sum(map(_has_records, ahead)) == _BATCHES_WORTH_WORKERS:
            yield from _with_workers(ahead[0], chain(ahead[1:], batches))
        else:
            yield from chain.from_iterable(map(_ready, ahead))


def _batches(items: Iterable[Item]) -> Iterator[list[Item]]:
    batch, size = list[Item](), 0
    for item in items:
        batch.append(item)
        size += len(item.records) if isinstance(item, Undecoded) else 1
        if size >= _BATCH_SIZE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _with_workers(first: list[Item], others: Iterable[list[Item]]) -> Iterator[Item | Prepared]:
    """The first batch is prepared here, while the workers start."""
    waiting: deque[Future[bytes] | list[Item]] = deque([first])
    other_cores = max((os.cpu_count() or 1) - 1, 1)
    with closing(Workers(min(other_cores, _MOST_WORKERS))) as workers:
        for batch in others:
            waiting.append(workers.submit(prepare, batch) if _has_records(batch) else batch)
            if len(waiting) > _BATCHES_AHEAD:
                yield from _ready(waiting.popleft())
        while waiting:
            yield from _ready(waiting.popleft())


def _ready(batch: Future[bytes] | list[Item]) -> Iterable[Item | Prepared]:
    if isinstance(batch, list):
        return prepare(batch).items() if _has_records(batch) else batch
    reply: Batch = pickle.loads(batch.result())
    return reply.items()


def _has_records(batch: list[Item]) -> bool:
    return any(isinstance(item, Undecoded | Record) for item in batch)
