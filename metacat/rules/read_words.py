"""Reads the stop words and request phrases, which a library changes one entry at a time."""

from collections.abc import Iterable

from metacat.rules.faults import Findings, quoted
from metacat.rules.nodes import Items, Node, Pairs, Text, fields_of
from metacat.rules.slots import Slot
from metacat.text.normalise import words


def read_words(name: str, section: Iterable[Node], findings: Findings) -> set[tuple[str, ...]]:
    """A plain list adds its entries; `add:` and `remove:` say which is meant."""
    entries: set[tuple[str, ...]] = set()
    for node in section:
        changes = {"add": node}
        if isinstance(node, Pairs):
            changes = fields_of(node, name, ("add", "remove"), findings)
        for change, listed in changes.items():
            for text in Slot(name, "words").read_each(_as_list(listed), findings):
                entry = tuple(words(text))
                if change == "remove" and entry not in entries:
                    findings.warn(listed.place, f"{quoted(text)} is not among the {name}.")
                elif change == "remove":
                    entries.remove(entry)
                elif name == "stop_words" and len(entry) > 1:
                    findings.fault(
                        listed.place,
                        f"{quoted(text)} is more than one word. Separate stop words with commas, "
                        "or put the phrase under request_phrases.",
                    )
                else:
                    entries.add(entry)
    return entries


def _as_list(node: Node) -> Node:
    if not isinstance(node, Text):
        return node
    parts = filter(None, map(str.strip, node.text.split(",")))
    return Items(node.place, tuple(Text(node.place, part) for part in parts))
