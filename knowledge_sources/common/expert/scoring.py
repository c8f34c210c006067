"""Miles's score: over the terms that a record matches, idf times the expansion weight."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from knowledge_sources.common.expert.compiler import Route, Wanted
from knowledge_sources.common.expert.tree import Atom
from knowledge_sources.common.features import idf
from metacat.blackboard import Desk
from metacat.blackboard.board import Subject
from metacat.catalog.conditions import Condition, Numbers, all_of, any_of
from metacat.catalog.tokens import Integers
from metacat.text.headings import heading_key

_LINKS = {
    "narrower": "narrower", "broader": "broader", "related": "related",
    "exact_match": "equivalent", "close_match": "nearly equivalent",
    "narrow_match": "narrower in another vocabulary",
    "broad_match": "broader in another vocabulary",
    "related_match": "related in another vocabulary",
}  # fmt: skip


_FEW = 2_000


class Scoring:
    """Scores the whole set at once, so that no limit or page can cut it short."""

    def __init__(self, within: Condition, wanted: Iterable[Wanted], desk: Desk) -> None:
        self._desk = desk
        store = desk.catalog.store
        numbers = np.array(store.select(within), int)
        totals = np.zeros(len(numbers))
        self._matched: list[tuple[Wanted, Integers]] = []
        """For each term, the place of the route that each record matches by, or -1."""
        for term in wanted:
            route_of = np.full(len(numbers), -1, np.int32)
            for place, route in reversed(list(enumerate(term.routes))):
                route_of[np.isin(numbers, _among(route.condition, numbers, desk))] = place
            rarity = idf(store.count(any_of(route.condition for route in term.routes)), desk)
            totals += rarity * np.array([*(route.weight for route in term.routes), 0])[route_of]
            self._matched.append((term, route_of))
        self._row_of = {number: row for row, number in enumerate(numbers.tolist())}
        # The sort is stable, so equal scores stay newest first.
        order = np.argsort(-totals.round(6), kind="stable")
        self.scores = dict(zip(numbers[order].tolist(), totals[order].tolist(), strict=True))

    def reasons(self, subject: Subject) -> list[str]:
        if not isinstance(subject, int) or subject not in self.scores:
            return []
        return list(self._matches(subject)) or ["it has nothing that you ruled out"]

    def _matches(self, number: int) -> Iterator[str]:
        for (atom, routes), route_of in self._matched:
            if (place := route_of[self._row_of[number]]) >= 0:
                yield f"matches {atom.written()}{self._how(atom, routes[place], number)}"

    def _how(self, atom: Atom, route: Route, number: int) -> str:
        if route.mapping:
            return f", which the library reads as {route.mapping.expression}"
        if not route.hits:
            return ""
        tokens = self._desk.catalog.tokens([number])
        own = set(tokens.value[tokens.is_term].tolist())
        for hit in (hit for hit in route.hits if hit.term_id in own):
            for term in self._desk.vocabulary.with_ids([hit.term_id]):
                if term.key == heading_key(atom.text):
                    return ""
                links = ", then ".join(dict.fromkeys(_LINKS[link] for link in hit.path.links))
                return f" through {term.label}" + (links and f" ({links})")
        return ""


def _among(condition: Condition, numbers: NDArray[np.int_], desk: Desk) -> list[int]:
    """At least those of the records that meet it. The whole query is too dear to ask each time."""
    if len(numbers) <= _FEW:
        condition = all_of([Numbers(tuple(numbers.tolist())), condition])
    return desk.catalog.store.select(condition)
