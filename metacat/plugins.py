"""The knowledge sources that installed packages have registered, Metacat's own among them."""

from functools import cache
from importlib.metadata import EntryPoint, entry_points

ACTIVE = "metacat.knowledge_sources"
PASSIVE = "metacat.passive_sources"


def registered(group: str) -> dict[str, EntryPoint]:
    """By the name that rules use, which has spaces for underscores."""
    return {point.name.replace("_", " "): point for point in _all() if point.group == group}


@cache
def _all() -> list[EntryPoint]:
    found = entry_points()
    return [*found.select(group=ACTIVE), *found.select(group=PASSIVE)]
