"""What an active knowledge source is. Sources never call each other."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import IntEnum
from typing import Protocol

import numpy as np

from metacat.blackboard.board import Blackboard, Post, Subject
from metacat.blackboard.desk import Desk
from metacat.blackboard.findings import Candidates, Offer, Reading, Signal
from metacat.catalog.conditions import Condition
from metacat.catalog.tokens import Scores
from metacat.text.wording import counted


class Stage(IntEnum):
    """When in a turn a source is considered."""

    UNDERSTAND = 1
    """Model the searcher and read the query."""
    SEARCH = 2
    """The engines. The control table picks one at a time."""
    GATHER = 3
    """Widen the headings, and propose candidate records."""
    SCORE = 4
    RANK = 5


class KnowledgeSource(Protocol):
    """Registered as a class under the entry-point group `metacat.knowledge_sources`."""

    @property
    def name(self) -> str: ...

    @property
    def stage(self) -> Stage: ...

    def wants(self, board: Blackboard) -> object:
        """What it would work on now, or None. It is not run again while this stays equal."""

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        """Each post is on the board by the time the generator resumes."""


class Scorer(ABC):
    """A knowledge source that only has an opinion of the candidate records."""

    name: str
    stage = Stage.SCORE

    @abstractmethod
    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None: ...

    def wants(self, board: Blackboard) -> object:
        return board.citations.candidates

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        candidates = board.citations.candidates
        if not candidates or (signal := self.score(candidates, board, desk)) is None:
            return

        def reasons(subject: Subject) -> Iterable[str]:
            is_current = board.citations.candidates is candidates
            row = candidates.row_of.get(subject) if isinstance(subject, int) else None
            return signal.explain(row) if is_current and row is not None else ()

        signals = {**board.citations.signals, self.name: signal}
        evidence = f"{np.count_nonzero(signal.scores)} of {len(candidates)} candidates scored"
        yield Post(replace(board.citations, signals=signals), "score", evidence, reasons)


class Proposer(ABC):
    """A knowledge source that only names records worth scoring."""

    name: str
    stage = Stage.GATHER

    @abstractmethod
    def propose(self, board: Blackboard, desk: Desk) -> Iterable[int]:
        """Record numbers. Those outside the searcher's limits are left out later."""

    def wants(self, board: Blackboard) -> object:
        return what_is_sought(board)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        numbers = () if board.citations.listing else tuple(map(int, self.propose(board, desk)))
        if numbers != board.citations.proposals.get(self.name, ()):
            proposals = {**board.citations.proposals, self.name: numbers}
            yield Post(
                replace(board.citations, proposals=proposals), "propose", counted(len(numbers))
            )


def what_is_sought(board: Blackboard) -> object:
    """Everything on the board that bears on which records are found, for a source's `wants`."""
    citations = board.citations
    return (
        replace(board.query, advice=()),
        replace(board.terms, offer=Offer(), browsed=()),
        (board.user.stated, board.task),
        (citations.selected, citations.rejected, citations.set_aside),
        (citations.listing, citations.limits, citations.rulings, citations.pinned),
    )


def limiting(source: str, condition: Condition, board: Blackboard, evidence: str = "") -> Post:
    """The post by which a source sets, or with EVERYTHING lifts, its own limit on the records."""
    limits = {**board.citations.limits, source: condition}
    return Post(replace(board.citations, limits=limits), "limit", evidence)


def offering(source: str, readings: Iterable[Reading], board: Blackboard) -> Iterator[Post]:
    """The post by which a source puts its readings of the query in place of its earlier ones."""
    if (found := tuple(readings)) or board.citations.readings.get(source):
        all_readings = {**board.citations.readings, source: found}
        evidence = "; ".join(f"{reading.label} ({reading.strength:g})" for reading in found)
        yield Post(replace(board.citations, readings=all_readings), "read", evidence)


def scores_so_far(board: Blackboard, without: str = "") -> Scores:
    """The sum of the signals posted up to now. A scorer that runs again leaves out its own."""
    total = np.zeros(len(board.citations.candidates or ()))
    for source, signal in board.citations.signals.items():
        if source != without:
            total += signal.scores
    return total
