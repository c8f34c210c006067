"""Split binary MARC into records, leaving the decoding to worker processes."""

import re
from collections.abc import Iterator
from typing import IO

from metacat.formats import limits
from metacat.formats.items import Item, ReadOptions, Undecoded
from metacat.formats.marc.binary import RECORD_END
from metacat.formats.marc_items import decode
from metacat.text.encoding import detect_encoding

_CHUNK = 640 * 1024
_OPENING = re.compile(rb"\d{5}[a-z ][a-z].{3}22\d{5}.{3}45..(?=\d{12})", re.DOTALL)
_DIRECTORY_END = re.compile(rb"\d{9}\x1e")
_FILLER = b"\r\n\t\x00\x1a\xef\xbb\xbf"


def recognises(head: bytes) -> bool:
    return bool(_OPENING.match(head.lstrip(_FILLER)) or _DIRECTORY_END.search(head))


def read(name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    encoding = options.encoding and detect_encoding(b"", options.encoding)
    number = 1
    for found in filter(None, _runs(name, stream)):
        run = Undecoded(list(found.values()), list(found), number)
        number += len(found)
        yield from decode(run, encoding) if encoding else [run]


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
