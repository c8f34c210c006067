"""What a MARC record means for an import, and the bytes that the catalog keeps of it."""

from typing import TYPE_CHECKING

from metacat.formats.items import Deletion, Item, Problem, Undecoded
from metacat.formats.marc import authority, binary
from metacat.formats.marc.description import to_record
from metacat.formats.marc.fields import FIELD_END, DamagedRecordError, Marc, is_control, subfields
from metacat.model import Record, Source

if TYPE_CHECKING:
    import pymarc

_HOLDINGS = "uvxy"
_AUTHORITY = "z"
_DELETED = "d"

BINARY = "marc"
"""ISO 2709, exactly as it arrived."""
FIELDS = "marc-fields"
"""The leader, then each tag and its content, in UTF-8. Unlike ISO 2709 it has no size limit."""


def decode(run: Undecoded) -> list[Item]:
    places = range(len(run.records))
    return [item for place in places for item in _decode_one(run, place)]


def _decode_one(run: Undecoded, place: int) -> list[Item]:
    data, position = run.records[place], run.position(place)
    try:
        marc = binary.parse(data, run.encoding)
    except DamagedRecordError as error:
        return [Problem(position, str(error), skipped=True)]
    # Bytes in an encoding that only the user knew could not be restored later.
    return items_of(marc, position, None if run.encoding else Source(BINARY, data))


def items_of(marc: Marc, position: str, source: Source | None = None) -> list[Item]:
    items: list[Item] = [Problem(position, cause) for cause in marc.repairs]
    status, kind = marc.leader[5], marc.leader[6]
    if kind == _AUTHORITY:
        return [*items, *_concepts(marc, position)]
    if kind in _HOLDINGS and "245" not in dict(marc.fields):  # with a title, it is miscoded
        return [Problem(position, "a holdings record describes no work", skipped=True)]
    if not marc.fields:
        return [Problem(position, "the record has no fields", skipped=True)]
    record = to_record(marc, source or pack(marc))
    if status != _DELETED:
        items.append(record)
    elif record.id:
        items.append(Deletion(record.id))
    else:
        items.append(Problem(position, "a deletion without a 001 names no record", skipped=True))
    return items


def _concepts(marc: Marc, position: str) -> list[Item]:
    fields = [
        (tag, content, []) if is_control(tag, content) else (tag, content[:2], subfields(content))
        for tag, content in marc.fields
    ]
    concepts: list[Item] = [*authority.concepts(marc.leader, fields)]
    cause = "an authority record with no heading that a search could use"
    return concepts or [Problem(position, cause, skipped=True)]


def restore(source: Source) -> Record:
    return to_record(_unpack(source), source)


def to_pymarc(source: Source) -> "pymarc.Record":
    """Every field of the record, in its order, as Unicode."""
    import pymarc

    marc = _unpack(source)
    record = pymarc.Record(force_utf8=True)
    record.leader = pymarc.Leader(f"{marc.leader[:9]}a{marc.leader[10:]}")
    for tag, content in marc.fields:
        field = pymarc.Field(tag)
        if is_control(tag, content):
            field.control_field, field.data = True, content
        else:
            field.indicators = pymarc.Indicators(content[0], content[1])
            field.subfields = [pymarc.Subfield(*pair) for pair in subfields(content)]
        record.fields.append(field)
    return record


def pack(marc: Marc) -> Source:
    text = FIELD_END.join([marc.leader, *(tag + content for tag, content in marc.fields)])
    return Source(FIELDS, text.encode(errors="replace"))


def _unpack(source: Source) -> Marc:
    if source.format == BINARY:
        return binary.parse(source.data)
    leader, *fields = source.data.decode().split(FIELD_END)
    return Marc(leader, [(field[:3], field[3:]) for field in fields])
