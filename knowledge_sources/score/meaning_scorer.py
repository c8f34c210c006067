"""Scores a record's nearness to the query by word vectors, until a sentence model has read it."""

import numpy as np

from knowledge_sources.common.features import features_of, scaled
from knowledge_sources.common.query_words import query_words
from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import Candidates
from metacat.text.embedding import unit


class MeaningScorer(Scorer):
    name = "meaning scorer"

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        if desk.meaning.has_records or not (words := query_words(board, desk)):
            return None
        features = features_of(candidates, desk)
        weights = np.array([word.weight for word in words], np.float32)
        query = unit(weights @ desk.catalog.lexicon.vectors([word.text for word in words]))
        table = features.words
        dense = np.zeros((table.height, len(table.ids)), np.float32)
        dense[table.row, table.column] = table.value
        cosines = np.maximum(unit(dense @ features.vectors) @ query, 0).astype(float)
        return Signal(desk.rules.number("meaning.weight") * scaled(cosines))
