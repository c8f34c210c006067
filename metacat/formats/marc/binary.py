"""Binary MARC (ISO 2709): splitting a file into records, and parsing each.

Terminators are trusted over lengths, which exports often get wrong.
"""

import re
from collections.abc import Iterator
from struct import Struct
from typing import IO

from metacat.formats import limits
from metacat.formats.items import Item, ReadOptions, Undecoded
from metacat.formats.marc.charset import decode_fields, decode_unimarc_fields
from metacat.formats.marc.fields import (
    FIELD_END,
    LEADER_LENGTH,
    DamagedRecordError,
    Marc,
    repaired,
)
from metacat.text.encoding import detect_encoding
from metacat.text.memo import remembered

_CHUNK = 640 * 1024
_OPENING = re.compile(rb"\d{5}[a-z ][a-z].{3}22\d{5}.{3}45..(?=\d{12})", re.DOTALL)
_DIRECTORY_END = re.compile(rb"\d{9}\x1e")
_FILLER = b"\r\n\t\x00\x1a\xef\xbb\xbf"

RECORD_END = b"\x1d"
LONGEST_RECORD = 99_999
ENTRY_LENGTH = 12

_FIELD_END = FIELD_END.encode()
_CONTROL_ENTRIES = re.compile(rb"(?:00.{10})*")
# After a field's end: anything but two indicators and a subfield, or the end of the record.
_ODD_OPENING = re.compile(r"\x1e(?![^\x1e\x1f][^\x1e\x1f]\x1f)")
_ODD_CODE = re.compile(r"\x1f[^\x00-\x7f]")


def recognises(head: bytes) -> bool:
    return bool(_OPENING.match(head.lstrip(_FILLER)) or _DIRECTORY_END.search(head))


def read(name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    encoding = options.encoding and detect_encoding(b"", options.encoding)
    number = 1
    for found in filter(None, _runs(name, stream)):
        yield Undecoded(list(found.values()), list(found), number, encoding)
        number += len(found)


def _runs(name: str, stream: IO[bytes]) -> Iterator[dict[int, bytes]]:
    """The records that end in each chunk, by their offsets."""
    offset = 0
    rest = b""
    while chunk := stream.read(_CHUNK):
        held, start = rest + chunk, 0
        found: dict[int, bytes] = {}
        while end := held.find(RECORD_END, start) + 1:  # many times as fast as `split`
            data, start = held[start:end], end
            if data.startswith(b"%05d" % len(data)):
                found[offset] = data
            else:
                found.update(_untangled(offset, data))
            offset += len(data)
        yield found
        rest = held[start:]
        if len(rest) > limits.RECORD_SIZE:
            raise limits.too_large(name, f"byte {offset}")
    yield dict(_untangled(offset, rest.rstrip(_FILLER)))


def _untangled(offset: int, data: bytes) -> Iterator[tuple[int, bytes]]:
    """Drop filler, and part a record that lost its terminator from the one that follows."""
    starts = sorted({0, *(opening.start() for opening in _OPENING.finditer(data))})
    for start, end in zip(starts, [*starts[1:], len(data)], strict=True):
        piece = data[start:end].lstrip(_FILLER)
        if piece.strip(b" " + _FILLER + RECORD_END):
            yield offset + end - len(piece), piece.rstrip(b"\r\n")


def parse(data: bytes, encoding: str = "") -> Marc:
    """The fields of a record, given with its terminator."""
    if not data.endswith((RECORD_END, _FIELD_END)):
        raise DamagedRecordError("the record is cut short")
    head, _, body = data.removesuffix(RECORD_END).partition(_FIELD_END)
    # Counted from the directory's end, so that a leader of the wrong length moves nothing.
    start = LEADER_LENGTH - 6 + (len(head) - LEADER_LENGTH + 6) % ENTRY_LENGTH
    leader, directory = head[:start].decode("latin-1"), head[start:]
    if not (body and len(directory) >= ENTRY_LENGTH and directory[3:ENTRY_LENGTH].isdigit()):
        raise DamagedRecordError("the record has no readable directory")
    entries = _entries(len(directory) // ENTRY_LENGTH).unpack(directory)
    tags, starts = list(map(_tag, entries[::2])), list(entries[1::2])

    repairs = []
    if data[:5] != b"%05d" % len(data) and len(data) <= LONGEST_RECORD:
        repairs.append("a wrong record length was corrected")
    body = body.removesuffix(_FIELD_END)
    if body.count(_FIELD_END) + 1 != len(tags):
        body = _by_directory(directory, body)
        repairs.append("a missing or stray field terminator was repaired")
    elif starts != sorted(starts) and _ends_agree(directory, body):
        body = _by_directory(directory, body)

    if "245" not in tags and "200" in tags and not encoding:
        decoded, charset_repair = decode_unimarc_fields(body)
    else:
        decoded, charset_repair = decode_fields(body, leader[9] == "a", encoding)
    if charset_repair:
        repairs.append(charset_repair)
    fields = list(zip(tags, decoded.split(FIELD_END), strict=False))
    if start == LEADER_LENGTH and head.isascii() and _is_regular(directory, decoded):
        return Marc(leader, fields, tuple(repairs))
    return repaired(leader, fields, repairs)


@remembered
def _entries(count: int) -> Struct:
    """Cuts the tag and the start out of every entry of a directory."""
    return Struct("3s4x5s" * count)


@remembered
def _tag(data: bytes) -> str:
    return data.decode("latin-1")


def _is_regular(directory: bytes, decoded: str) -> bool:
    """Checks all fields at once: nearly every record passes, and skips the repairs."""
    control_entries = _CONTROL_ENTRIES.match(directory)
    controls = control_entries.end() // ENTRY_LENGTH if control_entries else 0
    data_fields = FIELD_END + decoded.split(FIELD_END, controls)[-1]
    has_odd_code = not decoded.isascii() and _ODD_CODE.search(data_fields)
    return directory.isalnum() and not (has_odd_code or _ODD_OPENING.search(data_fields))


def _spans(directory: bytes) -> list[tuple[int, int]]:
    """Where each field starts, and where its terminator should be."""
    entries = [
        directory[at + 3 : at + ENTRY_LENGTH] for at in range(0, len(directory), ENTRY_LENGTH)
    ]
    if not all(map(bytes.isdigit, entries)):
        return []
    return [(int(entry[4:]), int(entry[4:]) + int(entry[:4]) - 1) for entry in entries]


def _ends_agree(directory: bytes, body: bytes) -> bool:
    spans = _spans(directory)
    return bool(spans) and all(
        end == len(body) or body[end : end + 1] == _FIELD_END for _, end in spans
    )


def _by_directory(directory: bytes, body: bytes) -> bytes:
    spans = _spans(directory)
    if not spans:
        raise DamagedRecordError("the record has no readable directory")
    if max(end for _, end in spans) > len(body) + 1:
        raise DamagedRecordError("the record is cut short")
    fields = (body[start : end + 1].removesuffix(_FIELD_END) for start, end in spans)
    return _FIELD_END.join(field.replace(_FIELD_END, b" ") for field in fields)
