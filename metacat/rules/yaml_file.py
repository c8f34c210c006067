"""Reads one YAML file, however an editor saved it, into located nodes."""

import codecs
import json
import re
from collections.abc import Iterator
from pathlib import Path

import yaml

from metacat.rules.faults import FaultError, Findings, Place, quoted
from metacat.rules.nodes import Items, Node, Pairs, Text
from metacat.rules.yaml_errors import syntax_fault

LARGEST_FILE = 2_000_000
MOST_VALUES = 200_000
DEEPEST_NESTING = 20

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_PASTED = {"\r\n": "\n", "\r": "\n", "\u00a0": " ", "\u202f": " ", "\u200b": "", "\ufeff": ""}
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
# Windows code pages agree on quotes, dashes and the no-break space, but not on letters.
_LEGACY_LETTER = re.compile(rb"[^\x00-\x7f\x85\x91-\x97\xa0]")
_CODE_FENCE = re.compile(r"^```.*$", re.MULTILINE)
_BULLET = re.compile(r"^( *)[–—•](?= +\w+:)", re.MULTILINE)
# A straight-quoted string is matched only so that curly quotes inside it are left alone.
_CURLY_VALUE = re.compile(
    r""" "(?:[^"\\]|\\.)*" | (?<!\w)'[^']*'
       | (?P<lead>:\ +|^\ *-\ +|[\[,]\ *)
         (?:[“„](?P<double>[^“”„]*)[”“]|‘(?P<single>[^‘]*?)’) (?=\ *(?:$|[,\]}\#]))""",
    re.VERBOSE,
)


def read_yaml(path: Path, findings: Findings) -> Node:
    text = tidied(read_text(path))
    if control := _CONTROL.search(text):
        raise FaultError(
            Place(path, text.count("\n", 0, control.start()) + 1),
            "There is an invisible control character here. Retype the line, "
            "and save the file as plain text.",
        )
    try:
        return _Builder(path, text, findings).document()
    except yaml.MarkedYAMLError as error:
        raise syntax_fault(path, text, error) from None


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise FaultError(Place(path), f"The file cannot be read: {error.strerror}.") from None
    if len(data) > LARGEST_FILE:
        raise FaultError(
            Place(path), f"The file is over {LARGEST_FILE:,} bytes. Split it into smaller files."
        )
    if data.startswith((b"{\\rtf", b"PK\x03\x04")):
        raise FaultError(Place(path), "This is a word processor's file. Save it as plain text.")
    try:
        return data.decode(_encoding(data))
    except UnicodeDecodeError as error:
        if error.encoding == "utf-8" and not _LEGACY_LETTER.search(data):
            return data.decode("cp1252")
        raise FaultError(
            Place(path, data.count(b"\n", 0, error.start) + 1),
            "The letters here cannot be read with certainty. Save the file as UTF-8 "
            "(in Notepad: Save As, then Encoding).",
        ) from None


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data[:1] == b"\0":
        return "utf-16-be"
    return "utf-16-le" if data[1:2] == b"\0" else "utf-8-sig"


def tidied(text: str) -> str:
    """Undo what word processors and web pages do to text. Line numbers stay as they are."""
    for pasted, plain in _PASTED.items():
        text = text.replace(pasted, plain)
    text = _CODE_FENCE.sub("", text.rstrip("\x1a"))
    if "\t" in text:
        text = "\n".join(line.rstrip() for line in text.split("\n"))
    if text.isascii():
        return text
    lines = _BULLET.sub(r"\1-", text).split("\n")
    return "\n".join(_CURLY_VALUE.sub(_straightened, line) for line in lines)


def _straightened(match: re.Match[str]) -> str:
    lead = match["lead"]
    if lead is None or (lead.startswith(",") and "[" not in match.string):
        return match[0]
    return lead + json.dumps(match["double"] or match["single"] or "", ensure_ascii=False)


class _Builder:
    """Builds nodes from parser events: no object is constructed, and growth is bounded."""

    def __init__(self, path: Path, text: str, findings: Findings) -> None:
        self._path = path
        self._lines = text.split("\n")
        self._findings = findings
        self._events: Iterator[yaml.Event] = yaml.parse(text, Loader=_LOADER)
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._size = 0

    def document(self) -> Node:
        nodes = (self._node(e, 0) for e in self._events if isinstance(e, yaml.NodeEvent))
        first = next(nodes, Text(Place(self._path, 1), ""))
        for another in nodes:
            if not isinstance(another, Text) or another.text:
                raise FaultError(another.place, "A second document starts here. Remove the ---.")
        return first

    def _node(self, event: yaml.NodeEvent, depth: int) -> Node:
        place = Place(self._path, event.start_mark.line + 1 if event.start_mark else 0)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor or "", place)
        if getattr(event, "tag", None):
            raise FaultError(place, "Put quotes around text that starts with !.")
        if depth > DEEPEST_NESTING:
            raise FaultError(place, f"This is nested more than {DEEPEST_NESTING} deep.")
        size_before = self._size
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            node = self._text(event, place)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Items(place, tuple(self._children(depth)))
        else:
            node = self._table(list(self._children(depth)), place)
        self._grow(1, place)
        if event.anchor:
            self._anchors[event.anchor] = node, self._size - size_before
        return node

    def _children(self, depth: int) -> Iterator[Node]:
        while isinstance(event := next(self._events), yaml.NodeEvent):
            yield self._node(event, depth + 1)

    def _text(self, event: yaml.ScalarEvent, place: Place) -> Text:
        text = " ".join(event.value.split())
        if event.style and _CONTROL.search(text):
            raise FaultError(place, "A backslash here makes a control character. Remove it.")
        if text and not event.style and f"{text} #" in (line := self._lines[place.line - 1]):
            rest = line.partition(f"{text} #")[2]
            if rest[:1].isdigit():
                self._findings.warn(
                    place,
                    f"{quoted('#' + rest)} is read as a comment. To keep it, put quotes "
                    "around the whole text.",
                )
        return Text(place, text, in_quotes=bool(event.style))

    def _table(self, children: list[Node], place: Place) -> Pairs:
        pairs = []
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Text):
                raise FaultError(key.place, "A plain name must stand before the colon.")
            pairs.append((key, value))
        return Pairs(place, tuple(pairs))

    def _alias(self, anchor: str, place: Place) -> Node:
        if anchor not in self._anchors:
            raise FaultError(place, "Put quotes around text that starts with *.")
        node, size = self._anchors[anchor]
        self._grow(size, place)
        return node

    def _grow(self, size: int, place: Place) -> None:
        self._size += size
        if self._size > MOST_VALUES:
            raise FaultError(
                place, f"The file holds over {MOST_VALUES:,} values, counting what aliases repeat."
            )
