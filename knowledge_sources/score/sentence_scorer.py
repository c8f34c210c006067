"""Rescores the leading candidates with a sentence model, when the library has named one."""

from functools import cache
from pathlib import Path

import numpy as np

from knowledge_sources.common.features import scaled
from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import Candidates
from metacat.blackboard.source import scores_so_far
from metacat.blackboard.wording import repaired
from metacat.model import Record
from metacat.text.sentence_model import SentenceModel

_load = cache(SentenceModel)


class SentenceScorer(Scorer):
    name = "sentence scorer"

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        folder, query = desk.rules.text("meaning.model"), board.query
        if not (folder and query.parts):
            return None
        model = _load(Path(folder).expanduser())
        asked = [" ".join(repaired(text, query.repairs)) for text in query.search_terms]
        direction = model.direction(
            "; ".join([p.text for p in query.parts] if query.struck else asked)
        )
        rows = np.argsort(-scores_so_far(board), kind="stable")[
            : desk.rules.count("meaning.reread")
        ]
        records = desk.catalog.records([candidates.numbers[row] for row in rows])
        cosines = {
            candidates.row_of[number]: float(model.direction(_text(record)) @ direction)
            for number, record in records.items()
        }
        scores = np.zeros(len(candidates))
        scores[list(cosines)] = np.array(list(cosines.values())) - min(cosines.values(), default=0)
        return Signal(desk.rules.number("meaning.model_weight") * scaled(scores))


def _text(record: Record) -> str:
    headings = sorted(record.headings, key=lambda heading: not heading.major)
    return ". ".join([record.title, *(" ".join(h.parts) for h in headings), record.summary])
