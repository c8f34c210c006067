"""What an import does to a batch of records before the catalog is involved: a worker's job."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from metacat.catalog.storage.database import digest
from metacat.catalog.storage.packing import checksum, compress, serialise
from metacat.formats.items import Item, Undecoded
from metacat.formats.marc_items import Outlined, decode_quickly
from metacat.formats.outline import outline_of
from metacat.importing.indexing.analysis import Analysis, Columns, analysis_columns, from_columns
from metacat.model import Record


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


def prepare(batch: Sequence[Item]) -> Batch:
    # One step at a time over the whole batch is markedly kinder to the processor's caches.
    items = list(_outlined(batch))
    records = [item for item in items if isinstance(item, Outlined)]
    analyses = analysis_columns([record.outline for record in records])
    checksums, packed = [], []
    for serialised in (serialise(record.origin) for record in records):
        checksums.append(checksum(serialised))
        packed.append(compress(serialised))
    return Batch(
        [None if isinstance(item, Outlined) else item for item in items],
        [record.outline.id for record in records],
        [origin.aliases if isinstance(origin, Record) else () for _, origin in records],
        checksums,
        packed,
        analyses,
    )


def _outlined(batch: Sequence[Item]) -> Iterator[Item | Outlined]:
    for given in batch:
        for item in decode_quickly(given) if isinstance(given, Undecoded) else [given]:
            if isinstance(item, Record):
                yield Outlined(outline_of(item)._replace(id=item.id or _content_id(item)), item)
            else:
                yield item


def _content_id(record: Record) -> str:
    """Made from the description, so that the same record has one id in every format."""
    description = (
        record.title, *record.authors, str(record.year), record.material, record.edition,
        record.publisher, record.call_number, *record.isbns, *record.links,
        *(heading.label for heading in record.headings),
    )  # fmt: skip
    return f"{digest('|'.join(description).encode(errors='replace')) % 16**12:012x}"
