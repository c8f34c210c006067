"""Orders the candidates by the sum of their signals, and lists further records after them.

The candidates never depend on how many records are wanted, so a longer list extends a shorter one.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.board import about_records
from metacat.blackboard.frames import Citations
from metacat.blackboard.source import scores_so_far
from metacat.catalog.conditions import EVERYTHING, Condition, Numbers, all_of

_LEAST_RANKED = 50
_FIRST_ROUND = 1_000
_ANSWERS = "it answers the whole search"
_COMES_CLOSE = "it has some of your words or their headings"

Line = tuple[int, float | None, str]
"""A record's number and its score. One that was not scored has a reason instead."""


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
        ranked: dict[int, float] = {}
        reasons: dict[int, str] = {}
        last_score = 0.0
        for number, score, reason in islice(_unseen(lines, seen), _depth(citations)):
            ranked[number] = last_score = last_score if score is None else score
            if reason:
                reasons[number] = reason
        evidence = ", ".join(citations.signals)
        yield Post(replace(citations, ranked=ranked), "rank", evidence, about_records(reasons))


def _depth(citations: Citations) -> int:
    return max(citations.demand.records, citations.demand.works + 1, _LEAST_RANKED)


def _listed(citations: Citations, desk: Desk) -> Iterator[Line]:
    store, scores = desk.catalog.store, citations.listing.scores if citations.listing else {}
    allowed = None if citations.allowed == EVERYTHING else set(store.select(citations.matching))
    yield from ((n, score, "") for n, score in scores.items() if allowed is None or n in allowed)
    yield from ((number, None, _ANSWERS) for number in store.select(citations.matching))


def _searched(board: Blackboard, desk: Desk) -> Iterator[Line]:
    """The candidates, with the other records that answer the query after the last that does."""
    citations = board.citations
    numbers = np.array(citations.candidates.numbers if citations.candidates else (), int)
    scores = scores_so_far(board).round(6)
    order = np.lexsort((numbers, -scores))
    scored: list[Line] = [(int(numbers[row]), float(scores[row]), "") for row in order]
    is_candidate = set(numbers.tolist()).__contains__
    within = all_of([Numbers(tuple(numbers.tolist())), citations.matching])
    answering = set(desk.catalog.store.select(within, len(numbers)) if citations.total else ())
    cut = max((place + 1 for place, line in enumerate(scored) if line[0] in answering), default=0)
    yield from scored[:cut]
    if citations.total > len(answering):
        others = _by_index(citations, citations.matching, desk)
        others = chain(others, _in_any_order(citations.matching, desk))
        yield from ((number, None, _ANSWERS) for number in others if not is_candidate(number))
    yield from scored[cut:]
    yield from ((n, None, _COMES_CLOSE) for n in _by_index(citations, citations.allowed, desk))


def _by_index(citations: Citations, within: Condition, desk: Desk) -> Iterator[int]:
    """The index's best, in rounds of fixed sizes, so that ties fall alike for every limit."""
    size = _FIRST_ROUND
    while citations.clues:
        yield from (found := desk.catalog.store.best(citations.clues, within, size))
        if len(found) < size:
            return
        size *= 4


def _in_any_order(within: Condition, desk: Desk) -> Iterator[int]:
    """Asks the index only if the list gets this far."""
    yield from desk.catalog.store.select(within)


def _unseen(lines: Iterator[Line], seen: set[int]) -> Iterator[Line]:
    for line in lines:
        if line[0] not in seen:
            seen.add(line[0])
            yield line
