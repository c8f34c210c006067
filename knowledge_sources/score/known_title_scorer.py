"""Puts first the known items that the query was read as, or a work with the very title typed."""

import numpy as np

from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import TOPIC, Candidates
from metacat.blackboard.source import scores_so_far

_DECISIVE = 100
"""More than all the other signals together, so that they only settle ties between known items."""


class KnownTitleScorer(Scorer):
    name = "known title scorer"

    def wants(self, board: Blackboard) -> object:
        # The other signals choose between works with one title, and some may come later.
        return super().wants(board), board.citations.signals.keys() - {self.name}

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
            others = scores_so_far(board, without=self.name)
            fits = {
                candidates.row_of[n]: f for n, f in rival.fits.items() if n in candidates.row_of
            }
            if fits:
                scores[max(fits, key=lambda row: (fits[row], others[row]))] = _DECISIVE
            reason = rival.reason
        else:
            return None
        return Signal(scores, lambda row: [reason] if scores[row] else [])


def _wants_a_topic(board: Blackboard) -> bool:
    """The searcher has said so, or has asked for a type of material."""
    return bool(board.query.preferred_reading) or board.task.material not in (None, "any")
