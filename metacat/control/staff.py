"""Finds the knowledge sources. The core imports none of them, so a library can add its own."""

from dataclasses import dataclass
from functools import cache
from importlib.metadata import entry_points
from typing import Any

from metacat.blackboard import Desk, KnowledgeSource
from metacat.catalog.catalog import Catalog
from metacat.errors import MetacatError, RulesError
from metacat.rules import Rulebook
from metacat.rules.faults import suggestion

ACTIVE_GROUP = "metacat.knowledge_sources"
PASSIVE_GROUP = "metacat.passive_sources"


@dataclass(frozen=True, eq=False)
class Staff:
    """The sources, set up for one catalog and one set of rules. Sessions can share them."""

    desk: Desk
    sources: tuple[KnowledgeSource, ...]


def assemble(catalog: Catalog, rules: Rulebook) -> Staff:
    active, passive = _installed(ACTIVE_GROUP), _installed(PASSIVE_GROUP)
    if not passive:
        raise MetacatError("Metacat's knowledge sources are not registered: install it with pip.")
    off = set(rules.texts("control.switched_off"))
    for name in off - active.keys() - passive.keys():
        hint = suggestion(name, [*active, *passive])
        raise RulesError(f"There is no knowledge source called “{name}” to switch off. {hint}")

    def hand(name: str) -> Any:
        return passive[name](catalog, rules, name not in off)

    desk = Desk(catalog, rules, hand("suffixer"), hand("stop list"), hand("online thesaurus"))
    place = {name: index for index, name in enumerate(rules.texts("control.order"))}
    sources: list[KnowledgeSource] = [make() for name, make in active.items() if name not in off]
    sources.sort(key=lambda source: (source.stage, place.get(source.name, len(place)), source.name))
    return Staff(desk, tuple(sources))


def source_names() -> list[str]:
    return [*_installed(PASSIVE_GROUP), *_installed(ACTIVE_GROUP)]


@cache
def _installed(group: str) -> dict[str, Any]:
    found = {}
    for point in entry_points(group=group):
        try:
            found[point.name.replace("_", " ")] = point.load()
        except (ImportError, AttributeError) as error:
            raise MetacatError(
                f"The knowledge source {point.value} cannot load: {error}."
            ) from error
    return found
