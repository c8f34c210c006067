"""Scores how near a record's whole meaning is to the query's, and to that of the judged records."""

from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np

from knowledge_sources.common.sentences import query_vector
from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import Candidates, Closeness
from metacat.blackboard.source import scores_so_far
from metacat.catalog.meaning import record_text
from metacat.catalog.tokens import Role, Scores
from metacat.text.embedding import Vectors, unit

_SPAN = 100
"""Cosines are scaled from the best to this many places below it, since models differ in range."""
_LEAST_SPAN = 0.15
_WORTH_SAYING = 0.3


class SentenceScorer(Scorer):
    name = "sentence scorer"

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        if not desk.meaning.is_available or (vectors := _vectors(candidates, board, desk)) is None:
            return None
        rules, citations, asked = desk.rules, board.citations, query_vector(board, desk)
        nearness = np.zeros(len(candidates)) if asked is None else _scaled(vectors, asked)
        scores = rules.number("meaning.model_weight") * nearness
        if liked := _rows(citations.liked, candidates):
            aim = vectors[liked].mean(axis=0)
            if disliked := _rows(citations.disliked, candidates):
                aim -= rules.number("meaning.rejections") * vectors[disliked].mean(axis=0)
            scores += rules.number("meaning.picks") * (vectors @ unit(aim))

        def explain(row: int) -> Iterator[str]:
            if asked is not None and nearness[row] > 0:
                yield from _reason(row, asked, candidates, board, desk)

        return Signal(scores, explain)


def _vectors(candidates: Candidates, board: Blackboard, desk: Desk) -> Vectors | None:
    """Zeros for a record that the model has not read."""
    if desk.meaning.has_records:
        return desk.meaning.record_vectors(candidates.numbers)
    if desk.meaning.has_headings or not desk.rules.text("meaning.model"):
        return None
    # The catalog has learned nothing, but the rules name a model: it reads the leaders now.
    rows = np.argsort(-scores_so_far(board), kind="stable")[: desk.rules.count("meaning.reread")]
    read = [desk.shared(_record_reader)(candidates.numbers[row]) for row in rows]
    vectors = np.zeros((len(candidates), len(read[0])), np.float32)
    vectors[rows] = read
    return vectors


def _record_reader(desk: Desk) -> Callable[[int], Vectors]:
    @lru_cache(10_000)
    def read(number: int) -> Vectors:
        text = "".join(map(record_text, desk.catalog.records([number]).values()))
        vector: Vectors = desk.meaning.vectors([text], as_passages=True)[0]
        return vector

    return read


def _scaled(vectors: Vectors, asked: Vectors) -> Scores:
    """1 for the nearest. A record that has not been read scores 0, among the middling ones."""
    is_read, cosines = vectors.any(axis=1), (vectors @ asked).astype(float)
    if not len(in_order := np.sort(cosines[is_read])[::-1]):
        return cosines
    span = max(in_order[0] - in_order[: _SPAN + 1][-1], _LEAST_SPAN)
    return np.where(is_read, 1 + (cosines - in_order[0]) / span, 0)


def _rows(numbers: tuple[int, ...], candidates: Candidates) -> list[int]:
    return [candidates.row_of[number] for number in numbers if number in candidates.row_of]


def _reason(
    row: int, asked: Vectors, candidates: Candidates, board: Blackboard, desk: Desk
) -> Iterator[str]:
    """Names the record's heading that the meaning led to, unless another reason does."""
    tokens = candidates.tokens
    span = tokens.span(row)
    is_main = np.isin(tokens.role[span], (Role.TERM, Role.MAJOR_TERM))
    terms = desk.vocabulary.with_ids(tokens.value[span][is_main])
    cosines = desk.meaning.heading_vectors([term.key for term in terms]) @ asked
    if not terms or max(cosines) < _WORTH_SAYING:
        yield "as a whole it is close in meaning to what you typed"
        return
    nearest = terms[int(np.argmax(cosines))]
    if not any(
        m.term == nearest and m.closeness > Closeness.LOOSE for m in board.terms.all_matches
    ):
        yield f"its heading {nearest.label} is close in meaning to what you typed"
