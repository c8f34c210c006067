"""Picks a few fields out of many binary records at once, and never touches the others.

Only faultless records in ASCII or UTF-8 are skimmed. `binary.parse` mends and reads the rest.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import compress, islice

import numpy as np
from numpy.typing import NDArray

from metacat.formats.marc.binary import ENTRY_LENGTH, RECORD_END
from metacat.formats.marc.charset import needs_no_conversion
from metacat.formats.marc.fields import FIELD_END, LEADER_LENGTH, SUBFIELD, Marc

Numbers = NDArray[np.intp]

_FIELD_END, _SUBFIELD = ord(FIELD_END), ord(SUBFIELD)
_ENDING = FIELD_END.encode() + RECORD_END
_TAGS = np.array([f"{number:03}" for number in range(1_000)], object)
_FIRST_DATA_TAG = 10
_LAST_ASCII = 0x7F
_TAG_DIGITS, _START_DIGITS = slice(0, 3), slice(7, 12)


def skim(records: Sequence[bytes], tags: Collection[str]) -> Iterator[Marc | None]:
    """What `binary.parse` gives for each, with only these fields. None where it must be asked.

    Each is made when it is asked for, so that it is still in the processor's cache when used.
    """
    heads = list(map(_sound_head, records))
    found = _skim(list(compress(records, heads)), list(filter(None, heads)), tags)
    return (next(found) if head else None for head in heads)


def _sound_head(record: bytes) -> bytes | None:
    """The leader and the directory, unless something is amiss with the record as a whole."""
    head = record[: record.find(_FIELD_END)]
    is_sound = (
        len(head) % ENTRY_LENGTH == 0
        and head[LEADER_LENGTH:].isdigit()
        and head.isascii()
        and record.startswith(b"%05d" % len(record))
        and record.endswith(_ENDING)
        and needs_no_conversion(record, head[9:10] == b"a")
    )
    return head if is_sound else None


def _skim(
    records: list[bytes], heads: list[bytes], wanted: Collection[str]
) -> Iterator[Marc | None]:
    data = b"".join([*records, b"  "])  # room to look past the end of the last field
    codes = np.frombuffer(data, np.uint8)
    terminators = np.flatnonzero(codes == _FIELD_END)
    record_starts = np.cumsum([0, *map(len, records)])
    first_terminators = np.searchsorted(terminators, record_starts)

    tags, stated_starts = _entries(heads)
    entry_counts = (np.array(list(map(len, heads))) - LEADER_LENGTH) // ENTRY_LENGTH
    row = np.arange(len(records)).repeat(entry_counts)
    place = np.arange(len(row)) - (np.cumsum(entry_counts) - entry_counts)[row]
    # A field lies between two terminators. The first of a record ends its directory.
    before = first_terminators[row] + place
    starts, ends = terminators.take(before, mode="clip"), terminators.take(before + 1, mode="clip")
    is_misplaced = starts - terminators[first_terminators[row]] != stated_starts
    starts += 1

    is_faulty = np.diff(first_terminators) != entry_counts + 1
    is_faulty[row[is_misplaced | (tags >= _FIRST_DATA_TAG) & _opens_oddly(codes, starts)]] = True
    is_faulty[np.searchsorted(record_starts, _odd_subfield_codes(codes), "right") - 1] = True

    is_wanted = np.zeros(len(_TAGS), np.bool_)
    is_wanted[list(map(int, wanted))] = True
    chosen = np.flatnonzero(is_wanted[tags] & ~is_faulty[row])
    spans = zip(
        _TAGS[tags[chosen]].tolist(), starts[chosen].tolist(), ends[chosen].tolist(), strict=True
    )
    counts = np.bincount(row[chosen], minlength=len(records)).tolist()
    for head, faulty, count in zip(heads, is_faulty.tolist(), counts, strict=True):
        fields = [(tag, data[start:end].decode()) for tag, start, end in islice(spans, count)]
        yield None if faulty else Marc(head[:LEADER_LENGTH].decode(), fields)


def _entries(heads: list[bytes]) -> tuple[Numbers, Numbers]:
    """The tag of every field, and where its directory says that it starts."""
    directories = np.frombuffer(b"".join([head[LEADER_LENGTH:] for head in heads]), np.uint8)
    digits = (directories - ord("0")).reshape(-1, ENTRY_LENGTH).T
    return _number(digits[_TAG_DIGITS]), _number(digits[_START_DIGITS])


def _number(columns: NDArray[np.uint8]) -> Numbers:
    number = np.zeros(columns.shape[1], np.intp)
    for digits in columns:
        number *= 10
        number += digits
    return number


def _opens_oddly(codes: NDArray[np.uint8], starts: Numbers) -> NDArray[np.bool_]:
    """With anything but two indicators and a subfield."""
    indicators = np.stack((codes[starts], codes[starts + 1]))
    are_odd = (indicators <= _SUBFIELD) | (indicators > _LAST_ASCII)
    is_odd: NDArray[np.bool_] = are_odd[0] | are_odd[1] | (codes[starts + 2] != _SUBFIELD)
    return is_odd


def _odd_subfield_codes(codes: NDArray[np.uint8]) -> Numbers:
    beyond_ascii = np.flatnonzero(codes > _LAST_ASCII)
    return beyond_ascii.compress(codes[beyond_ascii - 1] == _SUBFIELD)
