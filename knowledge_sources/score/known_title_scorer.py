"""Puts first the known items that the query was read as, or a work with the very title typed."""

import numpy as np

from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import TOPIC, Candidates

_DECISIVE = 100
"""More than all the other signals together, so that they only settle ties between known items."""


class KnownTitleScorer(Scorer):
    name = "known title scorer"

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        citations, scores = board.citations, np.zeros(len(candidates))
        reading, rival = citations.reading, citations.rival
        if citations.liked or not reading:
            return None
        if reading.kind != TOPIC:
            for number in candidates.answering:
                scores[candidates.row_of[number]] = _DECISIVE * (1 + reading.fits.get(number, 0))
            reason = reading.reason
        elif rival and rival.leads_anyway and not _wants_a_topic(board):
            scores[[candidates.row_of[n] for n in rival.fits if n in candidates.row_of][:1]] = (
                _DECISIVE
            )
            reason = rival.reason
        else:
            return None
        return Signal(scores, lambda row: [reason] if scores[row] else [])


def _wants_a_topic(board: Blackboard) -> bool:
    """The searcher has said so, or has asked for a type of material."""
    return bool(board.query.preferred_reading) or board.task.material not in (None, "any")
