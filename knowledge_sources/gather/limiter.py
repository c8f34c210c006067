"""Turns the searcher's limits, chosen headings and operators into the condition on every record."""

from collections.abc import Iterator

from knowledge_sources.common.lookups import anywhere, as_phrase, terms_in_use
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.limits import limits_in_force
from metacat.blackboard.source import limiting
from metacat.catalog.conditions import WORD_FIELDS, Condition, Not, Prefix, all_of, any_of
from metacat.text.normalise import key, words


class Limiter:
    name = "limiter"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        return list(_limits(board)), board.query.pieces, board.query.struck

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        yield limiting(self.name, all_of([*_limits(board), *_operators(board, desk)]), board)


def _limits(board: Blackboard) -> Iterator[Condition]:
    yield from (limit.condition for limit in limits_in_force(board))
    if board.citations.listing:
        return
    terms = board.terms
    yield from (Not(term.under) for term in terms.rejected)
    if terms.selected:
        each = [term.exactly if terms.is_exact else term.under for term in terms.selected]
        yield all_of(each) if terms.combination == "and" else any_of(each)


def _operators(board: Blackboard, desk: Desk) -> Iterator[Condition]:
    """What is excluded, and the phrases that some record has. Beside OR a phrase is optional."""
    pieces = [piece for piece in board.query.pieces if key(piece.text) not in board.query.struck]
    has_alternatives = any(piece.follows_or for piece in pieces)
    for piece in pieces:
        typed = tuple(words(piece.text))
        if piece.matching == "phrase":
            condition = as_phrase(typed)
        elif piece.matching == "prefix":
            condition = any_of(Prefix(field, typed[0]) for field in WORD_FIELDS)
        else:
            headings = (term.under for term in terms_in_use(typed, desk)[:1])
            condition = any_of([anywhere(typed, desk), *headings])
        if piece.is_excluded:
            yield Not(condition)
        elif (
            piece.matching == "phrase"
            and not has_alternatives
            and desk.catalog.store.count(condition)
        ):
            yield condition
