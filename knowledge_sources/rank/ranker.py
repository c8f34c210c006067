"""Orders the candidates by the sum of their signals, and lists further records after them.

The candidates never depend on how many records are wanted, so a longer list extends a shorter one.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.board import about_records
from metacat.blackboard.frames import Citations
from metacat.blackboard.source import scores_so_far
from metacat.catalog.conditions import EVERYTHING, Condition

_LEAST_RANKED = 50
_FIRST_ROUND = 1_000
_REASONS = {True: "it answers the whole search", False: "it has some of your words or headings"}


class Line(NamedTuple):
    number: int
    score: float | None
    """None for a record that was not scored."""
    answers: bool = True


class Ranker:
    name = "ranker"
    stage = Stage.RANK

    def wants(self, board: Blackboard) -> object:
        citations = board.citations
        return citations.candidates, citations.signals, citations.listing, _depth(citations)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        citations = board.citations
        if citations.listing:
            # A known item is listed even if an earlier search judged it.
            lines, seen = _listed(citations, desk), {*citations.liked, *citations.disliked}
        else:
            lines, seen = _searched(board, desk), {*citations.selected, *citations.rejected}
        listed = list(islice(_unseen(lines, seen), _depth(citations)))
        ranked: dict[int, float] = {}
        last_score = 0.0
        for number, score, _ in listed:
            ranked[number] = last_score = last_score if score is None else score
        reasons = {n: _REASONS[answers] for n, score, answers in listed if score is None}
        near = frozenset(line.number for line in listed if not line.answers)
        citations = replace(citations, ranked=ranked, near=near)
        yield Post(citations, "rank", ", ".join(citations.signals), about_records(reasons))


def _depth(citations: Citations) -> int:
    return max(citations.demand.records, citations.demand.works + 1, _LEAST_RANKED)


def _listed(citations: Citations, desk: Desk) -> Iterator[Line]:
    store, scores = desk.catalog.store, citations.listing.scores if citations.listing else {}
    allowed = None if citations.allowed == EVERYTHING else set(store.select(citations.matching))
    yield from (Line(n, score) for n, score in scores.items() if allowed is None or n in allowed)
    yield from (Line(number, None) for number in store.select(citations.matching))


def _searched(board: Blackboard, desk: Desk) -> Iterator[Line]:
    """The candidates, with the other records that answer the query after the last that does."""
    citations = board.citations
    if (candidates := citations.candidates) is None:
        return
    totals = zip(candidates.numbers, scores_so_far(board).round(6).tolist(), strict=True)
    scored = [Line(number, score, number in candidates.answering) for number, score in totals]
    scored.sort(key=lambda line: (-(line.score or 0), line.number))
    cut = max((place for place, line in enumerate(scored, start=1) if line.answers), default=0)
    yield from (Line(number, scored[0].score if scored else 0) for number in citations.pinned)
    yield from scored[:cut]
    if citations.total > len(candidates.answering):
        yield from (Line(number, None) for number in _by_index(citations, citations.matching, desk))
        yield from (Line(number, None) for number in desk.catalog.store.select(citations.matching))
    yield from scored[cut:]
    yield from (Line(n, None, False) for n in _by_index(citations, citations.allowed, desk))


def _by_index(citations: Citations, within: Condition, desk: Desk) -> Iterator[int]:
    """The index's best, in rounds of fixed sizes, so that ties fall alike for every limit."""
    size = _FIRST_ROUND
    while citations.clues:
        yield from (found := desk.catalog.store.best(citations.clues, within, size))
        if len(found) < size:
            return
        size *= 4


def _unseen(lines: Iterator[Line], seen: set[int]) -> Iterator[Line]:
    for line in lines:
        if line.number not in seen:
            seen.add(line.number)
            yield line
