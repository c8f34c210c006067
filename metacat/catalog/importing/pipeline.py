"""Decodes, analyses and compresses records on every core, keeping their order."""

import os
import signal
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import chain, islice
from multiprocessing import get_context, parent_process
from typing import NamedTuple

from metacat.catalog import readers
from metacat.catalog.database import digest
from metacat.catalog.indexing.analysis import Analysis, analyse
from metacat.catalog.items import Item, Undecoded
from metacat.catalog.model import Record
from metacat.catalog.packing import pack
from metacat.errors import CatalogError

_BATCH_SIZE = 250
_BATCHES_WORTH_WORKERS = 8
_MOST_WORKERS = 4  # the one process that writes cannot keep up with more


class Prepared(NamedTuple):
    """A record ready to be written."""

    id: str
    title: str
    aliases: tuple[str, ...]
    digest: int
    packed: bytes
    analysis: Analysis


def prepare_all(items: Iterable[Item]) -> Iterator[Item | Prepared]:
    stream = iter(items)
    batches = iter(lambda: list(islice(stream, _BATCH_SIZE)), [])
    opening = list(islice(batches, _BATCHES_WORTH_WORKERS))
    if len(opening) < _BATCHES_WORTH_WORKERS:
        return chain.from_iterable(map(_prepare_batch, opening))
    return _in_workers(chain(opening, batches))


def _in_workers(batches: Iterable[list[Item]]) -> Iterator[Item | Prepared]:
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    # Forking is unsafe here: the index's threads and the database are already open.
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _serve_parent)
    waiting: deque[Future[list[Item | Prepared]]] = deque()
    try:
        for batch in batches:
            if any(isinstance(item, Undecoded | Record) for item in batch):
                waiting.append(pool.submit(_prepare_batch, batch))
            else:
                waiting.append(Future())
                waiting[-1].set_result(list(batch))
            if len(waiting) > 2 * workers:
                yield from waiting.popleft().result()
        for future in waiting:
            yield from future.result()
    except BrokenProcessPool:
        raise CatalogError("A worker process was stopped. The catalog is unchanged.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _serve_parent() -> None:
    """Leave Ctrl-C to the parent, and never outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def exit_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()


def _prepare_batch(batch: list[Item]) -> list[Item | Prepared]:
    return [
        _prepare(item) if isinstance(item, Record) else item
        for read in batch
        for item in (readers.decode(read) if isinstance(read, Undecoded) else [read])
    ]


def _prepare(record: Record) -> Prepared:
    packed = pack(record)
    record_id = record.id or _content_id(record)
    return Prepared(
        record_id, record.title, record.aliases, digest(packed), packed, analyse(record)
    )


def _content_id(record: Record) -> str:
    """Made from the description, so that the same record has one id in every format."""
    description = (
        record.title, *record.authors, str(record.year), record.material, record.edition,
        record.publisher, record.call_number, *record.isbns, *record.links,
        *(heading.label for heading in record.headings),
    )  # fmt: skip
    return f"{digest('|'.join(description).encode(errors='replace')) % 16**12:012x}"
