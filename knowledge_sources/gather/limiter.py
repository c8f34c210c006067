"""Turns the searcher's limits, years and chosen headings into the condition on every record."""

from collections.abc import Iterator

from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.limits import limits_in_force
from metacat.blackboard.source import limiting
from metacat.catalog.conditions import Condition, Not, all_of, any_of


class Limiter:
    name = "limiter"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> Condition:
        return all_of(_limits(board))

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        yield limiting(self.name, self.wants(board), board)


def _limits(board: Blackboard) -> Iterator[Condition]:
    yield from (limit.condition for limit in limits_in_force(board))
    if board.citations.listing:
        return
    terms = board.terms
    yield from (Not(term.under) for term in terms.rejected)
    if terms.selected:
        each = [term.exactly if terms.is_exact else term.under for term in terms.selected]
        yield all_of(each) if terms.combination == "and" else any_of(each)
