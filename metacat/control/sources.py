"""Finds the knowledge sources. The core imports none of them, so a library can add its own."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from metacat.blackboard import Desk, KnowledgeSource
from metacat.blackboard.board import blamed_on
from metacat.catalog.meaning import Meaning
from metacat.catalog.snapshot import Snapshot
from metacat.errors import MetacatError
from metacat.plugins import ACTIVE, PASSIVE, registered
from metacat.rules import Rulebook


@dataclass(frozen=True, eq=False)
class SourceSet:
    """The sources, set up for one snapshot and one rulebook. Threads can share it."""

    desk: Desk
    active: tuple[KnowledgeSource, ...]


def load_sources(catalog: Snapshot, rules: Rulebook) -> SourceSet:
    active, passive = _loaded(ACTIVE), _loaded(PASSIVE)
    if not passive:
        raise MetacatError("Metacat's knowledge sources are not registered: install it with pip.")
    off = set(rules.texts("control.switched_off"))

    def passive_source(name: str) -> Any:
        return passive[name](catalog, rules, name not in off)

    model = rules.text("meaning.model")
    desk = Desk(
        catalog,
        rules,
        passive_source("suffixer"),
        passive_source("stop list"),
        passive_source("online thesaurus"),
        Meaning(catalog, Path(model).expanduser() if model else None),
    )
    place = {name: index for index, name in enumerate(rules.texts("control.order"))}
    sources: list[KnowledgeSource] = []
    for name, make in active.items():
        if name not in off:
            with blamed_on(name):
                sources.append(make())
    sources.sort(key=lambda source: (source.stage, place.get(source.name, len(place)), source.name))
    return SourceSet(desk, tuple(sources))


@cache
def _loaded(group: str) -> dict[str, Any]:
    found = {}
    for name, point in registered(group).items():
        try:
            found[name] = point.load()
        except Exception as error:
            raise MetacatError(
                f"The knowledge source {point.value} cannot load: {error}."
            ) from error
    return found
