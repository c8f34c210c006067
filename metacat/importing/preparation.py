"""Decodes, analyses and compresses records on every core, keeping their order."""

import os
import pickle
from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import closing
from functools import partial
from itertools import chain, islice
from operator import add
from typing import Any, NamedTuple

from metacat.catalog.copies import with_its_copies
from metacat.catalog.storage.packing import checksum, compress, serialise
from metacat.formats.items import Item, Undecoded
from metacat.formats.library import LibrarySystem
from metacat.formats.marc.copies import USUAL
from metacat.formats.marc.records import decode, restore
from metacat.importing.identity import names_of
from metacat.importing.indexing.analysis import Analysis, analyse
from metacat.importing.workers import Workers
from metacat.model import Record

_BATCH_SIZE = 250
_BATCHES_WORTH_WORKERS = 8
_BATCHES_AHEAD = 8
_MOST_HELD = 16
_MOST_WORKERS = 3  # the one process that writes cannot keep up with more


class Prepared(NamedTuple):
    """A record ready to be written. It opens with its `Names`."""

    id: str
    has_own_id: bool
    aliases: tuple[str, ...]
    by_bytes: str
    system_number: str
    digest: int
    packed: bytes
    is_suppressed: bool
    has_status: bool
    analysis: Analysis


class Batch(NamedTuple):
    """Prepared records as plain tuples, which pickle several times as fast as named ones."""

    others: list[Item | None]
    """None stands for the next record."""
    records: list[tuple[Any, ...]]
    """All but their analyses."""
    analyses: list[tuple[Any, ...]]

    def items(self) -> Iterator[Item | Prepared]:
        analyses = zip(map(Analysis._make, self.analyses))
        records = map(Prepared._make, map(add, self.records, analyses))
        return (next(records) if other is None else other for other in self.others)


def prepare(library: LibrarySystem, batch: Sequence[Item]) -> Batch:
    # One step at a time over the whole batch is markedly kinder to the processor's caches.
    items = [item for given in batch for item in _decoded(given)]
    records = [item for item in items if isinstance(item, Record)]
    # Ids come first, so that they do not depend on the layout.
    names = list(map(names_of, records))
    if (layout := library.layout) != USUAL:
        records = [restore(r.source, layout) if r.source.is_marc else r for r in records]
    analyses = [analyse(with_its_copies(record, (), library)) for record in records]
    serialised = list(map(serialise, records))
    stored = zip(map(checksum, serialised), map(compress, serialised), strict=True)
    return Batch(
        [None if isinstance(item, Record) else item for item in items],
        [
            (*own, *kept, record.is_suppressed, any(copy.status for copy in record.copies))
            for record, own, kept in zip(records, names, stored, strict=True)
        ],
        list(map(tuple, analyses)),
    )


def _decoded(item: Item) -> list[Item]:
    return decode(item) if isinstance(item, Undecoded) else [item]


def prepare_all(
    items: Iterable[Item], library: LibrarySystem
) -> Generator[Item | Prepared, None, None]:
    """Workers start only when there are enough records in sight to repay starting them."""
    batches = _batches(items)
    while ahead := list(islice(batches, _BATCHES_WORTH_WORKERS)):
        if sum(map(_has_records, ahead)) == _BATCHES_WORTH_WORKERS:
            yield from _with_workers(ahead[0], chain(ahead[1:], batches), library)
        else:
            yield from chain.from_iterable(_ready(batch, library) for batch in ahead)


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


def _with_workers(
    first: list[Item], others: Iterable[list[Item]], library: LibrarySystem
) -> Iterator[Item | Prepared]:
    """This process prepares the first batch, and any other for which it would have to wait."""
    waiting: deque[Future[bytes] | Iterable[Item | Prepared]] = deque([_ready(first, library)])
    other_cores = max((os.cpu_count() or 1) - 1, 1)
    task = partial(prepare, library)
    with closing(Workers(min(other_cores, _MOST_WORKERS))) as workers:
        for batch in others:
            has_room = sum(map(_is_unfinished, waiting)) < _BATCHES_AHEAD
            is_sent = has_room and _has_records(batch)
            waiting.append(workers.submit(task, batch) if is_sent else _ready(batch, library))
            if not _is_unfinished(waiting[0]) or len(waiting) > _MOST_HELD:
                yield from _items(waiting.popleft())
        while waiting:
            yield from _items(waiting.popleft())


def _ready(batch: list[Item], library: LibrarySystem) -> Iterable[Item | Prepared]:
    return prepare(library, batch).items() if _has_records(batch) else batch


def _is_unfinished(batch: object) -> bool:
    return isinstance(batch, Future) and not batch.done()


def _items(batch: Future[bytes] | Iterable[Item | Prepared]) -> Iterable[Item | Prepared]:
    if not isinstance(batch, Future):
        return batch
    reply: Batch = pickle.loads(batch.result())
    return reply.items()


def _has_records(batch: list[Item]) -> bool:
    return any(isinstance(item, Undecoded | Record) for item in batch)
