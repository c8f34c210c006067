"""One MARCXML `record` element, with any namespace prefix or none."""

import html
import re
from xml.parsers import expat

from metacat.formats import limits
from metacat.formats.marc.fields import SUBFIELD, DamagedRecordError, Field, Marc, repaired

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_AMPERSAND = re.compile(r"&(?:#?\w{1,30};)?")
_STRAY_BRACKET = re.compile(r"<(?!/?(?:[\w.-]+:)?(?:record|leader|(?:control|data|sub)field)\b)")


class TooDeepError(ValueError):
    pass


def parse(element: str) -> Marc:
    try:
        return _Builder().build(element, [])
    except expat.ExpatError:
        pass
    mended = _STRAY_BRACKET.sub("&lt;", _FORBIDDEN.sub("", _AMPERSAND.sub(_escaped, element)))
    try:
        return _Builder().build(mended, ["characters that XML does not allow were repaired"])
    except expat.ExpatError as error:
        cause = f"the record is not well-formed XML ({expat.ErrorString(error.code)})"
        raise DamagedRecordError(cause) from None


def _escaped(reference: re.Match[str]) -> str:
    return html.escape(html.unescape(reference[0]))


class _Builder:
    def __init__(self) -> None:
        self._leader = ""
        self._fields: list[Field] = []
        self._open: list[dict[str, str]] = []
        self._text: list[str] = []
        self._subfields: list[str] = []

    def build(self, element: str, repairs: list[str]) -> Marc:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text.append
        parser.Parse(element, True)
        return repaired(self._leader, self._fields, repairs)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._open.append(attributes)
        if len(self._open) > limits.NESTING:
            raise TooDeepError
        if name.endswith(("field", "leader")):
            self._text.clear()

    def _end(self, name: str) -> None:
        attributes = self._open.pop()
        if name.endswith("subfield"):
            code = attributes.get("code", "")[:1] or "a"
            self._subfields.append(SUBFIELD + code + "".join(self._text))
        elif name.endswith("datafield"):
            indicators = (attributes.get("ind1") or " ")[0] + (attributes.get("ind2") or " ")[0]
            self._fields.append((attributes.get("tag", ""), indicators + "".join(self._subfields)))
            self._subfields.clear()
        elif name.endswith("controlfield"):
            self._fields.append((attributes.get("tag", ""), "".join(self._text)))
        elif name.endswith("leader"):
            self._leader = "".join(self._text)
