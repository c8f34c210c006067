"""What the blackboard promises to a source that Metacat does not ship."""

from dataclasses import replace

import pytest

from metacat.blackboard import Note, Post, Proposer, Scorer, Signal, Stage
from metacat.control.scheduler import MOST_RUNS
from metacat.control.screen import Answer
from metacat.control.session import Session
from metacat.errors import SourceError
from tests.support import concept, ids_on, play, record

ITEMS = (
    record("owls", "Night hunters", "Owls", year=2001),
    record("more owls", "Barn owls", "Owls", year=1950),
    record("bats", "Night flyers", "Bats", year=2002),
)


def joined_by(sources, *others):
    """Each runs last in its stage, as one that control.order does not list would."""
    active = sorted((*sources.active, *others), key=lambda source: source.stage)
    return Session(replace(sources, active=tuple(active)))


class HeadingAdder:
    name, stage = "heading adder", Stage.GATHER

    def wants(self, board):
        return board.query.search_terms or None

    def run(self, board, desk):
        yield Post(replace(board.terms, selected=tuple(desk.terms_for("Owls"))), "add")


class BatLover(Proposer):
    name = "bat lover"

    def propose(self, board, desk):
        return [desk.catalog.number_of("bats")]


class Chatterer:
    name, stage = "chatterer", Stage.GATHER

    def wants(self, board):
        return board.query

    def run(self, board, desk):
        yield Post(replace(board.query, advice=(*board.query.advice, Note("More!"))), "chat")


class Breaker(Scorer):
    name = "breaker"

    def __init__(self, when):
        self.when = when

    def wants(self, board):
        self.fail_if("wants", board)
        return super().wants(board)

    def score(self, candidates, board, desk):
        self.fail_if("score", board)
        return Signal([0.0] * len(candidates), lambda row: self.fail_if("explain", board) or [])

    def fail_if(self, now, board):
        if now == self.when and board.query.search_terms == ("bats",):
            raise ZeroDivisionError("oops")


def test_a_heading_added_late_in_a_stage_counts_at_once(make_sources):
    session = joined_by(make_sources(*ITEMS), HeadingAdder())
    session.send(Answer("FIND", "strigiformes"))
    assert [session.outcome(10).total for _ in range(2)] == [2, 2]


def test_any_source_can_propose_candidates_within_the_limits(make_sources):
    session = joined_by(make_sources(*ITEMS), BatLover())
    assert "bats" in ids_on(play(session, "barn"))
    assert ids_on(play(session, "only 1950")) == ["more owls"]


def test_a_source_that_never_settles_is_stopped(make_sources, caplog):
    session = joined_by(make_sources(*ITEMS), Chatterer())
    assert set(ids_on(play(session, "owls"))) == {"owls", "more owls"}
    assert session.outcome(10) == session.outcome(10)
    assert len(session.board.query.advice) <= MOST_RUNS
    assert "chatterer" in caplog.text


@pytest.mark.parametrize("when", ["wants", "score", "explain"])
def test_an_exception_names_its_source_and_takes_the_step_back(make_sources, when):
    session = joined_by(make_sources(*ITEMS), Breaker(when))
    before = play(session, "owls")
    with pytest.raises(SourceError, match=r"“breaker” failed \(ZeroDivisionError: oops\)"):
        play(session, "bats")
    assert session.screen == before
    assert session.history.searches == ("owls",)
    assert play(session, "undo").name == "start"


def test_the_other_sources_work_without_the_keyword_searcher(make_sources):
    items = (*ITEMS, concept("Birds", narrower=["Owls"]))
    sources = make_sources(*items, settings={"control.switched_off": ["keyword searcher"]})
    assert set(ids_on(play(Session(sources), "birds"))) == {"owls", "more owls"}
