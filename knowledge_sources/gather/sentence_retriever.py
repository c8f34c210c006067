"""Proposes the records nearest in meaning to the query and the picks, whatever their words."""

import numpy as np

from knowledge_sources.common.lookups import meeting
from knowledge_sources.common.sentences import query_vector
from metacat.blackboard import Blackboard, Desk, Proposer
from metacat.catalog.conditions import EVERYTHING
from metacat.text.embedding import Vectors, unit

_DEEPER_UNDER_A_LIMIT = 10


class SentenceRetriever(Proposer):
    name = "sentence retriever"

    def propose(self, board: Blackboard, desk: Desk) -> list[int]:
        if not desk.meaning.has_records:
            return []
        citations = board.citations
        aims = list(desk.meaning.record_vectors(citations.liked))
        aims += [] if (asked := query_vector(board, desk)) is None else [asked]
        if not aims:
            return []
        size = (
            desk.rules.count("meaning.candidates")
            + len(citations.selected)
            + len(citations.rejected)
        )
        return _nearest(unit(np.sum(aims, axis=0)), size, board, desk)


def _nearest(aim: Vectors, size: int, board: Blackboard, desk: Desk) -> list[int]:
    allowed = board.citations.allowed
    depth = size if allowed == EVERYTHING else size * _DEEPER_UNDER_A_LIMIT
    numbers, cosines = desk.meaning.nearest_records(aim, depth)
    near = tuple(numbers[cosines >= desk.rules.number("meaning.record_cosine")].tolist())
    if allowed == EVERYTHING or not near:
        return list(near)
    return meeting(allowed, near, desk)[:size]
