"""UTF-8 or MARC-8, decided by the bytes, since the leader is often wrong."""

import re
import unicodedata

from metacat.text.encoding import is_mostly_utf8

_ESCAPE = b"\x1b"
_DESIGNATION = re.compile(rb"\x1b(?:\$?[(,)-]!?[0-~]|\$1|[gbps])")
# What pymarc misreads, or complains of on the terminal, and an equivalent that it takes.
_FOR_PYMARC = (
    (re.compile(rb"\x1b[$(,)!-]{0,2}\Z"), b""),  # an escape cut short
    (re.compile(rb"\x1bs"), b"\x1b(B"),  # short escapes, when another or nothing follows
    (re.compile(rb"\x1b([gbp])"), b"\x1b(\\1"),
    (re.compile(rb"\x1b+(?![$(,)-])"), b""),  # an escape that selects nothing
    (re.compile(rb"(\x1b[(,)-])!E"), rb"\1E"),  # the full name of extended Latin
    (re.compile(rb"(\x1b[$(,]{0,2}1(?:[^\x1b]{3})*+)[^\x1b]{1,2}"), rb"\1"),  # part of a character
)
_SUBFIELD = re.compile(rb"(\x1e|\x1f[^\x1e\x1f]?)")
# How MARC-8 spells a character that it does not have.
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4,5});")
_MARKED = re.compile(rb"[\xe0-\xfe]+[^\xe0-\xfe]?")
_USUAL_MARKED = re.compile(
    rb"[\xe1\xe3\xe4\xe5\xe8][aeiouy]|\xe2[aeiouycnsz]|\xe4n|\xe3[cghjsw]|\xe6[agiou]|\xe7[eizgmn]"
    rb"|\xe9[cdeglnrstz]|\xea[au]|\xee[ou]|\xf0[cgklnst]|\xf1[aeiou]|[\xeb\xec\xf2-\xfb][a-z]"
    rb"|[\xe0-\xfe]{2}[a-z\xa1-\xbd]|[\xe0-\xe8][\xa1-\xbd]",
    re.IGNORECASE,
)


def decode_fields(body: bytes, says_unicode: bool, encoding: str = "") -> tuple[str, str]:
    """The text of a record's fields, and the repair that it took, if any."""
    if encoding:
        return body.decode(encoding, "replace"), ""
    has_escapes = _ESCAPE in body and _DESIGNATION.search(body) is not None
    if body.isascii():
        if not has_escapes:
            text = body.decode("ascii")
            return text if says_unicode else _with_references(text), ""
    elif utf8 := _as_utf8(body):
        text, intact = utf8
        if not intact:
            return text, "bytes that are not UTF-8 were replaced"
        return text, "" if says_unicode else "the leader says MARC-8, but the text is UTF-8"
    elif not has_escapes and _is_western(body):
        return body.decode("cp1252", "replace"), "text in neither MARC-8 nor UTF-8 read as cp1252"
    repair = "the leader says UTF-8, but the text is MARC-8" if says_unicode else ""
    return _with_references(_from_marc8(body)), repair


def _as_utf8(body: bytes) -> tuple[str, bool] | None:
    try:
        return body.decode(), True
    except UnicodeDecodeError:
        return (body.decode(errors="replace"), False) if is_mostly_utf8(body + b" ") else None


def _is_western(body: bytes) -> bool:
    """Read as MARC-8, Windows accents become marks on letters that never carry them."""
    marked = _MARKED.findall(body)
    return sum(not _USUAL_MARKED.fullmatch(letter) for letter in marked) > len(marked) / 2


def _from_marc8(body: bytes) -> str:
    pieces = _SUBFIELD.split(body)
    return "".join(
        piece.decode("latin-1") if index % 2 else _subfield_from_marc8(piece)
        for index, piece in enumerate(pieces)
    )


def _subfield_from_marc8(data: bytes) -> str:
    if data.isascii() and _ESCAPE not in data:
        return data.decode("ascii")
    from pymarc.marc8 import MARC8ToUnicode

    for pattern, replacement in _FOR_PYMARC:
        data = pattern.sub(replacement, data)
    try:
        text: str = MARC8ToUnicode(quiet=True).translate(data)  # type: ignore[no-untyped-call]
    except (IndexError, TypeError):
        return _DESIGNATION.sub(b"", data).decode("ascii", "replace")
    return text


def _with_references(text: str) -> str:
    if "&#x" not in text:
        return text
    return _REFERENCE.sub(_referenced, text)


def _referenced(match: re.Match[str]) -> str:
    character = chr(int(match[1], 16))
    return match[0] if unicodedata.category(character) in ("Cc", "Cs") else character
