"""What a MARC record means for an import: a record, a deletion or concepts."""

from metacat.catalog.items import Deletion, Item, Problem, Undecoded
from metacat.catalog.marc import binary, sources
from metacat.catalog.marc.description import to_record
from metacat.catalog.marc.fields import DamagedRecordError, Marc, is_control, subfields
from metacat.catalog.model import Source

_HOLDINGS = "uvxy"


def decode(item: Undecoded, encoding: str = "", *, is_brief: bool = False) -> list[Item]:
    """The items of one binary record. Safe to run in another process."""
    try:
        marc = binary.parse(item.data, encoding)
    except DamagedRecordError as error:
        return [Problem(item.position, str(error), skipped=True)]
    # Bytes in an encoding that only the user knew could not be restored later.
    source = None if encoding else Source(sources.BINARY, item.data)
    return items_of(marc, item.position, source, is_brief=is_brief)


def items_of(
    marc: Marc, position: str, source: Source | None = None, *, is_brief: bool = False
) -> list[Item]:
    items: list[Item] = [Problem(position, cause) for cause in marc.repairs]
    status, kind = marc.leader[5], marc.leader[6]
    if kind == "z":
        return [*items, *_concepts(marc, position)]
    if kind in _HOLDINGS and "245" not in dict(marc.fields):  # with a title, it is miscoded
        return [Problem(position, "a holdings record describes no work", skipped=True)]
    if not marc.fields:
        return [Problem(position, "the record has no fields", skipped=True)]
    record = to_record(marc, source or sources.pack(marc), is_brief=is_brief)
    if status != "d":
        items.append(record)
    elif record.id:
        items.append(Deletion(record.id))
    else:
        items.append(Problem(position, "a deletion without a 001 names no record", skipped=True))
    return items


def _concepts(marc: Marc, position: str) -> list[Item]:
    from metacat.catalog.readers.thesauri import authority

    fields = [
        (tag, content, []) if is_control(tag, content) else (tag, content[:2], subfields(content))
        for tag, content in marc.fields
    ]
    concepts: list[Item] = [*authority.concepts(marc.leader, fields)]
    cause = "an authority record with no heading that a search could use"
    return concepts or [Problem(position, cause, skipped=True)]
