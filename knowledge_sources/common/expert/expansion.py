"""Walks from a concept to those that stand in for it: by expansion, and by translation."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from metacat.blackboard import Desk
from metacat.catalog.vocabulary.thesaurus import Edge
from metacat.errors import QueryError

_EQUIVALENCES = ("exact_match", "close_match")
_LIKE = {"narrow_match": "narrower", "broad_match": "broader", "related_match": "related"}


class Concept(NamedTuple):
    scheme: str
    """Empty for a concept of no particular vocabulary."""
    key: str


class Path(NamedTuple):
    cost: float = 0
    links: tuple[str, ...] = ()

    @property
    def is_approximate(self) -> bool:
        return any(link == "close_match" or link in _LIKE for link in self.links)


class Expander:
    """Serves one query, and keeps the whole of it within `expert.most_headings`."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self.mode = desk.rules.text("expert.expand")
        self._limit = desk.rules.number("expert.cost_limit")
        self._growth = desk.rules.number("expert.cost_growth")
        self._costs = {kind: desk.rules.number(f"expert.{kind}_cost") for kind in _LIKE.values()}
        self._spent = 0

    def weight(self, cost: float) -> float:
        return 1 - cost / self._limit

    def spend(self, headings: int) -> None:
        self._spent += headings
        if self._spent > (most := self._desk.rules.count("expert.most_headings")):
            raise QueryError(
                f"That query expands to more than {most:,} headings, which is the limit. "
                "Use narrower terms, or less expansion."
            )

    def reach(self, starts: Iterable[Concept], keeps_recall: bool) -> dict[Concept, Path]:
        """The cheapest path to each concept. Each round's links are read at once."""
        renaming = self._desk.vocabulary.renaming
        best = {(start, False): Path() for start in starts}
        frontier, is_first = dict(best), True
        while frontier:
            edges = self._edges({concept.key for concept, _ in frontier}, is_first)
            ahead: dict[tuple[Concept, bool], Path] = {}
            for (concept, _), path in frontier.items():
                own = [e for e in edges.get(concept.key, ()) if _agree(e.scheme, concept.scheme)]
                for edge, cost in self._steps(own, path, keeps_recall):
                    longer = Path(path.cost + cost, (*path.links, edge.relation))
                    other = Concept(edge.other_scheme, renaming.key(edge.other))
                    state = (other, longer.is_approximate)
                    if longer.cost < (best[state].cost if state in best else self._limit):
                        self.spend(state not in best)
                        best[state] = ahead[state] = longer
            frontier, is_first = ahead, False
        cheapest_last = sorted(best.items(), key=lambda item: (-item[1].cost, -len(item[1].links)))
        return {concept: path for (concept, _), path in cheapest_last}

    def _edges(self, keys: set[str], is_first: bool) -> Mapping[str, list[Edge]]:
        thesaurus, renaming = self._desk.catalog.thesaurus, self._desk.vocabulary.renaming
        stored = [old for key in sorted(keys) for old in renaming.stored_keys(key)]
        found = [*thesaurus.edges_of(stored), *thesaurus.mappings_to_headings(stored)]
        if is_first:  # this look-up has no index, and later rounds reach concepts, not headings
            found += thesaurus.mappings_from_headings(stored)
        by_key: dict[str, list[Edge]] = {}
        for key, edge in found:
            by_key.setdefault(renaming.key(key), []).append(edge)
        return by_key

    def _steps(
        self, edges: list[Edge], path: Path, keeps_recall: bool
    ) -> Iterator[tuple[Edge, float]]:
        has_equivalent = {edge.other_scheme for edge in edges if edge.relation in _EQUIVALENCES}
        fallbacks = ("narrow_match", "broad_match") if keeps_recall else ("narrow_match",)
        step = 1 + sum(link not in _EQUIVALENCES for link in path.links)
        for edge in edges:
            kind = _LIKE.get(edge.relation, edge.relation)
            # Approximate mappings drift when chained, so a path takes only one.
            if path.is_approximate and (edge.relation == "close_match" or edge.relation in _LIKE):
                continue
            if kind in _EQUIVALENCES:
                yield edge, 0
            elif self.mode == "cost":
                if kind in self._costs:
                    yield edge, step**self._growth * self._costs[kind]
            elif (self.mode == "narrower" and kind == "narrower") or (
                edge.relation in fallbacks and edge.other_scheme not in has_equivalent
            ):
                yield edge, 0


def _agree(scheme: str, other: str) -> bool:
    return scheme == other or not (scheme and other)
