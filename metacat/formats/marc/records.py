"""What a MARC record means for an import, and the bytes that the catalog keeps of it."""

from operator import itemgetter

from metacat.formats.items import Deletion, Holdings, Item, Problem, Undecoded, system_alias
from metacat.formats.marc import authority, binary, unimarc
from metacat.formats.marc.copies import USUAL, Layout, copies_of_holdings
from metacat.formats.marc.description import cleaned, to_record
from metacat.formats.marc.fields import (
    FIELD_END,
    ODD_TAG,
    SUBFIELD,
    DamagedRecordError,
    Marc,
    first,
    is_control,
    subfields,
)
from metacat.formats.marc.names import with_commas
from metacat.model import Copy, Record, Source

BINARY = "marc"
"""ISO 2709, exactly as it arrived."""
FIELDS = "marc-fields"
"""The leader, then each tag and its content, in UTF-8. Unlike ISO 2709 it has no size limit."""

_HOLDINGS = "uvxy"
_AUTHORITY = "z"
_DELETED = "d"
_NAMELESS_DELETION = "a deletion without a 001 names no record"


def decode(run: Undecoded, layout: Layout = USUAL) -> list[Item]:
    items: list[Item] = []
    for place, data in enumerate(run.records):
        try:
            marc = binary.parse(data, run.encoding)
        except DamagedRecordError as error:
            items.append(Problem(run.position(place), str(error), skipped=True))
        else:
            # Bytes in an encoding that only the user knew could not be restored later.
            source = None if run.encoding else Source(BINARY, data)
            items += items_of(marc, run.position(place), source, layout)
    return items


def items_of(
    marc: Marc, position: str, source: Source | None = None, layout: Layout = USUAL
) -> list[Item]:
    """A record, holdings, a concept or a deletion, after any repairs that it took."""
    found = _item(marc, source or pack(marc), layout)
    if isinstance(found, str):
        return [Problem(position, found, skipped=True)]
    if not marc.repairs:
        return [found]
    return [*(Problem(position, cause) for cause in marc.repairs), found]


def restore(source: Source, layout: Layout = USUAL) -> Record:
    marc = unpack(source)
    return to_record(unimarc.as_marc21(marc) if is_unimarc(marc) else marc, source, layout)


def restore_copies(holdings: Source, layout: Layout) -> tuple[Copy, ...]:
    return copies_of_holdings(
        [(tag, cleaned(text)) for tag, text in unpack(holdings).fields], layout
    )


def pack(marc: Marc) -> Source:
    text = FIELD_END.join([marc.leader, *(tag + content for tag, content in marc.fields)])
    return Source(FIELDS, text.encode(errors="replace"))


def unpack(source: Source) -> Marc:
    if source.format == BINARY:
        return binary.parse(source.data)
    leader, *fields = source.data.decode().split(FIELD_END)
    return Marc(leader, [(field[:3], field[3:]) for field in fields])


def is_unimarc(marc: Marc) -> bool:
    return not _has_title(marc) and unimarc.is_unimarc(marc.fields)


def other_dialect(name: str) -> str:
    return f"the record is {name}; Metacat reads MARC 21 and UNIMARC, so convert it first"


def _has_title(marc: Marc) -> bool:
    return "245" in map(itemgetter(0), marc.fields)


def _item(marc: Marc, source: Source, layout: Layout) -> Item | str:
    """A text is the reason to skip the record."""
    if not marc.fields:
        return "the record has no fields"
    kind, has_title = marc.leader[6], _has_title(marc)
    if dialect := _dialect(marc, has_title):
        return other_dialect(dialect)
    if kind == _AUTHORITY:
        return _concept(marc)
    if not has_title:  # with a title, a holdings record is only miscoded
        if unimarc.is_unimarc(marc.fields):
            if kind in "xyz":
                return "UNIMARC authority and holdings records are not read"
            marc = unimarc.as_marc21(marc)
        elif kind in _HOLDINGS:
            return _holdings(marc, source)
    record = to_record(marc, source, layout)
    if marc.leader[5] != _DELETED:
        return record
    if name := record.id or (record.system_number and system_alias(record.system_number)):
        return Deletion(name)
    return _NAMELESS_DELETION


def _dialect(marc: Marc, has_title: bool) -> str:
    """Which format this is, if it is neither MARC 21 nor UNIMARC."""
    tag, content = marc.fields[0]
    if tag == "001" and content[2:4] == f"{SUBFIELD}a" and "004" in dict(marc.fields):
        return "danMARC2"
    if marc.leader[6].isdigit() and marc.leader[20:22] == "45" and marc.leader[22].isalpha():
        return "INTERMARC"
    if has_title:
        return ""
    tags = {tag for tag, _ in marc.fields}
    if marc.leader[6:10] == "M2.0" or ("331" in tags and "200" not in tags):
        return "MAB2"
    if ODD_TAG in marc.repairs and "200" not in tags:
        return "PICA, or another format with tags of its own"
    return ""


def _concept(marc: Marc) -> Item | str:
    punctuated = (
        (tag, with_commas(text) if tag[1:] == "00" else text) for tag, text in marc.fields
    )
    fields = [
        (tag, text, []) if is_control(tag, text) else (tag, text[:2], subfields(cleaned(text)))
        for tag, text in punctuated
    ]
    concepts = authority.concepts(marc.leader, fields)
    if not concepts:
        return "an authority record with no heading that a search could use"
    return concepts[0]


def _holdings(marc: Marc, source: Source) -> Item | str:
    found = dict(reversed(marc.fields))
    own_id = found.get("001", "").strip()
    if marc.leader[5] == _DELETED:
        return Deletion(own_id, is_holdings=True) if own_id else _NAMELESS_DELETION
    if record_id := found.get("004", "").strip() or first(found.get("014", ""), "a"):
        return Holdings(own_id, record_id, source)
    return "a holdings record without a 004 belongs to no record"
