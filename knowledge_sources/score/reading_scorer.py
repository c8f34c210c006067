"""Lifts the records that answer the whole query above those that only come close."""

import numpy as np

from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import Candidates

_ASKED_OUTRIGHT = 10
"""The factor when the query has operators or names a form: the others are then mere fallbacks."""


class ReadingScorer(Scorer):
    name = "reading scorer"

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        query, weight = board.query, desk.rules.number("ranking.whole_query")
        if not board.citations.reading:
            return None
        answers = np.array([number in candidates.answering for number in candidates.numbers], float)
        weight *= _ASKED_OUTRIGHT if query.intents or query.pieces else 1
        forms = [
            f"you typed “{intent.typed}”; its form is {intent.label}" for intent in query.intents
        ]
        return Signal(weight * answers, lambda row: forms if answers[row] else [])
