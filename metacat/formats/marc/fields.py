"""A MARC record as plain strings, so that fields nobody needs are never taken apart."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

SUBFIELD = "\x1f"
FIELD_END = "\x1e"
LEADER_LENGTH = 24
DEFAULT_LEADER = "00000nam a2200000   4500"

ODD_INDICATORS = "a field without exactly two indicators was repaired"
ODD_CODE = "a subfield code that is not ASCII was kept as it is"
ODD_TAG = "a malformed tag was repaired"
ODD_LEADER = "a leader of the wrong length was repaired"

_DELIMITERS = str.maketrans("\x1d\x1e\x1f", "   ")
_ODD_CODE = re.compile(r"\x1f[^\x00-\x7f]")
_LEADER_CODES = re.compile(r"[acdnposx][a-z][a-z ]")

Field = tuple[str, str]
"""A tag and its content: in a data field, two indicators and then delimited subfields."""


class Marc(NamedTuple):
    leader: str
    fields: list[Field]
    repairs: tuple[str, ...] = ()


class DamagedRecordError(ValueError):
    """Nothing can be saved of one record. The message is the cause."""


def is_control(tag: str, content: str) -> bool:
    """Some systems add control fields with tags of their own, such as FMT."""
    return tag < "010" or (not tag.isdigit() and SUBFIELD not in content)


def subfields(content: str) -> list[tuple[str, str]]:
    return [(piece[0], piece[1:]) for piece in content.split(SUBFIELD)[1:] if piece]


def values(content: str, codes: str) -> list[str]:
    """The subfields with any of these codes, in the order of the field."""
    return _subfield_pattern(codes).findall(content)


def joined(content: str, codes: str) -> str:
    text = " ".join(_subfield_pattern(codes).findall(content)).strip()
    return text if text.isprintable() and "  " not in text else " ".join(text.split())


def first(content: str, code: str) -> str:
    return content.partition(SUBFIELD + code)[2].partition(SUBFIELD)[0].strip()


def plain(text: str) -> str:
    """Text that cannot be mistaken for the record's structure."""
    return text if text.isprintable() else text.translate(_DELIMITERS)


def data_field(indicators: str, pairs: Iterable[tuple[str, str]]) -> str:
    return plain(indicators) + "".join(
        f"{SUBFIELD}{plain(code[:1]) or 'a'}{plain(value)}" for code, value in pairs
    )


def repaired(leader: str, fields: Iterable[Field], repairs: Iterable[str] = ()) -> Marc:
    """A record whose leader, tags and indicators have their proper lengths."""
    causes = dict.fromkeys(repairs)
    if leader[20:] == "450":  # UNIMARC's ends in a blank, which text formats lose
        leader += " "
    if len(leader) != LEADER_LENGTH:
        causes[ODD_LEADER] = None
        leader = _whole_leader(leader)
    whole = []
    for tag, content in fields:
        if len(tag) != 3 or not (tag.isascii() and tag.isalnum()):
            causes[ODD_TAG] = None
            tag = re.sub("[^0-9A-Za-z]", "9", tag.strip()).zfill(3)[-3:]
        if content.find(SUBFIELD) != 2 and not is_control(tag, content) and len(content) != 2:
            causes[ODD_INDICATORS] = None
            content = _with_two_indicators(content)
        if not content.isascii() and _ODD_CODE.search(content):
            causes[ODD_CODE] = None
        whole.append((tag, content))
    return Marc(plain(leader), whole, tuple(causes))


def _whole_leader(leader: str) -> str:
    """Editors strip a leader's blanks, so find its codes rather than trust their position."""
    if codes := _LEADER_CODES.search(leader[:8]):
        return DEFAULT_LEADER[:5] + codes[0] + DEFAULT_LEADER[8:]
    return DEFAULT_LEADER


def _with_two_indicators(content: str) -> str:
    head, delimiter, rest = content.partition(SUBFIELD)
    if len(head) > 3:  # text whose opening delimiter was lost
        has_indicators = set(head[:2]) <= set(" 0123456789")
        head = f"{head[:2]}{SUBFIELD}a{head[2:]}" if has_indicators else f"  {SUBFIELD}a{head}"
        return head + delimiter + rest
    return head[:2].ljust(2) + delimiter + rest


@cache
def _subfield_pattern(codes: str) -> re.Pattern[str]:
    return re.compile(f"{SUBFIELD}[{codes}]([^{SUBFIELD}]*)")
