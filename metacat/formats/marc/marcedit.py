"""MarcEdit's mnemonic text (.mrk): `=245  10$aTitle`, with a backslash for a blank."""

import html
import re
from collections.abc import Iterator
from typing import IO

from metacat.formats.items import Item, ReadOptions
from metacat.formats.marc.fields import SUBFIELD, Marc, plain, repaired
from metacat.formats.marc.records import items_of
from metacat.formats.splitting import blocks

SIGNATURE = re.compile(r"^[ \t]*=(?:LDR|\d{3})\s.*\n\s*=\d{3}\s", re.MULTILINE)

_FIELD = re.compile(r"\s*=(\w{3})(?:[ \xa0]{1,2}|\t|$)(.*)", re.DOTALL)
_CHARACTERS = {
    "dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}", "copy": "©", "reg": "®", "deg": "°",
    "phono": "℗", "pound": "£", "flat": "♭", "sharp": "♯", "plusmin": "±", "middot": "·",
    "aelig": "æ", "AElig": "Æ", "oelig": "œ", "OElig": "Œ", "ostrok": "ø", "Ostrok": "Ø",
    "lstrok": "ł", "Lstrok": "Ł", "dstrok": "đ", "Dstrok": "Đ", "thorn": "þ", "THORN": "Þ",
    "eth": "ð", "inodot": "ı", "ohorn": "ơ", "Ohorn": "Ơ", "uhorn": "ư", "Uhorn": "Ư",
    "softsign": "ʹ", "hardsign": "ʺ", "mlrhring": "ʼ", "mllhring": "ʻ", "alif": "ʼ", "ayn": "ʻ",
    "iquest": "¿", "iexcl": "¡", "szlig": "ß", "euro": "€", "scriptl": "ℓ",
}  # fmt: skip
# As in MARC-8, a mark is written ahead of its letter.
_MARKS = {
    "grave": "\u0300", "acute": "\u0301", "circ": "\u0302", "tilde": "\u0303", "macr": "\u0304",
    "breve": "\u0306", "dot": "\u0307", "uml": "\u0308", "diaer": "\u0308", "hooka": "\u0309",
    "ring": "\u030a", "dblac": "\u030b", "caron": "\u030c", "candra": "\u0310", "dotb": "\u0323",
    "dbldotb": "\u0324", "ringb": "\u0325", "commab": "\u0326", "cedil": "\u0327",
    "ogon": "\u0328", "breveb": "\u032e", "under": "\u0332", "llig": "\ufe20", "rlig": "\ufe21",
}  # fmt: skip
_MARKED_LETTER = re.compile(rf"((?:\{{(?:{'|'.join(_MARKS)})\}}){{1,4}})(\{{\w+\}}|[^{SUBFIELD}])")
_MNEMONIC = re.compile(r"\{(\w+)\}|&#x[0-9A-Fa-f]{4,5};")


def read(name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    for number, block in enumerate(blocks(name, stream, options, _opens_record), 1):
        yield from items_of(_marc(block.lines), f"record {number} ({block.position})")


def _opens_record(line: str, lines: list[str]) -> bool:
    """A leader does. So does a 001 after a blank line, in a record whose leader is lost."""
    if not (field := _FIELD.match(line)):
        return False
    if not lines or field[1] in ("LDR", "000"):
        return True
    return field[1] == "001" and not lines[-1].strip() and any(map(str.strip, lines[1:]))


def _marc(lines: list[str]) -> Marc:
    written: list[list[str]] = []
    for line in lines:
        if field := _FIELD.match(line):
            written.append([field[1], field[2]])
        elif line.strip():  # an editor wrapped a long field
            written[-1].append(line.strip())
    leader = ""
    fields = []
    for tag, *pieces in written:
        content = plain(" ".join(pieces))
        if tag in ("LDR", "000"):
            leader = content.strip().replace("\\", " ")
        elif tag < "010":
            fields.append((tag, _unescaped(content.replace("\\", " "))))
        else:
            content = content[:2].replace("\\", " ") + content[2:].rstrip()
            fields.append((tag, _unescaped(content.replace("$", SUBFIELD))))
    return repaired(leader, fields)


def _unescaped(content: str) -> str:
    if "{" not in content and "&#" not in content:
        return content
    return _MNEMONIC.sub(_character, _MARKED_LETTER.sub(r"\2\1", content))


def _character(match: re.Match[str]) -> str:
    if not match[1]:
        return html.unescape(match[0])
    return _CHARACTERS.get(match[1]) or _MARKS.get(match[1], match[0])
