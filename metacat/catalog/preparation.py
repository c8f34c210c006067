"""What an import does to a batch of records before the catalog is involved: a worker's job."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from metacat.catalog.database import digest
from metacat.catalog.indexing.analysis import Analysis, Columns, analysis_columns, from_columns
from metacat.catalog.items import Item, Undecoded
from metacat.catalog.model import Record
from metacat.catalog.outline import Outline, outline_of
from metacat.catalog.packing import checksum, compress, serialise, serialise_source
from metacat.catalog.readers.marc_items import decode, outlines


class Prepared(NamedTuple):
    """A record ready to be written."""

    id: str
    aliases: tuple[str, ...]
    digest: int
    packed: bytes
    analysis: Analysis


class Batch(NamedTuple):
    """The records are in columns, which pass between processes more cheaply than rows."""

    others: list[Item | None]
    """None stands for the next record."""
    ids: list[str]
    aliases: list[tuple[str, ...]]
    digests: list[int]
    packed: list[bytes]
    analyses: Columns

    def items(self) -> Iterator[Item | Prepared]:
        analyses = from_columns(self.analyses)
        records = map(Prepared, self.ids, self.aliases, self.digests, self.packed, analyses)
        return (next(records) if other is None else other for other in self.others)


class _Decoded(NamedTuple):
    outline: Outline
    origin: Undecoded | Record


def prepare(batch: Sequence[Item]) -> Batch:
    # One step at a time over the whole batch is markedly kinder to the processor's caches.
    items = list(_decoded(batch))
    records = [item for item in items if isinstance(item, _Decoded)]
    analyses = analysis_columns([record.outline for record in records])
    digests, packed = [], []
    for serialised in (_serialised(record.origin) for record in records):
        digests.append(checksum(serialised))
        packed.append(compress(serialised))
    return Batch(
        [None if isinstance(item, _Decoded) else item for item in items],
        [record.outline.id for record in records],
        [origin.aliases if isinstance(origin, Record) else () for _, origin in records],
        digests,
        packed,
        analyses,
    )


def _decoded(batch: Sequence[Item]) -> Iterator[Item | _Decoded]:
    quick = iter(outlines([item for item in batch if isinstance(item, Undecoded)]))
    for item in batch:
        if not isinstance(item, Undecoded):
            yield _outlined(item)
        elif outline := next(quick):
            yield _Decoded(outline, item)
        else:
            yield from map(_outlined, decode(item))


def _outlined(item: Item) -> Item | _Decoded:
    if not isinstance(item, Record):
        return item
    return _Decoded(outline_of(item)._replace(id=item.id or _content_id(item)), item)


def _serialised(origin: Undecoded | Record) -> bytes:
    if isinstance(origin, Record):
        return serialise(origin)
    return serialise_source(origin.format, origin.data)


def _content_id(record: Record) -> str:
    """Made from the description, so that the same record has one id in every format."""
    description = (
        record.title, *record.authors, str(record.year), record.material, record.edition,
        record.publisher, record.call_number, *record.isbns, *record.links,
        *(heading.label for heading in record.headings),
    )  # fmt: skip
    return f"{digest('|'.join(description).encode(errors='replace')) % 16**12:012x}"
