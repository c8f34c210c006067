"""Adds up the scorers' signals and puts the records not yet judged in order."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.source import scores_so_far
from metacat.catalog.conditions import EVERYTHING


class Ranker:
    name = "ranker"
    stage = Stage.RANK

    def wants(self, board: Blackboard) -> object:
        citations = board.citations
        return None if citations.candidates is None else (citations.candidates, citations.signals)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        citations = board.citations
        if citations.listing:
            scores = dict(citations.listing.scores)
            if citations.allowed != EVERYTHING:
                allowed = set(desk.catalog.store.select(citations.matching))
                scores = {number: score for number, score in scores.items() if number in allowed}
            # A known item is listed even if an earlier search judged it.
            judged = {*citations.liked, *citations.disliked}
        else:
            numbers = np.array(citations.candidates.numbers if citations.candidates else ())
            total = scores_so_far(board).round(6)
            order = np.lexsort((numbers, -total))
            scores = dict(zip(numbers[order].tolist(), total[order].tolist(), strict=True))
            judged = {*citations.selected, *citations.rejected}
        ranked = {number: score for number, score in scores.items() if number not in judged}
        yield Post(replace(citations, ranked=ranked), "rank", ", ".join(citations.signals))
