"""A vocabulary file as text, in pieces of bounded size."""

from collections.abc import Iterator
from typing import BinaryIO, TextIO

from metacat.catalog.items import ReadOptions
from metacat.errors import InputError
from metacat.text.encoding import text_stream

LONGEST_LINE = 1_000_000


def text(stream: BinaryIO, options: ReadOptions) -> TextIO:
    return text_stream(stream, options.encoding)


def lines(name: str, text: TextIO) -> Iterator[str]:
    for number, line in enumerate(iter(lambda: text.readline(LONGEST_LINE + 1), ""), 1):
        if len(line) > LONGEST_LINE:
            raise InputError(f"{name}, line {number}: longer than {LONGEST_LINE:,} characters.")
        yield line
