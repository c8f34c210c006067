"""The character set of a binary record, decided by its bytes, since records often misstate it."""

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

# UNIMARC names its sets in positions 26 to 29 of the 100. Some countries add codes of their own.
_UNIMARC_SETS = re.compile(rb"(?:^|\x1e)..\x1fa[\d ]{8}[^\x1e\x1f]{18}([^\x1e\x1f]{4})")
_NATIONAL_SETS = {b"89": "cp1251", b"79": "cp866", b"99": "koi8_r", b"10": "gb18030",
                  b"20": "gb18030", b"21": "gb18030"}  # fmt: skip
_ISO_5426_MARKS = dict(zip(
    b"\xc0\xc1\xc2\xc3\xc4\xc5\xc6\xc7\xc8\xc9\xca\xcb\xcc\xcd\xce\xcf"
    b"\xd0\xd1\xd2\xd3\xd4\xd5\xd6\xd7\xd8\xd9\xda\xdb\xdd",
    "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c"
    "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324\u0332\u0333\u0329\u032d\u0360",
    strict=True,
))  # fmt: skip
_ISO_5426 = _ISO_5426_MARKS | dict(zip(
    b"\xa1\xa2\xa3\xa4\xa5\xa6\xa7\xa8\xa9\xaa\xab\xac\xad\xae\xaf\xb0\xb1\xb2\xb6\xb7\xb8\xb9\xba"
    b"\xbb\xbc\xbd\xbe\xbf\xe1\xe2\xe6\xe8\xe9\xea\xec\xf1\xf2\xf3\xf5\xf6\xf8\xf9\xfa\xfb\xfc",
    "¡„£$¥†§′‘“«♭©℗®ʻʼ‚‡·″’”»♯ʹʺ¿ÆĐĲŁØŒÞæđðıĳłøœßþ",
    strict=True,
))  # fmt: skip
_ISO_5426_MARKED = re.compile(rb"([\xc0-\xdd]+)([^\xc0-\xdd\x1e\x1f])")
# ISO 5426 has its accents where Windows has capitals, and rare letters where Windows has accents.
_WINDOWS_ACCENT = re.compile(rb"[\xe0-\xe9\xeb\xed-\xf0\xf3\xf4\xf6\xfc]")
_ISO_5426_ACCENT = re.compile(rb"[\xc1-\xc4\xc8\xc9][aeiouAEIOUn]|[\xc2\xcf\xd0][cCsSzZ]")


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


def decode_unimarc_fields(body: bytes) -> tuple[str, str]:
    """The same for UNIMARC, whose leader says nothing of the character set."""
    if utf8 := _as_utf8(body):
        return utf8[0], "" if utf8[1] else "bytes that are not UTF-8 were replaced"
    stated = match[1] if (match := _UNIMARC_SETS.search(body)) else b""
    sets = (stated[:2], stated[2:])
    if national := next(filter(None, map(_NATIONAL_SETS.get, sets)), None):
        return body.decode(national, "replace"), ""
    if sets[1] == b"02":  # basic Cyrillic in the upper half has the letters of KOI-8
        return body.decode("koi8_r"), ""
    if len(_WINDOWS_ACCENT.findall(body)) > len(_ISO_5426_ACCENT.findall(body)) + (b"03" in sets):
        return body.decode("cp1252", "replace"), "text in neither ISO 5426 nor UTF-8 read as cp1252"
    is_unread = sets[1] in (b"04", b"05", b"06", b"07", b"08", b"09", b"11")
    repair = f"UNIMARC character set {sets[1].decode('latin-1')} is not read: export as UTF-8"
    text = _ISO_5426_MARKED.sub(rb"\2\1", body).decode("latin-1").translate(_ISO_5426)
    return text, repair if is_unread else ""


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
