"""RIS, as Zotero, EndNote and article databases write it."""

import re
from collections.abc import Iterator
from typing import IO

from metacat.catalog.items import Item, Problem, ReadOptions
from metacat.catalog.model import Source
from metacat.catalog.readers.blocks import Block, blocks
from metacat.catalog.readers.entries import sort_terms, to_record

SIGNATURE = re.compile(r"^[ \t]*TY\s+-.*\n\s*[A-Z][A-Z0-9]\s+-", re.MULTILINE)

_TAGGED = re.compile(r"\s*([A-Z][A-Z0-9])\s{1,3}-(?:\s|$)(.*)", re.DOTALL)
_TAGS = {
    "id": "ID", "title": "TI T1 CT BT", "other_titles": "T3 TT", "authors": "AU A1 ED",
    "year": "PY Y1 DA", "material": "TY", "language": "LA", "edition": "ET", "publisher": "PB",
    "place": "CY PP", "container": "T2 JF JO JA", "call_numbers": "CN", "isbns": "SN",
    "keywords": "KW", "summary": "AB N2", "links": "UR", "doi": "DO", "editors": "A2 A3",
}  # fmt: skip
_USED = [tag for tags in _TAGS.values() for tag in tags.split()]
# A line with no tag is one more value after these, and a wrapped line after any other.
_ONE_A_LINE = ("KW", "AU", "A1", "UR")


def read(name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    for block in blocks(name, stream, options, _opens_entry):
        yield from _items(block, options)


def _opens_entry(line: str, lines: list[str]) -> bool:
    return bool((tagged := _TAGGED.match(line)) and tagged[1] == "TY")


def _items(block: Block, options: ReadOptions) -> Iterator[Item]:
    lines = [_regular(line) for line in block.lines if line.strip()]
    if "ER  - " not in lines:
        yield Problem(block.position, "an entry does not end with ER and may be cut short")
    tagged = _parse([*lines, "ER  - "])
    entry = {
        field: [value for tag in tags.split() for value in tagged.get(tag, []) if value]
        for field, tags in _TAGS.items()
    }
    if not entry["title"]:
        yield Problem(block.position, "an entry has no title", skipped=True)
        return
    entry["authors"] = entry["authors"] or entry["editors"]
    entry |= sort_terms(entry["keywords"])
    source = Source("ris", "\n".join(lines).encode(errors="replace"))
    yield to_record(entry, source, options.scheme)


def _regular(line: str) -> str:
    tagged = _TAGGED.match(line)
    return f"{tagged[1]}  - {tagged[2].strip()}" if tagged else line.strip()


def _parse(lines: list[str]) -> dict[str, list[str]]:
    import rispy

    parser = rispy.RisParser(
        mapping={tag: tag for tag in _USED},
        list_tags=list(_ONE_A_LINE),
        delimiter_tags_mapping={"UR": ";"},
        skip_unknown_tags=True,
        enforce_list_tags=False,
    )
    entry = parser.parse_lines(iter(lines))[0]
    return {tag: [value] if isinstance(value, str) else value for tag, value in entry.items()}
