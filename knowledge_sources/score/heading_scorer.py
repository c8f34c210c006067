"""Scores records by the headings that the searcher chose, or that say exactly what was typed."""

from collections.abc import Iterator, Sequence
from functools import reduce

import numpy as np

from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import Candidates
from metacat.blackboard.frames import IndexTerms
from metacat.catalog.tokens import Role, Scores
from metacat.catalog.vocabulary.terms import Term

_EARLIER_CHOICE = 0.25
"""What a heading chosen from an earlier offer still counts for."""


class HeadingScorer(Scorer):
    name = "heading scorer"

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        chosen = _chosen_weights(board.terms)
        filed = {term: candidates.tokens.rows_under(term.ids) for term in chosen}
        shares = [np.zeros(len(candidates)), *(chosen[term] * filed[term] for term in chosen)]
        combined = (np.max if board.terms.combination == "or" else np.sum)(shares, axis=0)
        scores = desk.rules.number("ranking.chosen_heading") * combined

        meant = (
            m.lift * _aboutness(m.term.ids, candidates) for m in board.terms.all_matches if m.lift
        )
        scores += desk.rules.number("meaning.heading_weight") * reduce(
            np.maximum, meant, 0 * scores
        )
        same = board.terms.exact_matches
        for part in board.query.parts:
            ids = [term_id for m in same if m.part == part for term_id in m.term.ids]
            share = _aboutness(ids, candidates) / len(board.query.parts)
            scores += desk.rules.number("ranking.exact_heading") * share

        wider = {m: candidates.tokens.rows_under(m.term.ids) for m in board.terms.wider_matches}

        def explain(row: int) -> Iterator[str]:
            if labels := [term.label for term in chosen if filed[term][row]]:
                yield f"filed under {'; '.join(labels)}, which you chose"
            yield from (match.reason for match, rows in wider.items() if rows[row])

        return Signal(scores, explain)


def _aboutness(term_ids: Sequence[int], candidates: Candidates) -> Scores:
    """Half for having the heading, and up to half for having few others and subdivisions."""
    aboutness: Scores = candidates.tokens.rows_under(term_ids) * candidates.shared(_generality)
    return aboutness


def _generality(candidates: Candidates) -> Scores:
    tokens = candidates.tokens
    is_subject = tokens.is_term & (tokens.role[tokens.heading] != Role.FORM_TERM)
    parts = np.bincount(tokens.row[is_subject], minlength=len(candidates))
    generality: Scores = (1 + np.maximum(parts, 1) ** -0.5) / 2
    return generality


def _chosen_weights(terms: IndexTerms) -> dict[Term, float]:
    if terms.is_ordered:
        # Each outweighs all those after it together.
        return {term: 2 / 2**place for place, term in enumerate(terms.selected)}
    leading = terms.newly_selected or terms.selected
    return {term: 1 if term in leading else _EARLIER_CHOICE for term in terms.selected}
