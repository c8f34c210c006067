"""How like some example records every candidate is, over headings and words together."""

from typing import NamedTuple

import numpy as np

from knowledge_sources.common.features import Features
from metacat.blackboard import Desk
from metacat.catalog.conditions import Clue, Field, id_token
from metacat.catalog.tokens import Integers, Scores


class Centroid(NamedTuple):
    """A direction in the space of the features' word and heading columns."""

    features: Features
    words: Scores
    headings: Scores

    @classmethod
    def of(cls, features: Features, by_row: Scores, desk: Desk) -> "Centroid":
        share = desk.rules.number("ranking.heading_share")
        words, headings = features.words.blend(by_row), features.headings.blend(by_row)
        return cls(features, (1 - share) * words, share * headings)

    def likeness(self) -> Scores:
        return self.features.words.times(self.words) + self.features.headings.times(self.headings)

    def clues(self, limit: int) -> list[Clue]:
        """Its heaviest features, for finding more such records in the index."""
        clues = [
            Clue(field, id_token(table.ids[column]), float(weights[column]))
            for field, table, weights in (
                (Field.FAMILY, self.features.words, self.words),
                (Field.UNDER, self.features.headings, self.headings),
            )
            for column in np.argsort(-weights, kind="stable")[:limit]
            if weights[column] > 0
        ]
        return sorted(clues, key=lambda clue: -clue.weight)[:limit]

    def shared_with(self, row: int, desk: Desk) -> list[str]:
        """What one candidate has most in common with it: headings, or failing those, words."""
        table = self.features.headings
        if columns := _heaviest(table.column[table.row == row], self.headings):
            terms = desk.vocabulary.with_ids(table.ids[columns])
            return [term.label for term in terms]
        table = self.features.words
        columns = _heaviest(table.column[table.row == row], self.words)
        words = desk.catalog.lexicon.with_ids(self.features.spellings[columns].tolist())
        return [f"“{word.text}”" for word in words]


def cosines(centroid: Centroid, by_row: Scores) -> Scores:
    """Each candidate's cosine to the centroid of the rows weighted so."""
    likeness = centroid.likeness()
    return likeness / max(float(np.sqrt(likeness @ by_row)), 1e-9)


def rank_weights(scores: Scores, count: int) -> Scores:
    """Weights for the best rows as examples: by score, and falling with rank."""
    weights = np.zeros(len(scores))
    best = np.argsort(-scores, kind="stable")[:count]
    weights[best] = np.maximum(scores[best], 0) / np.arange(1, len(best) + 1)
    return weights


def _heaviest(columns: Integers, weights: Scores, count: int = 2) -> list[int]:
    best = columns[np.argsort(-weights[columns], kind="stable")[:count]]
    return [int(column) for column in best if weights[column] > 0]
