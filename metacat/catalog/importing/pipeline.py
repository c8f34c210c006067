"""Decodes, analyses and compresses records on every core, keeping their order."""

import os
import pickle
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Future
from contextlib import closing
from itertools import chain, islice
from typing import NamedTuple

from metacat.catalog.database import digest
from metacat.catalog.importing.workers import Workers
from metacat.catalog.indexing.analysis import Analysis, analyse
from metacat.catalog.items import Item, Undecoded
from metacat.catalog.model import Record
from metacat.catalog.packing import compress, serialise
from metacat.catalog.readers import decode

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


Ready = list[Item | Prepared]


def prepare_all(items: Iterable[Item]) -> Generator[Item | Prepared, None, None]:
    """Workers start only once there have been enough records to repay starting them."""
    stream = iter(items)
    batches = iter(lambda: list(islice(stream, _BATCH_SIZE)), [])
    with_records = 0
    for batch in batches:
        with_records += _has_records(batch)
        if with_records == _BATCHES_WORTH_WORKERS:
            yield from _in_workers(chain([batch], batches))
        else:
            yield from _prepare_batch(batch)


def _in_workers(batches: Iterable[list[Item]]) -> Iterator[Item | Prepared]:
    waiting: deque[Future[bytes] | Ready] = deque()
    with closing(Workers(min(os.cpu_count() or 1, _MOST_WORKERS))) as workers:
        for batch in batches:
            waiting.append(
                workers.submit(_prepare_batch, batch) if _has_records(batch) else [*batch]
            )
            if len(waiting) > _BATCHES_AHEAD:
                yield from _ready(waiting.popleft())
        for result in waiting:
            yield from _ready(result)


def _ready(result: Future[bytes] | Ready) -> Ready:
    return result if isinstance(result, list) else pickle.loads(result.result())


def _has_records(batch: list[Item]) -> bool:
    return any(isinstance(item, Undecoded | Record) for item in batch)


def _prepare_batch(batch: list[Item]) -> Ready:
    # One step at a time over the whole batch is markedly kinder to the processor's caches.
    items = [
        item
        for read in batch
        for item in (decode(read, is_brief=True) if isinstance(read, Undecoded) else [read])
    ]
    records = [item for item in items if isinstance(item, Record)]
    analyses = list(map(analyse, records))
    prepared = map(_prepared, records, analyses)
    return [next(prepared) if isinstance(item, Record) else item for item in items]


def _prepared(record: Record, analysis: Analysis) -> Prepared:
    whole = serialise(record)
    record_id = record.id or _content_id(record)
    return Prepared(record_id, record.aliases, digest(whole), compress(whole), analysis)


def _content_id(record: Record) -> str:
    """Made from the description, so that the same record has one id in every format."""
    description = (
        record.title, *record.authors, str(record.year), record.material, record.edition,
        record.publisher, record.call_number, *record.isbns, *record.links,
        *(heading.label for heading in record.headings),
    )  # fmt: skip
    return f"{digest('|'.join(description).encode(errors='replace')) % 16**12:012x}"
