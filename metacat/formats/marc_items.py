"""What a MARC record means for an import: a record, a deletion or concepts."""

from collections.abc import Iterator
from typing import NamedTuple

from metacat.formats.items import Deletion, Item, Problem, Undecoded
from metacat.formats.marc import binary, sources
from metacat.formats.marc.description import OUTLINE_TAGS, to_outline, to_record
from metacat.formats.marc.fields import DamagedRecordError, Marc, is_control, subfields
from metacat.formats.outline import Outline
from metacat.model import Record, Source

_HOLDINGS = "uvxy"
_AUTHORITY = "z"
_DELETED = "d"


class Outlined(NamedTuple):
    outline: Outline
    origin: Record | bytes
    """The bytes are those of a binary record."""


def decode(run: Undecoded, encoding: str = "") -> list[Item]:
    places = range(len(run.records))
    return [item for place in places for item in _decode_one(run, place, encoding)]


def decode_quickly(run: Undecoded) -> Iterator[Item | Outlined]:
    """The same, except that a faultless description of a work is only outlined."""
    from metacat.formats.marc.skimming import skim

    for place, marc in enumerate(skim(run.records, OUTLINE_TAGS)):
        # An id that is missing is made from the whole description.
        if marc and _describes_a_work(marc) and (outline := to_outline(marc)).id:
            yield Outlined(outline, run.records[place])
        else:
            yield from _decode_one(run, place)


def _decode_one(run: Undecoded, place: int, encoding: str = "") -> list[Item]:
    data, position = run.records[place], run.position(place)
    try:
        marc = binary.parse(data, encoding)
    except DamagedRecordError as error:
        return [Problem(position, str(error), skipped=True)]
    # Bytes in an encoding that only the user knew could not be restored later.
    return items_of(marc, position, None if encoding else Source(sources.BINARY, data))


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


def _describes_a_work(marc: Marc) -> bool:
    return marc.leader[5] != _DELETED and marc.leader[6] not in _HOLDINGS + _AUTHORITY


def _concepts(marc: Marc, position: str) -> list[Item]:
    from metacat.formats.thesauri import authority

    fields = [
        (tag, content, []) if is_control(tag, content) else (tag, content[:2], subfields(content))
        for tag, content in marc.fields
    ]
    concepts: list[Item] = [*authority.concepts(marc.leader, fields)]
    cause = "an authority record with no heading that a search could use"
    return concepts or [Problem(position, cause, skipped=True)]
