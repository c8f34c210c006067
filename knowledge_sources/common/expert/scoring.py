"""Miles's score: over the terms that a record matches, idf times the expansion weight."""

from collections.abc import Iterable, Iterator

from knowledge_sources.common.expert.compiler import Route, Wanted
from knowledge_sources.common.expert.tree import Atom
from knowledge_sources.common.features import idf
from metacat.blackboard import Desk
from metacat.blackboard.board import Subject
from metacat.catalog.conditions import Condition, all_of, any_of
from metacat.text.headings import heading_key

_LINKS = {
    "narrower": "narrower", "broader": "broader", "related": "related",
    "exact_match": "equivalent", "close_match": "nearly equivalent",
    "narrow_match": "narrower in another vocabulary",
    "broad_match": "broader in another vocabulary",
    "related_match": "related in another vocabulary",
}  # fmt: skip


class Scoring:
    """Scores the whole set at once, so that no limit or page can cut it short."""

    def __init__(self, within: Condition, wanted: Iterable[Wanted], desk: Desk) -> None:
        self._desk = desk
        store = desk.catalog.store
        totals = dict.fromkeys(store.select(within), 0.0)
        self._matched: list[tuple[Atom, dict[int, Route]]] = []
        for atom, routes in wanted:
            rarity = float(idf(store.count(any_of(route.condition for route in routes)), desk))
            best: dict[int, Route] = {}
            for route in reversed(routes):
                both = all_of([within, route.condition])
                numbers = totals if store.count(both) == len(totals) else store.select(both)
                best |= dict.fromkeys(numbers, route)
            for number in best.keys() & totals.keys():
                totals[number] += rarity * best[number].weight
            self._matched.append((atom, best))
        # The sort is stable, so equal scores stay newest first.
        self.scores = dict(sorted(totals.items(), key=lambda item: -round(item[1], 6)))

    def reasons(self, subject: Subject) -> list[str]:
        if not isinstance(subject, int) or subject not in self.scores:
            return []
        return list(self._matches(subject)) or ["it has nothing that you ruled out"]

    def _matches(self, number: int) -> Iterator[str]:
        for atom, best in self._matched:
            if route := best.get(number):
                yield f"matches {atom.written()}{self._how(atom, route, number)}"

    def _how(self, atom: Atom, route: Route, number: int) -> str:
        if route.mapping:
            return f", which the library reads as {route.mapping.expression}"
        if not route.hits:
            return ""
        profile = self._desk.catalog.tokens([number])
        own = set(profile.value[profile.is_term].tolist())
        for hit in (hit for hit in route.hits if hit.term_id in own):
            for term in self._desk.vocabulary.with_ids([hit.term_id]):
                if term.key == heading_key(atom.text):
                    return ""
                links = ", then ".join(dict.fromkeys(_LINKS[link] for link in hit.path.links))
                return f" through {term.label}" + (links and f" ({links})")
        return ""
