"""Parses one element that was cut out of a larger document, mending what exports get wrong."""

import html
import re
from typing import NamedTuple
from xml.parsers import expat

from metacat.formats import limits
from metacat.formats.marc.fields import DamagedRecordError

PREFIX = r"(?:[\w.-]{1,40}:)?"
"""A pattern for any namespace prefix, or none."""

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_AMPERSAND = re.compile(r"&(?:#?\w{1,30};)?")


class TooDeepError(ValueError):
    pass


class Ended(NamedTuple):
    """An element whose end tag has been reached."""

    name: str
    """Without its prefix."""
    attributes: dict[str, str]
    text: str


def parse(element: str, stray_bracket: re.Pattern[str]) -> tuple[list[Ended], list[str]]:
    """All the elements in it, in the order in which they end, and the repairs that it took."""
    try:
        return _ended(element), []
    except expat.ExpatError:
        pass
    mended = stray_bracket.sub("&lt;", _FORBIDDEN.sub("", _AMPERSAND.sub(_escaped, element)))
    try:
        return _ended(mended), ["characters that XML does not allow were repaired"]
    except expat.ExpatError as error:
        cause = f"the record is not well-formed XML ({expat.ErrorString(error.code)})"
        raise DamagedRecordError(cause) from None


def _escaped(reference: re.Match[str]) -> str:
    return html.escape(html.unescape(reference[0]))


def _ended(element: str) -> list[Ended]:
    ended: list[Ended] = []
    pieces: list[str] = []
    open_elements: list[tuple[dict[str, str], int]] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        open_elements.append((attributes, len(pieces)))
        if len(open_elements) > limits.NESTING:
            raise TooDeepError

    def end(name: str) -> None:
        attributes, first_piece = open_elements.pop()
        ended.append(Ended(name.rpartition(":")[2], attributes, "".join(pieces[first_piece:])))

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = pieces.append
    parser.Parse(element, True)
    return ended
