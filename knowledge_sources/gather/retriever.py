"""Collects the few hundred records worth scoring, and counts those that answer the query."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from knowledge_sources.common.features import Features
from knowledge_sources.common.likeness import Centroid, rank_weights
from knowledge_sources.common.lookups import anywhere, has_hits
from knowledge_sources.common.offers import in_wanted_form
from knowledge_sources.common.query_words import credit, query_words
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Closeness, Offer, Part
from metacat.catalog import conditions as c
from metacat.catalog.vocabulary.terms import Term

_CLUES_FROM_EXAMPLES = 30
_TYPED_FIELDS = (*c.WORD_FIELDS, c.Field.FORM)
_WIDER_HEADING_WEIGHT = 0.1


class Retriever:
    name = "retriever"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        citations = board.citations
        judged = (citations.selected, citations.rejected, citations.set_aside)
        terms = replace(board.terms, offer=Offer(), browsed=())  # an offer finds no records
        return board.query, terms, board.task, judged, citations.depth, citations.listing

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        citations, store = board.citations, desk.catalog.store
        allowed = c.all_of(_limits(board))
        if citations.listing:
            matching, numbers = c.all_of([allowed, citations.listing.condition]), []
        else:
            matching = c.all_of([allowed, _answer(board, desk)])
            numbers = _candidates(board, allowed, matching, desk)
        total = store.count(matching)
        yield Post(
            replace(
                citations,
                allowed=allowed,
                matching=matching,
                total=total,
                candidates=desk.catalog.tokens(numbers),
                signals={},
            ),
            "retrieve",
            f"{total} match; {len(numbers)} candidates",
        )


def _limits(board: Blackboard) -> Iterator[c.Condition]:
    terms, task = board.terms, board.task
    yield from (limit.condition for limit in board.query.filters)
    if board.citations.listing:
        return
    if task.year_from or task.year_to:
        yield c.Years(task.year_from, task.year_to)
    yield from (c.Not(term.under) for term in terms.rejected)
    if terms.selected:
        each = [term.exactly if terms.is_exact else term.under for term in terms.selected]
        yield c.all_of(each) if terms.combination == "and" else c.any_of(each)


def _answer(board: Blackboard, desk: Desk) -> c.Condition:
    """Every part that anything matches, by its words or by its headings."""
    if board.terms.selected:
        return c.EVERYTHING

    def answers(part: Part) -> c.Condition:
        matches = (m for m in board.terms.all_matches if m.closeness > Closeness.LOOSE)
        ids = [term_id for match in matches if match.part == part for term_id in match.term.ids]
        typed = desk.stop_list.content(part.words)
        by_words = [] if set(typed) & set(board.query.unknown_words) else [anywhere(typed, desk)]
        if by_words and any(match.part == part for match in board.terms.exact_matches):
            # The heading stands in for the variants, which may be other words: AID for AIDS.
            by_words = [c.all_of(c.any_of(c.has(f, w) for f in _TYPED_FIELDS) for w in typed)]
        if part.typed and all(has_hits(word, desk) for word in part.typed.split()):
            by_words.append(anywhere(part.typed.split(), desk))
        return c.any_of([*by_words, *([c.has(c.Field.UNDER, *ids)] if ids else [])])

    parts = [condition for part in board.query.parts if (condition := answers(part)) != c.NOTHING]
    return c.all_of(parts) if parts else c.NOTHING


def _candidates(
    board: Blackboard, allowed: c.Condition, matching: c.Condition, desk: Desk
) -> list[int]:
    citations, store = board.citations, desk.catalog.store
    judged = [*citations.liked, *citations.disliked]
    size = max(desk.rules.count("ranking.candidates"), citations.depth)
    size += len(citations.selected) + len(citations.rejected)
    clues = list(_clues(board, desk))
    hits = store.best(clues, allowed, size) if clues else []
    found = list(hits)
    if len(hits) == size and len(board.query.parts) > 1 and not board.terms.selected:
        found += store.best(clues, matching, size)
    if citations.liked:
        found += store.best(_like(citations.liked, desk), allowed, size)
    elif hits and len(hits) < size:
        pearls = desk.rules.count("ranking.pearls")
        like = _like(hits[:pearls], desk, by_rank=True)
        if len(hits) < pearls:
            # The words that a few records happen to share prove nothing; a heading does.
            like = [clue for clue in like if clue.field is c.Field.UNDER]
        found += store.best(like, allowed, size)
    return list(dict.fromkeys((*found, *judged)))


def _clues(board: Blackboard, desk: Desk) -> Iterator[c.Clue]:
    weights: dict[Term, float] = {}
    for word in query_words(board, desk):
        yield from (c.Clue(c.Field.FAMILY, c.id_token(family)) for family in word.families)
        weights |= {match.term: credit(match, desk) for match in word.matches}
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
