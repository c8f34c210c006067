"""One ISO 2709 record. Terminators are trusted over lengths, which exports often get wrong."""

import re
from collections.abc import Callable
from functools import lru_cache
from operator import itemgetter
from struct import Struct

from metacat.formats.marc.charset import decode_fields
from metacat.formats.marc.fields import (
    FIELD_END,
    LEADER_LENGTH,
    DamagedRecordError,
    Marc,
    repaired,
)

RECORD_END = b"\x1d"
LONGEST_RECORD = 99_999
ENTRY_LENGTH = 12

_FIELD_END = FIELD_END.encode()
_CONTROL_ENTRIES = re.compile(r"(?:00.{10})*")
# After a field's end: anything but two indicators and a subfield, or the end of the record.
_ODD_OPENING = re.compile(r"\x1e(?![^\x1e\x1f]{2}\x1f)")
_ODD_CODE = re.compile(r"\x1f[^\x00-\x7f]")


def parse(data: bytes, encoding: str = "") -> Marc:
    """The fields of a record, given with its terminator."""
    if not data.endswith((RECORD_END, _FIELD_END)):
        raise DamagedRecordError("the record is cut short")
    head, _, body = data.removesuffix(RECORD_END).partition(_FIELD_END)
    text = head.decode("latin-1")
    # Counted from the directory's end, so that a leader of the wrong length moves nothing.
    start = LEADER_LENGTH - 6 + (len(text) - LEADER_LENGTH + 6) % ENTRY_LENGTH
    leader, directory = text[:start], text[start:]
    tags = _tags(len(directory))(directory)
    if not tags or not body or not directory[3:ENTRY_LENGTH].isdecimal():
        raise DamagedRecordError("the record has no readable directory")

    repairs = []
    if data[:5] != b"%05d" % len(data) and len(data) <= LONGEST_RECORD:
        repairs.append("a wrong record length was corrected")
    body = body.removesuffix(_FIELD_END)
    starts = list(_starts(len(tags)).unpack_from(head, start))
    if body.count(_FIELD_END) + 1 != len(tags):
        body = _by_directory(directory, body)
        repairs.append("a missing or stray field terminator was repaired")
    elif starts != sorted(starts) and _ends_agree(directory, body):
        body = _by_directory(directory, body)

    decoded, charset_repair = decode_fields(body, leader[9] == "a", encoding)
    if charset_repair:
        repairs.append(charset_repair)
    fields = list(zip(tags, decoded.split(FIELD_END), strict=False))
    if (
        start == LEADER_LENGTH
        and head.isascii()
        and head[start:].isalnum()
        and _is_regular(directory, decoded)
    ):
        return Marc(leader, fields, tuple(repairs))
    return repaired(leader, fields, repairs)


@lru_cache(maxsize=500)
def _starts(entries: int) -> Struct:
    return Struct("7x5s" * entries)


@lru_cache(maxsize=500)
def _tags(length: int) -> Callable[[str], tuple[str, ...]]:
    """Cuts the tag out of every entry of a directory this long."""
    cuts = [slice(entry, entry + 3) for entry in range(0, length, ENTRY_LENGTH)]
    if len(cuts) > 1:
        return itemgetter(*cuts)
    return lambda directory: tuple(directory[cut] for cut in cuts)


def _is_regular(directory: str, decoded: str) -> bool:
    """Checks all fields at once: nearly every record passes, and skips the repairs."""
    control_entries = _CONTROL_ENTRIES.match(directory)
    controls = control_entries.end() // ENTRY_LENGTH if control_entries else 0
    data_fields = FIELD_END + decoded.split(FIELD_END, controls)[-1]
    has_odd_code = not decoded.isascii() and _ODD_CODE.search(data_fields)
    return not (has_odd_code or _ODD_OPENING.search(data_fields))


def _spans(directory: str) -> list[tuple[int, int]]:
    """Where each field starts, and where its terminator should be."""
    entries = [
        directory[at + 3 : at + ENTRY_LENGTH] for at in range(0, len(directory), ENTRY_LENGTH)
    ]
    if not all(map(str.isdecimal, entries)):
        return []
    return [(int(entry[4:]), int(entry[4:]) + int(entry[:4]) - 1) for entry in entries]


def _ends_agree(directory: str, body: bytes) -> bool:
    spans = _spans(directory)
    return bool(spans) and all(
        end == len(body) or body[end : end + 1] == _FIELD_END for _, end in spans
    )


def _by_directory(directory: str, body: bytes) -> bytes:
    spans = _spans(directory)
    if not spans:
        raise DamagedRecordError("the record has no readable directory")
    if max(end for _, end in spans) > len(body) + 1:
        raise DamagedRecordError("the record is cut short")
    fields = (body[start : end + 1].removesuffix(_FIELD_END) for start, end in spans)
    return _FIELD_END.join(field.replace(_FIELD_END, b" ") for field in fields)
