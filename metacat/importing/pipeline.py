"""Prepares records on every core, keeping their order."""

import os
import pickle
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Future
from contextlib import closing
from itertools import chain, islice

from metacat.formats.items import Item, Undecoded
from metacat.importing.preparation import Batch, Prepared, prepare
from metacat.importing.workers import Workers
from metacat.model import Record

_BATCH_SIZE = 250
_BATCHES_WORTH_WORKERS = 8
_BATCHES_AHEAD = 12
_MOST_WORKERS = 3  # the one process that writes cannot keep up with more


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
