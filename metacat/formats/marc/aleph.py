"""Aleph sequential: `000000002 24510 L $$aTitle`, one field a line under a system number."""

import re
from collections.abc import Iterator
from typing import IO

from metacat.formats.items import Deletion, Item, ReadOptions
from metacat.formats.marc.fields import SUBFIELD, Marc, plain, repaired
from metacat.formats.marc.records import items_of
from metacat.formats.splitting import blocks

SIGNATURE = re.compile(r"^(\d{9}) \w{3}.. [A-Z] .*\n\s*\1 \w{3}", re.MULTILINE)

_LINE = re.compile(r"(\d{9}) (\w{3})(..) [A-Z](?: (.*))?$", re.DOTALL)


def read(name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    for number, block in enumerate(blocks(name, stream, options, _opens_record), 1):
        marc = _marc(block.lines)
        fields = dict(marc.fields)
        if "DEL" in fields:
            yield Deletion(fields["001"].strip())
        else:
            yield from items_of(marc, f"record {number} ({block.position})")


def _opens_record(line: str, lines: list[str]) -> bool:
    return not (lines and line.startswith(lines[0][:9])) and bool(_LINE.match(line))


def _marc(lines: list[str]) -> Marc:
    leader = ""
    fields = []
    repairs = []
    for line in filter(str.strip, lines):
        if not (match := _LINE.match(plain(line))):
            repairs.append("a line that is no Aleph field was left out")
            continue
        _, tag, indicators, content = match.groups("")
        if tag == "LDR":
            leader = content.strip().replace("^", " ")
        elif tag < "010" or "$$" not in content:
            fields.append((tag, content.replace("^", " ") if tag < "010" else content))
        else:
            fields.append((tag, indicators + content.rstrip().replace("$$", SUBFIELD)))
    if all(tag != "001" for tag, _ in fields):
        fields.insert(0, ("001", lines[0][:9]))
    return repaired(leader, fields, repairs)
