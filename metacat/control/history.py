"""What the searcher did, in words, for a reading list. It outlasts the blackboard's log."""

from collections.abc import Iterable
from typing import NamedTuple

_MOST_KEPT = 200
_WORDING = {
    "new search": "Searched for {}",
    "pick": "Picked {}",
    "reject": "Rejected {}",
    "unpick": "Took back {}",
    "answer": "Said that {}",
    "limit": "Limited to {}",
    "lift": "Lifted the limit {}",
    "strike": "Struck out {}",
    "combine": "Combined the headings by {}",
    "order": "Put the headings in the order {}",
    "reading": "Asked instead for {}",
    "browse": "Browsed the thesaurus from {}",
}


class History(NamedTuple):
    searches: tuple[str, ...] = ()
    headings: tuple[str, ...] = ()
    """Those picked in any search of the session."""
    steps: tuple[str, ...] = ()

    def with_step(self, step: str, evidence: str) -> "History":
        if not (evidence and step in _WORDING):
            return self
        searches = _joined(self.searches, [evidence] if step == "new search" else [])
        steps = (*self.steps, _WORDING[step].format(evidence))[-_MOST_KEPT:]
        return self._replace(searches=searches, steps=steps)

    def with_headings(self, labels: Iterable[str]) -> "History":
        return self._replace(headings=_joined(self.headings, labels))


def _joined(earlier: Iterable[str], later: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*earlier, *later)))[-_MOST_KEPT:]
