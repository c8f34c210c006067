"""MARC 21 as ISO 2709 and as MARCXML. An imported MARC record goes out as it came in."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from typing import TYPE_CHECKING

from metacat.errors import MetacatError
from metacat.formats.export.fields import is_marc
from metacat.formats.marc import binary
from metacat.formats.marc.records import BINARY, to_pymarc
from metacat.model import Record

if TYPE_CHECKING:
    import pymarc

_LONGEST_FIELD = 9_999
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def render_binary(records: Iterable[Record]) -> Iterator[bytes]:
    """Records that ISO 2709 cannot hold are named at the end, after all the others are out."""
    too_long = []
    for record in records:
        if data := _as_it_arrived(record) or _encoded(_whole(record)):
            yield data
        else:
            too_long.append(record.id)
    if too_long:
        raise MetacatError(
            f"Too long for binary MARC, and left out: {len(too_long):,} of the records "
            f"({', '.join(too_long[:10])}). The marcxml format has no such limit."
        )


def render_xml(records: Iterable[Record]) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield '<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
    for record in records:
        marc = _whole(record)
        fields = "".join(map(_xml_field, marc.fields))
        xml = f"<record>\n <leader>{escape(str(marc.leader))}</leader>\n{fields}</record>"
        yield _NOT_IN_XML.sub(" ", xml).replace("\r", "&#13;") + "\n"
    yield "</collection>\n"


def _xml_field(field: "pymarc.Field") -> str:
    """As text, which is several times as fast as building a tree."""
    tag = escape(field.tag)
    if field.control_field:
        return f' <controlfield tag="{tag}">{escape(field.data or "", False)}</controlfield>\n'
    first, second = map(escape, field.indicators or "  ")
    subfields = "".join(
        f'  <subfield code="{escape(code)}">{escape(value, False)}</subfield>\n'
        for code, value in field.subfields
    )
    return f' <datafield tag="{tag}" ind1="{first}" ind2="{second}">\n{subfields} </datafield>\n'


def _as_it_arrived(record: Record) -> bytes | None:
    """A record that needed repair goes out repaired, so that other systems can read it."""
    format, data = record.source
    sound = format == BINARY and data.endswith(binary.RECORD_END)
    return data if sound and not binary.parse(data).repairs else None


def _whole(record: Record) -> "pymarc.Record":
    if is_marc(record):
        return to_pymarc(record.source)
    from metacat.formats.export.built_marc import build

    return build(record)


def _encoded(marc: "pymarc.Record") -> bytes | None:
    from pymarc import Leader

    if any(len(field.as_marc("utf-8")) > _LONGEST_FIELD for field in marc.fields):
        return None
    # These positions describe the layout that is about to be written.
    leader = str(marc.leader).encode("ascii", "replace").decode()
    marc.leader = Leader(f"{leader[:10]}22{leader[12:20]}4500")
    data: bytes = marc.as_marc()
    return data if len(data) <= binary.LONGEST_RECORD else None
