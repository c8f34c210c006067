"""Prepares records on every core, keeping their order."""

import os
import pickle
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Future
from contextlib import closing
from itertools import chain, islice

from metacat.catalog.items import Item, Undecoded
from metacat.catalog.model import Record
from metacat.catalog.preparation import Batch, Prepared, prepare
from metacat.catalog.workers import Workers

_BATCH_SIZE = 250
_BATCHES_WORTH_WORKERS = 8
_BATCHES_AHEAD = 16
_MOST_WORKERS = 3  # the one process that writes cannot keep up with more


def prepare_all(items: Iterable[Item]) -> Generator[Item | Prepared, None, None]:
    """Workers start only when there are enough records in sight to repay starting them."""
    stream = iter(items)
    batches = iter(lambda: list(islice(stream, _BATCH_SIZE)), [])
    while ahead := list(islice(batches, _BATCHES_WORTH_WORKERS)):
        if sum(map(_has_records, ahead)) == _BATCHES_WORTH_WORKERS:
            yield from _in_workers(chain(ahead, batches))
        else:
            for batch in ahead:
                yield from prepare(batch).items() if _has_records(batch) else batch


def _in_workers(batches: Iterable[list[Item]]) -> Iterator[Item | Prepared]:
    waiting: deque[Future[bytes] | list[Item]] = deque()
    with closing(Workers(min(os.cpu_count() or 1, _MOST_WORKERS))) as workers:
        for batch in batches:
            waiting.append(workers.submit(prepare, batch) if _has_records(batch) else batch)
            if len(waiting) > _BATCHES_AHEAD:
                yield from _ready(waiting.popleft())
        for result in waiting:
            yield from _ready(result)


def _ready(result: Future[bytes] | list[Item]) -> Iterable[Item | Prepared]:
    if isinstance(result, list):
        return result
    batch: Batch = pickle.loads(result.result())
    return batch.items()


def _has_records(batch: list[Item]) -> bool:
    return any(isinstance(item, Undecoded | Record) for item in batch)
