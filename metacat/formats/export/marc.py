"""MARC as ISO 2709 and as MARCXML: whole for the librarian, or without what is private."""

import re
from collections.abc import Iterable, Iterator
from html import escape

from metacat.errors import MetacatError
from metacat.formats.export.built_marc import build
from metacat.formats.marc import binary, privacy
from metacat.formats.marc.fields import FIELD_END, Field, Marc, is_control, subfields
from metacat.formats.marc.records import BINARY, is_unimarc, unpack
from metacat.model import Record, Source

_LONGEST_FIELD = 9_999
_UNIMARC_SETS = re.compile("^(..\x1fa[^\x1f]{26})[^\x1f]{8}")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class LeftOutError(MetacatError):
    """Some records could not be written, and all the others were."""


def render_binary(records: Iterable[Record], whole: bool) -> Iterator[bytes]:
    """Records that ISO 2709 cannot hold are named at the end, after all the others are out."""
    too_long = []
    for record in records:
        for marc, source in _marc_of(record, whole):
            if data := _as_it_arrived(marc, source) or encoded(_in_unicode(marc)):
                yield data
            else:
                too_long.append(record.id)
    if too_long:
        raise LeftOutError(
            f"Too long for binary MARC, and left out: {len(too_long):,} of the records "
            f"({', '.join(too_long[:10])}). The marcxml format has no such limit."
        )


def render_xml(records: Iterable[Record], whole: bool) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
    for record in records:
        for marc, _ in _marc_of(record, whole):
            leader, fields, _ = _in_unicode(marc)
            body = "".join(map(_xml_field, fields))
            xml = f"<record>\n <leader>{escape(leader)}</leader>\n{body}</record>"
            yield _NOT_IN_XML.sub(" ", xml).replace("\r", "&#13;") + "\n"
    yield "</collection>\n"


def encoded(marc: Marc) -> bytes | None:
    """ISO 2709 in UTF-8. None if a field or the record is too long for it."""
    directory, body = [], bytearray()
    for tag, content in marc.fields:
        data = (content + FIELD_END).encode(errors="replace")
        if len(data) > _LONGEST_FIELD:
            return None
        directory.append(f"{tag}{len(data):04}{len(body):05}")
        body += data
    base = len(marc.leader) + binary.ENTRY_LENGTH * len(directory) + 1
    if (length := base + len(body) + 1) > binary.LONGEST_RECORD:
        return None
    leader = f"{length:05}{marc.leader[5:10]}22{base:05}{marc.leader[17:20]}4500"
    head = f"{leader}{''.join(directory)}{FIELD_END}".encode("ascii", "replace")
    return head + body + binary.RECORD_END


def _marc_of(record: Record, whole: bool) -> Iterator[tuple[Marc, Source | None]]:
    """The record and any holdings records, each with its source if it is unchanged from that."""
    if not record.source.is_marc:
        yield build(record), None
    elif whole:
        yield unpack(record.source), record.source
    else:
        marc = unpack(record.source)
        shown = privacy.public(marc, record.copies, is_unimarc(marc))
        yield shown, record.source if shown == marc else None
    for source in record.holdings if whole else ():
        yield unpack(source), source


def _as_it_arrived(marc: Marc, source: Source | None) -> bytes | None:
    """A record that needed repair goes out repaired, so that other systems can read it."""
    if source and source.format == BINARY and not marc.repairs:
        return source.data if source.data.endswith(binary.RECORD_END) else None
    return None


def _in_unicode(marc: Marc) -> Marc:
    """Marked as such: in the leader, or for UNIMARC in the 100."""
    if not is_unimarc(marc):
        return marc._replace(leader=f"{marc.leader[:9]}a{marc.leader[10:]}")
    fields = [
        (tag, _UNIMARC_SETS.sub(r"\g<1>50      ", content) if tag == "100" else content)
        for tag, content in marc.fields
    ]
    return marc._replace(fields=fields)


def _xml_field(field: Field) -> str:
    """As text, which is several times as fast as building a tree."""
    tag, content = escape(field[0]), field[1]
    if is_control(*field):
        return f' <controlfield tag="{tag}">{escape(content, False)}</controlfield>\n'
    first, second = map(escape, content[:2])
    body = "".join(
        f'  <subfield code="{escape(code)}">{escape(value, False)}</subfield>\n'
        for code, value in subfields(content)
    )
    return f' <datafield tag="{tag}" ind1="{first}" ind2="{second}">\n{body} </datafield>\n'
