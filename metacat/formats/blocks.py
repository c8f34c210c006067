"""Group the lines of a text format into records."""

from collections.abc import Callable, Iterator
from typing import IO, NamedTuple

from metacat.formats import limits
from metacat.formats.items import ReadOptions
from metacat.text.encoding import text_stream

_LINE_COST = 60  # what holding a line takes, however short it is


class Block(NamedTuple):
    position: str
    lines: list[str]


def blocks(
    name: str, stream: IO[bytes], options: ReadOptions, opens: Callable[[str, list[str]], object]
) -> Iterator[Block]:
    """`opens` sees a line and the open block's lines. Lines before the first block are dropped."""
    block = Block("", [])
    size = 0
    for number, raw in limits.numbered_lines(name, text_stream(stream, options.encoding)):
        line = raw.rstrip("\n").lstrip("\ufeff")  # files joined end to end keep their marks
        if opens(line, block.lines):
            if block.lines:
                yield block
            block, size = Block(f"line {number}", []), 0
        if block.position:
            block.lines.append(line)
            size += len(line) + _LINE_COST
            if size > limits.RECORD_SIZE:
                raise limits.too_large(name, block.position)
    if block.lines:
        yield block
