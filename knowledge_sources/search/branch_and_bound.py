"""Chen's best-first search over a graph of terms. It knows nothing of catalogs."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple


class Move(NamedTuple):
    """One link to follow: its kind and weight, where it leads, and that node's neighbour count."""

    kind: str
    weight: float
    node: str
    neighbours: int


class Path(NamedTuple):
    source: str
    cost: float
    moves: tuple[Move, ...] = ()

    @property
    def end(self) -> str:
        return self.moves[-1].node if self.moves else self.source


class ConceptGroup(NamedTuple):
    sources: tuple[str, ...]
    paths: dict[str, list[Path]]
    """For each new node, the cheapest path from each source that reached it, cheapest first."""


def browse(
    sources: Mapping[str, float], moves_from: Callable[[Path], Iterable[Move]], most_links: int
) -> list[ConceptGroup]:
    """Expand the cheapest path first, until all sources connect or none can go further.

    `sources` gives each source's neighbour count. Few neighbours, light links and short paths
    all make for a low cost, which is how three of the four heuristics act. The fourth is the
    limit on links.
    """
    order = count()
    queue: list[tuple[float, int, Path]] = sorted(
        (cost, next(order), Path(node, cost)) for node, cost in sources.items()
    )
    reached = {path.source: {path.source: path} for _, _, path in queue}
    component = {node: node for node in sources}
    while queue and (len(sources) == 1 or len(set(component.values())) > 1):
        path = heappop(queue)[2]
        for move in moves_from(path):
            longer = Path(
                path.source, path.cost * move.weight * move.neighbours, (*path.moves, move)
            )
            arrivals = reached.setdefault(move.node, {})
            for other in arrivals:
                _connect(component, path.source, other)
            if path.source not in arrivals or longer.cost < arrivals[path.source].cost:
                arrivals[path.source] = longer
            if len(longer.moves) < most_links and move.node != path.source:
                heappush(queue, (longer.cost, next(order), longer))
    return _groups(list(sources), component, reached)


def _connect(component: dict[str, str], one: str, other: str) -> None:
    kept, merged = component[one], component[other]
    if kept != merged:
        component.update({node: kept for node, name in component.items() if name == merged})


def _groups(
    sources: Sequence[str], component: dict[str, str], reached: dict[str, dict[str, Path]]
) -> list[ConceptGroup]:
    groups = {
        name: ConceptGroup(tuple(node for node in sources if component[node] == name), {})
        for name in component.values()
    }
    for node, arrivals in reached.items():
        if node not in component:
            paths = sorted(arrivals.values(), key=lambda path: path.cost)
            groups[component[paths[0].source]].paths[node] = paths
    return sorted(groups.values(), key=lambda group: -len(group.sources))
