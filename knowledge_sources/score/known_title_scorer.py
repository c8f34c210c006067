"""Notices that what was typed as a topic is also the very title of a record."""

import numpy as np

from knowledge_sources.common.lookups import names_one_heading
from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import Candidates
from metacat.catalog.conditions import Field, has, title_token
from metacat.text.normalise import key


class KnownTitleScorer(Scorer):
    name = "known title scorer"

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        if names_one_heading(board):
            return None  # the words name a subject, and a book called just that is no likelier
        titles = has(
            Field.WHOLE_TITLE, *(title_token(key(text)) for text in board.query.search_terms)
        )
        is_titled = np.isin(candidates.numbers, desk.catalog.store.select(titles, len(candidates)))
        return Signal(
            desk.rules.number("ranking.known_title") * is_titled.astype(float),
            lambda row: ["it has that very title"] if is_titled[row] else [],
        )
