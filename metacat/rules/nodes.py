"""YAML as located text. Nothing is typed by its looks, so `no` and `1.10` stay as written."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from metacat.rules.faults import FaultError, Findings, Place, quoted, suggestion

_SEPARATORS = re.compile(r"[\s_-]+")


class Text(NamedTuple):
    place: Place
    text: str
    in_quotes: bool = False


class Items(NamedTuple):
    place: Place
    items: tuple["Node", ...]


class Pairs(NamedTuple):
    place: Place
    pairs: tuple[tuple[Text, "Node"], ...]


Node = Text | Items | Pairs


@lru_cache(maxsize=4096)
def spelling(name: str) -> str:
    """Names are the same whatever their letter case, spaces, hyphens and underscores."""
    return _SEPARATORS.sub(" ", unicodedata.normalize("NFKC", name).casefold()).strip()


def is_blank(node: Node) -> bool:
    return isinstance(node, Text) and not node.text


def text_of(node: Node, what: str) -> str:
    if isinstance(node, Items):
        raise FaultError(node.place, f"{what} takes one value, not a list.")
    if isinstance(node, Pairs):
        raise FaultError(
            node.place, f"{what} takes plain text. Put quotes around text that holds a colon."
        )
    if not node.text:
        raise FaultError(node.place, f"{what} has no value. Write one after the colon.")
    return node.text


def items_of(node: Node) -> tuple[Node, ...]:
    """One value stands for a list of one."""
    if isinstance(node, Items):
        return node.items
    return () if is_blank(node) else (node,)


def pairs_of(node: Node, what: str) -> tuple[tuple[Text, Node], ...]:
    """The `name: value` lines of a node, with or without a dash before each."""
    pairs: list[tuple[Text, Node]] = []
    for item in items_of(node):
        if not isinstance(item, Pairs):
            found = quoted(item.text) if isinstance(item, Text) else "a list"
            raise FaultError(
                item.place,
                f"{what} takes lines of the form `name: value`, with a space after the colon, "
                f"but here is {found}.",
            )
        pairs.extend(item.pairs)
    return tuple(pairs)


def fields_of(node: Node, what: str, known: Collection[str], findings: Findings) -> dict[str, Node]:
    """A node's values under their proper names. Unknown and repeated names are faults."""
    proper = {spelling(name): name for name in known}
    fields: dict[str, Node] = {}
    lines: dict[str, int] = {}
    for key, value in pairs_of(node, what):
        name = proper.get(spelling(key.text))
        if name is None:
            hint = suggestion(key.text, known)
            if is_blank(value) and key.place.line in lines.values():
                hint = "Put quotes around text that holds a comma."
            if ":" in key.text:
                hint = "Put a space after the colon."
            findings.fault(key.place, f"{quoted(key.text)} is not known in {what}. {hint}")
        elif name in fields:
            findings.fault(
                key.place,
                f"{quoted(name)} is written twice in {what}, here and on line {lines[name]}. "
                + _repeat_advice(name),
            )
        else:
            fields[name], lines[name] = value, key.place.line
    return fields


def _repeat_advice(name: str) -> str:
    if name == "name":
        return "Start each new entry with a dash: `- name: ...`."
    return "Write it once, with everything under it; several values go in [square, brackets]."
