"""RIS, as Zotero, EndNote and article databases write it.

rispy is not used here: it drops an entry that lacks its ER, and fails on a wrapped repeated tag.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import IO

from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.splitting import Block, blocks
from metacat.formats.text_fields import editor_role, read_body, read_name, sort_terms, to_record
from metacat.model import Name, Record, Source

RIS = "ris"
IN_A_SERIES = ("BOOK", "EBOOK", "EDBOOK", "RPRT", "THES", "MAP")
"""The types whose T2 is a series, and not the journal or book that holds them."""
CONTENTS = "Contents: "
"""Opens the note that holds a table of contents. Other notes are their owner's own."""

SIGNATURE = re.compile(r"^[ \t]*TY\s+[-–].*\n\s*[A-Z][A-Z0-9]\s+[-–]", re.MULTILINE)

_TAGGED = re.compile(r"\s*([A-Z][A-Z0-9])\s{1,3}[-–—](?:\s|$)(.*)", re.DOTALL)
_TAGS = {
    "id": "ID", "title": "TI T1 CT BT", "other_titles": "TT", "year": "PY Y1 DA",
    "language": "LA", "edition": "ET", "publisher": "PB", "place": "CY PP", "volume": "VL",
    "issue": "IS", "call_numbers": "CN", "isbns": "SN", "issns": "SN", "degree": "M3",
    "keywords": "KW", "summary": "AB N2", "links": "UR", "doi": "DO",
}  # fmt: skip
_TAGS_OF_A_PART = {"container": "T2 JF JO JA C3 BT", "series": "T3", "series_number": "SV"}
_TAGS_OF_A_WHOLE = {"series": "T2 T3", "series_number": "M1 SV"}
# A line with no tag is one more value after these, and a wrapped line after any other.
_ONE_A_LINE = ("KW", "AU", "A1", "UR")

_Tagged = defaultdict[str, list[list[str]]]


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
    source = Source(RIS, "\n".join(block.lines).strip().encode(errors="replace"))
    tagged = _by_tag(block.lines)
    if not (record := _record(tagged, source, options.scheme)):
        yield Problem(block.position, "an entry has no title", skipped=True)
        return
    if not tagged["ER"]:
        yield Problem(block.position, "an entry does not end with ER and may be cut short")
    yield record


def reread(source: Source, scheme: str) -> Record | None:
    return _record(_by_tag(source.data.decode().split("\n")), source, scheme)


def _record(tagged: _Tagged, source: Source, scheme: str) -> Record | None:
    kind = next(iter(_texts(tagged, "TY")), "").upper()
    tags = _TAGS | (_TAGS_OF_A_WHOLE if kind in IN_A_SERIES else _TAGS_OF_A_PART)
    fields = {field: _texts(tagged, names) for field, names in tags.items()}
    if not fields["title"]:
        return None
    if len(fields["title"]) == 1 and "container" in fields and tagged["BT"]:
        fields["container"].pop()  # with no other title, BT is the entry's own
    notes = (note for note in _texts(tagged, "N1") if note.startswith(CONTENTS))
    fields |= {
        # Citation managers write CONF for a paper, and BOOK for a volume of proceedings.
        "material": ["CPAPER" if kind == "CONF" else kind],
        "pages": ["-".join(dict.fromkeys(_texts(tagged, "SP EP")))],
        "contents": [note.removeprefix(CONTENTS) for note in notes],
        **sort_terms(fields["keywords"]),
    }
    return to_record(fields, source, scheme, _names(tagged, kind, fields))


def _names(tagged: _Tagged, kind: str, fields: dict[str, list[str]]) -> Iterator[Name]:
    # In a book of a series, A2 edits the series. In a part, A3 does.
    is_a2_of_series = kind in IN_A_SERIES and (fields["series"] or tagged["A3"])
    editors = "ED A3" if is_a2_of_series else "ED A2"
    by_role = [
        ("editor" if kind == "EDBOOK" else "", "AU A1"),
        (editor_role(fields.get("container")), "ED" if kind == "THES" else editors),
        ("translator", "A4"),
    ]
    for role, tags in by_role:
        for text in _texts(tagged, tags):
            # EndNote ends the name of an organisation with a comma, and doubles any inside it.
            is_body = ",," in text or (text.endswith(",") and text.count(",") == 1)
            if (name := (read_body if is_body else read_name)(text.replace(",,", ","), role)).text:
                yield name


def _texts(tagged: _Tagged, tags: str) -> list[str]:
    return [text for tag in tags.split() for lines in tagged[tag] if (text := " ".join(lines))]


def _by_tag(lines: list[str]) -> _Tagged:
    """For each tag its values, each as the lines that it was wrapped into."""
    values: _Tagged = defaultdict(list)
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
