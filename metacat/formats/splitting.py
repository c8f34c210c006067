"""Cuts a long text into records, by lines or by patterns, so that a bad one harms no other."""

import json
import re
from collections.abc import Callable, Iterator
from typing import IO, NamedTuple, TextIO

from metacat.formats import limits
from metacat.formats.items import ReadOptions
from metacat.text.encoding import text_stream

_LINE_COST = 60  # what holding a line takes, however short it is

_DECODER = json.JSONDecoder(strict=False, parse_int=str, parse_float=str)
_CHUNK = 256 * 1024
_LONGEST_MARK = 4096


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


class Scanner:
    def __init__(self, name: str, stream: TextIO) -> None:
        self.name = name
        self.text = ""
        self.at = 0
        """Where in `text` the part not yet consumed begins."""
        self._stream = stream
        self._line = 1

    @property
    def position(self) -> str:
        return f"line {self._line}"

    def skip_to(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Consume all that comes before the next match. None at the end of the text."""
        while not (match := pattern.search(self.text, self.at)):
            self.advance(max(self.at, len(self.text) - _LONGEST_MARK))
            if not self.extend():
                return None
        self.advance(match.start())
        return match

    def take_until(self, pattern: re.Pattern[str]) -> tuple[str, re.Match[str] | None]:
        """Consume and return at least one character, up to the next match or the end."""
        while not (match := pattern.search(self.text, self.at + 1)) and self.extend():
            pass
        end = match.start() if match else len(self.text)
        taken = self.text[self.at : end]
        self.advance(end)
        return taken, match

    def take_json(self, later_record: re.Pattern[str], restart: re.Pattern[str]) -> object:
        """Consume one value. If it is not JSON, consume up to `restart` and return None.

        A sign of a `later_record` after the fault shows that reading on would not mend it.
        """
        while True:
            try:
                value, end = _DECODER.raw_decode(self.text, self.at)
            except json.JSONDecodeError as error:
                if later_record.search(self.text, error.pos + 1) or not self.extend():
                    self.take_until(restart)
                    return None
            else:
                self.advance(end)
                return value

    def advance(self, to: int) -> None:
        self._line += self.text.count("\n", self.at, to)
        self.at = to

    def extend(self) -> bool:
        """Read on, forgetting what was consumed. False at the end of the text."""
        held = len(self.text) - self.at
        if held > limits.RECORD_SIZE:
            raise limits.too_large(self.name, self.position)
        more = self._stream.read(max(_CHUNK, min(held, limits.RECORD_SIZE - held + 1)))
        if more:
            self.text, self.at = self.text[self.at :] + more, 0
        return bool(more)
