"""Bounds, far above any real file, that keep a hostile or broken one from exhausting memory."""

from collections.abc import Iterator
from typing import TextIO

from metacat.errors import InputError

RECORD_SIZE = 16 * 2**20
NESTING = 100
ROW_LINES = 2_000
ARCHIVE_DEPTH = 3
EXPANSION_RATIO = 200
FREE_EXPANSION = 256 * 2**20
"""Up to this size an archive may expand at any ratio."""


class LimitError(InputError):
    """Ends the import, even when the file is only one of a folder."""


def too_large(name: str, position: str) -> LimitError:
    return LimitError(f"{name}, {position}: a record is larger than {RECORD_SIZE >> 20} MB")


def too_deep(name: str, position: str) -> LimitError:
    return LimitError(f"{name}, {position}: a record is nested more than {NESTING} levels deep")


def check_expansion(name: str, packed: int, unpacked: int) -> None:
    if unpacked > max(FREE_EXPANSION, EXPANSION_RATIO * packed):
        raise LimitError(
            f"{name}: expands to more than {EXPANSION_RATIO} times its size;"
            " if that is right, unpack it and import the result"
        )


def numbered_lines(name: str, text: TextIO) -> Iterator[tuple[int, str]]:
    """Lines with their ends, none longer than a record may be."""
    for number, line in enumerate(iter(lambda: text.readline(RECORD_SIZE), ""), 1):
        if len(line) == RECORD_SIZE:
            raise too_large(name, f"line {number}")
        yield number, line
