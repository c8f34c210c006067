"""One MARCXML or MarcXchange `record` element, with any namespace prefix or none."""

import re

from metacat.formats import xml_elements
from metacat.formats.marc.fields import SUBFIELD, DamagedRecordError, Field, Marc, repaired
from metacat.formats.marc.records import other_dialect

_STRAY_BRACKET = re.compile(r"<(?!/?(?:[\w.-]+:)?(?:record|leader|(?:control|data|sub)field)\b)")
_OTHER_DIALECTS = re.compile("danmarc|intermarc|mab|pica|finmarc", re.IGNORECASE)


def parse(element: str) -> Marc:
    ended, repairs = xml_elements.parse(element, _STRAY_BRACKET)
    if _OTHER_DIALECTS.match(stated := ended[-1].attributes.get("format", "")):
        raise DamagedRecordError(other_dialect(stated[:20]))
    leader, subfields = "", []
    fields: list[Field] = []
    for name, attributes, text in ended:
        if name == "subfield":
            subfields.append(SUBFIELD + (attributes.get("code", "")[:1] or "a") + text)
        elif name == "datafield":
            indicators = (attributes.get("ind1") or " ")[0] + (attributes.get("ind2") or " ")[0]
            fields.append((attributes.get("tag", ""), indicators + "".join(subfields)))
            subfields.clear()
        elif name == "controlfield":
            fields.append((attributes.get("tag", ""), text))
        elif name == "leader":
            leader = text
    return repaired(leader, fields, repairs)
