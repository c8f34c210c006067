"""RIS, as Zotero, EndNote and article databases write it.

rispy is not used here: it drops an entry that lacks its ER, and fails on a wrapped repeated tag.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import IO

from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.splitting import Block, blocks
from metacat.formats.text_fields import sort_terms, to_record
from metacat.model import Source

SIGNATURE = re.compile(r"^[ \t]*TY\s+[-–].*\n\s*[A-Z][A-Z0-9]\s+[-–]", re.MULTILINE)

_TAGGED = re.compile(r"\s*([A-Z][A-Z0-9])\s{1,3}[-–—](?:\s|$)(.*)", re.DOTALL)
_TAGS = {
    "id": "ID", "title": "TI T1 CT BT", "other_titles": "T3 TT", "authors": "AU A1 ED",
    "year": "PY Y1 DA", "material": "TY", "language": "LA", "edition": "ET", "publisher": "PB",
    "place": "CY PP", "container": "T2 JF JO JA", "call_numbers": "CN", "isbns": "SN",
    "keywords": "KW", "summary": "AB N2", "links": "UR", "doi": "DO", "editors": "A2 A3",
}  # fmt: skip
# A line with no tag is one more value after these, and a wrapped line after any other.
_ONE_A_LINE = ("KW", "AU", "A1", "UR")


def read(name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    for block in blocks(name, stream, options, _opens_entry):
        yield from _items(block, options)


def _opens_entry(line: str, lines: list[str]) -> bool:
    """A TY does, and so does any tag after an ER, in an entry whose TY is lost."""
    tag = _tag(line)
    previous = next(filter(str.strip, reversed(lines)), "ER  -") if tag else ""
    return tag == "TY" or (tag != "ER" and _tag(previous) == "ER")


def _tag(line: str) -> str:
    return tagged[1] if (tagged := _TAGGED.match(line)) else ""


def _items(block: Block, options: ReadOptions) -> Iterator[Item]:
    tagged = _by_tag(block.lines)
    entry = {
        field: [text for tag in tags.split() for lines in tagged[tag] if (text := " ".join(lines))]
        for field, tags in _TAGS.items()
    }
    if not entry["title"]:
        yield Problem(block.position, "an entry has no title", skipped=True)
        return
    if not tagged["ER"]:
        yield Problem(block.position, "an entry does not end with ER and may be cut short")
    entry["authors"] = entry["authors"] or entry["editors"]
    entry |= sort_terms(entry["keywords"])
    source = Source("ris", "\n".join(block.lines).strip().encode(errors="replace"))
    yield to_record(entry, source, options.scheme)


def _by_tag(lines: list[str]) -> defaultdict[str, list[list[str]]]:
    """For each tag its values, each as the lines that it was wrapped into."""
    values: defaultdict[str, list[list[str]]] = defaultdict(list)
    tag = ""
    for line in filter(None, map(str.strip, lines)):
        if tagged := _TAGGED.match(line):
            tag = tagged[1]
            values[tag].append([tagged[2].strip()])
        elif tag in _ONE_A_LINE:
            values[tag].append([line])
        else:
            values[tag][-1].append(line)
    return values
