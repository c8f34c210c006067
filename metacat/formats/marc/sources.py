"""The bytes that the store keeps for a MARC record, and the ways back from them."""

from typing import TYPE_CHECKING

from metacat.formats.marc import binary
from metacat.formats.marc.description import to_record
from metacat.formats.marc.fields import FIELD_END, Marc, is_control, subfields
from metacat.model import Record, Source

if TYPE_CHECKING:
    import pymarc

BINARY = "marc"
"""ISO 2709, exactly as it arrived."""
FIELDS = "marc-fields"
"""The leader, then each tag and its content, in UTF-8. Unlike ISO 2709 it has no size limit."""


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
