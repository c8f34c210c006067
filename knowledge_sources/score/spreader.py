"""Opens a broad topic with its general works, and spreads the rest over its aspects."""

import numpy as np

from knowledge_sources.common.features import features_of
from knowledge_sources.common.lookups import is_one_subject
from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import Candidates
from metacat.blackboard.source import scores_so_far
from metacat.catalog.tokens import Role, Scores
from metacat.text.embedding import unit

_BROAD = 30
"""Records. With fewer, the searcher can read them all."""
_PLACED = 12
_CHANCE = 0.15
"""Any two records on one subject are about this alike."""


class Spreader(Scorer):
    """Places the best record, lowers those like it, and repeats."""

    name = "spreader"

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        citations, weight = board.citations, desk.rules.number("ranking.spread")
        is_steered = citations.liked or board.terms.selected
        if is_steered or citations.total < _BROAD or not is_one_subject(board):
            return None
        features = features_of(candidates, desk)
        subject = [term_id for match in board.terms.exact_matches for term_id in match.term.ids]
        generality = _generality(subject, candidates)
        gain = desk.rules.number("ranking.general_work") * generality
        scores = scores_so_far(board) + gain
        # What the records have in common is the subject itself. The rest is their aspect of it.
        vectors = desk.meaning.record_vectors(candidates.numbers)
        aspects = unit(vectors - vectors.mean(axis=0)) * vectors.any(axis=1, keepdims=True)
        overlap, is_placed = np.zeros(len(candidates)), np.zeros(len(candidates), np.bool_)
        for _ in range(min(_PLACED, len(candidates))):
            row = int(np.argmax(np.where(is_placed, -np.inf, scores - weight * overlap)))
            is_placed[row] = True
            alike = np.maximum(features.words.like(row), aspects @ aspects[row])
            overlap += ~is_placed * np.maximum(alike - _CHANCE, 0)
        reason = "it is on that subject alone, and as a whole"
        return Signal(gain - weight * overlap, lambda row: [reason] if generality[row] == 1 else [])


def _generality(term_ids: list[int], candidates: Candidates) -> Scores:
    """Above 0 where the heading stands undivided, and 1 where it also stands alone."""
    tokens = candidates.tokens
    terms = np.flatnonzero(tokens.is_term)
    is_whole = np.append(tokens.opens_heading[terms[1:]], True)[: len(terms)]
    undivided = terms[is_whole & np.isin(tokens.value[terms], term_ids)]
    headings = np.bincount(
        tokens.row[tokens.playing(Role.TERM, Role.MAJOR_TERM)], minlength=len(tokens)
    )
    generality = np.zeros(len(tokens))
    generality[tokens.row[undivided]] = 1 / np.maximum(headings[tokens.row[undivided]], 1) ** 2
    return generality
