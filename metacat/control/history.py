"""What the searcher did, read back from the blackboard's log."""

from typing import NamedTuple

from metacat.blackboard import Blackboard
from metacat.blackboard.board import SEARCHER, Change
from metacat.blackboard.frames import IndexTerms
from metacat.catalog.vocabulary.terms import Term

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
}


class History(NamedTuple):
    words: str
    headings: tuple[str, ...]
    """Those picked in any search of the session."""
    steps: tuple[str, ...]


def history_of(board: Blackboard) -> History:
    words, headings, steps = [], [], []
    for entry in board.log:
        if not isinstance(entry, Change):
            continue
        step, evidence = entry.post.step, entry.post.evidence
        if entry.source == SEARCHER and evidence and step in _WORDING:
            steps.append(_WORDING[step].format(evidence))
            words += [evidence] if step == "new search" else []
        elif entry.source == "thesaurus browser":
            steps.append(f"Browsed the thesaurus {evidence}")
        if step == "new search":
            headings += [term.label for term in _selected(entry)]
    headings += [term.label for term in board.terms.selected]
    return History("; ".join(dict.fromkeys(words)), tuple(dict.fromkeys(headings)), tuple(steps))


def _selected(change: Change) -> tuple[Term, ...]:
    return change.previous.selected if isinstance(change.previous, IndexTerms) else ()
