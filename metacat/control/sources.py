"""Finds the knowledge sources. The core imports none of them, so a library can add its own."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from metacat.blackboard import Desk, KnowledgeSource
from metacat.catalog.snapshot import Snapshot
from metacat.errors import MetacatError
from metacat.plugins import ACTIVE, PASSIVE, registered
from metacat.rules import Rulebook


@dataclass(frozen=True, eq=False)
class SourceSet:
    """The sources, set up for one catalog and one set of rules. Sessions can share them."""

    desk: Desk
    active: tuple[KnowledgeSource, ...]


def load_sources(catalog: Snapshot, rules: Rulebook) -> SourceSet:
    active, passive = _loaded(ACTIVE), _loaded(PASSIVE)
    if not passive:
        raise MetacatError("Metacat's knowledge sources are not registered: install it with pip.")
    off = set(rules.texts("control.switched_off"))

    def hand(name: str) -> Any:
        return passive[name](catalog, rules, name not in off)

    desk = Desk(catalog, rules, hand("suffixer"), hand("stop list"), hand("online thesaurus"))
    place = {name: index for index, name in enumerate(rules.texts("control.order"))}
    sources: list[KnowledgeSource] = [make() for name, make in active.items() if name not in off]
    sources.sort(key=lambda source: (source.stage, place.get(source.name, len(place)), source.name))
    return SourceSet(desk, tuple(sources))


@cache
def _loaded(group: str) -> dict[str, Any]:
    found = {}
    for name, point in registered(group).items():
        try:
            found[name] = point.load()
        except (ImportError, AttributeError) as error:
            raise MetacatError(
                f"The knowledge source {point.value} cannot load: {error}."
            ) from error
    return found
