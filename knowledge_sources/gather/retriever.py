"""Proposes the records that the index ranks best for the query, and those like the picks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from knowledge_sources.common.features import Features
from knowledge_sources.common.likeness import Centroid, rank_weights
from knowledge_sources.common.lookups import names_one_heading
from knowledge_sources.common.offers import in_wanted_form
from knowledge_sources.common.query_words import credit, query_words
from metacat.blackboard import Blackboard, Desk, Post, Proposer
from metacat.catalog import conditions as c
from metacat.catalog.vocabulary.terms import Term
from metacat.text.wording import counted

_CLUES_FROM_EXAMPLES = 30
_WIDER_HEADING_WEIGHT = 0.1
_GENERAL_WORKS = 30


class Retriever(Proposer):
    name = "retriever"

    def wants(self, board: Blackboard) -> object:
        return super().wants(board), board.citations.matching

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        clues = tuple(_clues(board, desk))
        yield Post(replace(board.citations, clues=clues), "clues", counted(len(clues), "clue"))
        yield from super().run(board, desk)

    def propose(self, board: Blackboard, desk: Desk) -> list[int]:
        citations, store = board.citations, desk.catalog.store
        allowed, clues = citations.allowed, citations.clues
        size = desk.rules.count("ranking.candidates")
        size += len(citations.selected) + len(citations.rejected)
        hits = store.best(clues, allowed, size) if clues else []
        found = list(hits)
        if len(hits) == size and citations.total and not board.terms.selected:
            found += store.best(clues, citations.matching, size)
        found += _general_works(board, desk)
        if citations.liked:
            found += store.best(_like(citations.liked, desk), allowed, size)
        elif hits and len(hits) < size:
            pearls = desk.rules.count("ranking.pearls")
            like = _like(hits[:pearls], desk, by_rank=True)
            if len(hits) < pearls:
                # The words that a few records happen to share prove nothing; a heading does.
                like = [clue for clue in like if clue.field is c.Field.UNDER]
            found += store.best(like, allowed, size)
        return found


def _general_works(board: Blackboard, desk: Desk) -> list[int]:
    """Records with a broad topic's heading undivided, which its many aspects would crowd out."""
    if not names_one_heading(board) or board.citations.total < desk.rules.count(
        "ranking.candidates"
    ):
        return []
    undivided = c.any_of(match.term.exactly for match in board.terms.exact_matches)
    within = c.all_of([undivided, board.citations.allowed])
    return desk.catalog.store.best(board.citations.clues, within, _GENERAL_WORKS)


def _clues(board: Blackboard, desk: Desk) -> Iterator[c.Clue]:
    weights: dict[Term, float] = {}
    for word in query_words(board, desk):
        yield from (c.Clue(c.Field.FAMILY, c.id_token(family)) for family in word.families)
        weights |= {match.term: credit(match, desk) for match in word.matches}
    for match in (match for match in board.terms.all_matches if match.lift):
        weights.setdefault(match.term, match.lift * desk.rules.number("ranking.alike_heading"))
    for match in board.terms.wider_matches:
        weights.setdefault(match.term, _WIDER_HEADING_WEIGHT)
    leading = board.terms.newly_selected or board.terms.selected
    weights |= {term: 1 + 2 * (term in leading) for term in board.terms.selected}
    for term in list(weights):
        weights |= dict.fromkeys(in_wanted_form(term, board, desk), 1)
    for term, weight in weights.items():
        yield from (c.Clue(c.Field.UNDER, c.id_token(term_id), weight) for term_id in term.ids)


def _like(numbers: Sequence[int], desk: Desk, by_rank: bool = False) -> list[c.Clue]:
    examples = desk.catalog.tokens(numbers)
    weights = np.ones(len(examples))
    weights = rank_weights(weights, len(examples)) if by_rank else weights
    return Centroid.of(Features(examples, desk), weights, desk).clues(_CLUES_FROM_EXAMPLES)
