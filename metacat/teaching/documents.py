"""Edits the text of a rules file. Only the lines of the rule concerned are written anew."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.error import YAMLError
from ruamel.yaml.resolver import VersionedResolver

from metacat.errors import RulesError
from metacat.rules.faults import Findings, Place
from metacat.rules.folders import FORMAT_VERSION, Declaration
from metacat.rules.nodes import Items, Node, Pairs, is_blank, items_of, spelling
from metacat.rules.yaml_file import read_text, read_yaml, tidied

_INDENT = 2
_DASH = re.compile(r"( *)-(?: |$)")
_LINE_END = re.compile(r"\r\n?|\n")
_ORDER = ("name", "enabled", "reason", "from", "until", "when", "then")


class Document:
    """A file as it is on the disk, or a new one. It takes one edit."""

    def __init__(self, path: Path) -> None:
        self.path = path
        exists = path.exists()
        text = read_text(path) if exists else ""
        self._line_end = "\r\n" if "\r\n" in text else "\n"
        # Whatever the file's encoding was, it is saved as UTF-8.
        self._has_mark = exists and path.read_bytes().startswith(codecs.BOM_UTF8)
        self._lines = _LINE_END.split(text.rstrip("\r\n\x1a")) if text.strip() else []
        self._plain = tidied("\n".join(self._lines)).split("\n")

    @property
    def content(self) -> bytes:
        text = "".join(line + self._line_end for line in self._lines)
        return text.encode("utf-8-sig" if self._has_mark else "utf-8")

    def append(self, rule_texts: Iterable[str]) -> None:
        """After the file's last rule, indented as that one is."""
        end, indent = self._end_of_rules()
        new = [line for text in rule_texts for line in ("", *_shifted(text, indent))]
        self._lines[end:end] = new

    def remove(self, entry: Declaration) -> None:
        """Comments above and below the rule stay."""
        start, end, _ = self._span(entry.place)
        self._parsed(entry, start, end)
        is_after_a_gap = start > 0 and not self._lines[start - 1].strip()
        del self._lines[start - is_after_a_gap : end]

    @contextmanager
    def editing(self, entry: Declaration) -> Iterator[CommentedMap]:
        """The rule's fields, to be changed with `put`. Its comments and quotes are kept."""
        start, end, indent = self._span(entry.place)
        rules = self._parsed(entry, start, end)
        yield rules[0]
        _yaml().dump(rules, stream := io.StringIO())
        self._lines[start:end] = _shifted(stream.getvalue(), indent)

    def _end_of_rules(self) -> tuple[int, int]:
        """The line before which a new rule goes, and the column of its dash."""
        if not self._lines:
            self._lines = [f"version: {FORMAT_VERSION}", "rules:"]
            return len(self._lines), _INDENT
        root = read_yaml(self.path, Findings())
        section: Node = root
        if not isinstance(root, Items):
            pairs = root.pairs if isinstance(root, Pairs) else ()
            found = [(key, node) for key, node in pairs if spelling(key.text) == "rules"]
            if not found:
                self._lines += ["", "rules:"]
                return len(self._lines), _INDENT
            key, section = found[0]
            if is_blank(section) or section == Items(section.place, ()):
                line = key.place.line
                self._lines[line - 1] = re.sub(r" *\[ *\]", "", self._lines[line - 1], count=1)
                return line, _INDENT
        _, end, indent = self._span((items_of(section) or (section,))[-1].place)
        return end, indent

    def _span(self, place: Place) -> tuple[int, int, int]:
        """The lines of the entry that starts at this place, and the column of its dash."""
        lines = self._plain
        start = min(place.line, len(lines)) - 1
        if start > 0 and lines[start - 1].strip() == "-":
            start -= 1
        if not (dash := _DASH.match(lines[start])):
            raise _unusual(place)
        indent, end = len(dash[1]), start + 1
        for number in range(end, len(lines)):
            text = lines[number].lstrip(" ")
            if text and not text.startswith("#"):
                if len(lines[number]) - len(text) <= indent:
                    break
                end = number + 1
        return start, end, indent

    def _parsed(self, entry: Declaration, start: int, end: int) -> CommentedSeq:
        try:
            rules: CommentedSeq = _yaml().load("\n".join(self._plain[start:end]) + "\n")
        except YAMLError:
            raise _unusual(entry.place) from None
        fields = rules[0] if isinstance(rules[0], CommentedMap) else CommentedMap()
        if spelling(str(fields.get(_key(fields, "name")))) != spelling(entry.name):
            raise _unusual(entry.place)
        return rules


def put(fields: CommentedMap, name: str, values: Sequence[str]) -> None:
    """Set a field, however the file spells its name. With no values, take it out."""
    key = _key(fields, name)
    if not values:
        fields.pop(key, None)
    elif len(values) == 1:
        _set(fields, key, values[0])
    else:
        listed = CommentedSeq(values)
        listed.fa.set_flow_style()
        _set(fields, key, listed)


def part_of(fields: CommentedMap, name: str) -> CommentedMap:
    """A rule's `when` or `then`, made if need be. One written with dashes loses them."""
    key = _key(fields, name)
    if not isinstance(part := fields.get(key), CommentedMap):
        pairs = [pair for item in part or () for pair in item.items()]
        _set(fields, key, part := CommentedMap(pairs))
    return part


def _set(fields: CommentedMap, key: str, value: object) -> None:
    if key in fields or key not in _ORDER:
        fields[key] = value
    else:
        earlier = _ORDER[: _ORDER.index(key)]
        fields.insert(sum(spelling(other) in earlier for other in fields), key, value)


def _key(fields: CommentedMap, name: str) -> str:
    return next((key for key in fields if spelling(str(key)) == spelling(name)), name)


def _shifted(text: str, indent: int) -> list[str]:
    lines = text.rstrip("\n").split("\n")
    return [line and " " * indent + line.removeprefix(" " * _INDENT) for line in lines]


def _unusual(place: Place) -> RulesError:
    return RulesError(
        f"{place}: This rule cannot be told apart from the text around it. Change it in a text "
        "editor, or start it with `- name:` on a line of its own."
    )


class _Untyped(VersionedResolver):
    """As in the rules' own reader, `no`, `007` and `1.10` are text."""

    @property
    def versioned_resolver(self) -> dict[str, Any]:
        return {}


def _yaml() -> YAML:
    yaml = YAML()
    yaml.Resolver = _Untyped
    yaml.preserve_quotes = True
    yaml.width = 2**20
    yaml.indent(mapping=2, sequence=_INDENT + 2, offset=_INDENT)
    return yaml
