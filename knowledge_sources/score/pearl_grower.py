"""Scores likeness to the records picked or, before any pick, to the best matches so far."""

from collections.abc import Iterable, Iterator

import numpy as np

from knowledge_sources.common.features import features_of
from knowledge_sources.common.likeness import Centroid, cosines, rank_weights
from knowledge_sources.common.lookups import is_one_subject
from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import Candidates
from metacat.blackboard.source import scores_so_far
from metacat.catalog.tokens import Scores

_REJECTIONS_ALONE = 0.25
"""With nothing picked to pull the other way, rejections would push off the topic itself."""


class PearlGrower(Scorer):
    name = "pearl grower"

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        features, rules = features_of(candidates, desk), desk.rules
        liked = _rows(board.citations.liked, candidates)
        disliked = _rows(board.citations.disliked, candidates)
        if liked.any():
            examples, gain = liked, rules.number("ranking.picks")
            model = "what you picked"
        else:
            examples = rank_weights(scores_so_far(board), rules.count("ranking.pearls"))
            # Once the searcher has turned down the best matches, they are no model.
            gain = 0 if disliked.any() else rules.number("ranking.best_matches")
            if is_one_subject(board):
                gain *= rules.number("ranking.best_matches_of_heading")
            model = "the best matches"
        centroid = Centroid.of(features, examples, desk)
        scores = gain * cosines(centroid, examples)
        if disliked.any():
            penalty = rules.number("ranking.rejections") * (1 if liked.any() else _REJECTIONS_ALONE)
            scores -= penalty * Centroid.of(features, disliked / disliked.sum(), desk).likeness()

        def explain(row: int) -> Iterator[str]:
            if not examples[row] and (shared := centroid.shared_with(row, desk)):
                yield f"shares {'; '.join(shared)} with {model}"

        return Signal(scores, explain)


def _rows(numbers: Iterable[int], candidates: Candidates) -> Scores:
    marks = np.zeros(len(candidates))
    marks[[candidates.row_of[number] for number in numbers if number in candidates.row_of]] = 1
    return marks
