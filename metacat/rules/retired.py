"""Names of settings and sources that are gone, but that a library's rules may still use."""

from collections.abc import Iterable
from functools import cache

from metacat.locations import shipped
from metacat.rules.faults import Findings, quoted
from metacat.rules.nodes import Items, Node, Text, spelling


def notice(name: str) -> str:
    """The warning for a retired name, and nothing for any other."""
    advice = _advice().get(spelling(name))
    return f"{quoted(name)} is retired and has no effect. {advice}" if advice else ""


def without_retired(section: Iterable[Node], findings: Findings) -> list[Node]:
    """Settings, less those that are retired and less the retired names in their values."""
    return [kept for node in section if (kept := _pruned(node, findings))]


def _pruned(node: Node, findings: Findings) -> Node | None:
    if isinstance(node, Text):
        if text := notice(node.text):
            findings.retire(node.place, text)
        return None if text else node
    if isinstance(node, Items):
        return node._replace(items=tuple(without_retired(node.items, findings)))
    pairs = []
    for key, value in node.pairs:
        kept = _pruned(value, findings)
        if kept is None and spelling(key.text) == "name":
            return None
        if _pruned(key, findings):
            pairs.append((key, kept or Items(value.place, ())))
    return node._replace(pairs=tuple(pairs)) if pairs or not node.pairs else None


@cache
def _advice() -> dict[str, str]:
    path = shipped("rules") / "retired.txt"
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    entries = (line.partition(": ") for line in lines if not line.startswith("#"))
    return {spelling(name): advice for name, _, advice in entries}
