"""What a MARC record means for an import: a record, a deletion or concepts."""

from collections.abc import Sequence

from metacat.catalog.items import Deletion, Item, Problem, Undecoded
from metacat.catalog.marc import binary, sources
from metacat.catalog.marc.description import BRIEF_TAGS, to_brief_record, to_record
from metacat.catalog.marc.fields import DamagedRecordError, Marc, is_control, subfields
from metacat.catalog.model import Record, Source

_HOLDINGS = "uvxy"
_AUTHORITY = "z"
_DELETED = "d"


def decode(item: Undecoded, encoding: str = "") -> list[Item]:
    """The items of one binary record."""
    try:
        marc = binary.parse(item.data, encoding)
    except DamagedRecordError as error:
        return [Problem(item.position, str(error), skipped=True)]
    # Bytes in an encoding that only the user knew could not be restored later.
    return items_of(marc, item.position, None if encoding else Source(sources.BINARY, item.data))


def decode_briefly(items: Sequence[Item]) -> list[Item]:
    """Decodes the binary records among these, leaving out of most what an index does not need."""
    from metacat.catalog.marc.skimming import skim

    skimmed = iter(skim([item.data for item in items if isinstance(item, Undecoded)], BRIEF_TAGS))
    decoded: list[Item] = []
    for item in items:
        if isinstance(item, Undecoded):
            record = _brief_record(next(skimmed), item.data)
            decoded += [record] if record else decode(item)
        else:
            decoded.append(item)
    return decoded


def items_of(marc: Marc, position: str, source: Source | None = None) -> list[Item]:
    items: list[Item] = [Problem(position, cause) for cause in marc.repairs]
    status, kind = marc.leader[5], marc.leader[6]
    if kind == _AUTHORITY:
        return [*items, *_concepts(marc, position)]
    if kind in _HOLDINGS and "245" not in dict(marc.fields):  # with a title, it is miscoded
        return [Problem(position, "a holdings record describes no work", skipped=True)]
    if not marc.fields:
        return [Problem(position, "the record has no fields", skipped=True)]
    record = to_record(marc, source or sources.pack(marc))
    if status != _DELETED:
        items.append(record)
    elif record.id:
        items.append(Deletion(record.id))
    else:
        items.append(Problem(position, "a deletion without a 001 names no record", skipped=True))
    return items


def _brief_record(marc: Marc | None, data: bytes) -> Record | None:
    """None for what is not a plain description with an id: one is made from the whole record."""
    if not marc or marc.leader[5] == _DELETED or marc.leader[6] in _HOLDINGS + _AUTHORITY:
        return None
    record = to_brief_record(marc, Source(sources.BINARY, data))
    return record if record.id else None


def _concepts(marc: Marc, position: str) -> list[Item]:
    from metacat.catalog.readers.thesauri import authority

    fields = [
        (tag, content, []) if is_control(tag, content) else (tag, content[:2], subfields(content))
        for tag, content in marc.fields
    ]
    concepts: list[Item] = [*authority.concepts(marc.leader, fields)]
    cause = "an authority record with no heading that a search could use"
    return concepts or [Problem(position, cause, skipped=True)]
