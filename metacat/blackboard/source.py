"""What an active knowledge source is. Sources never call each other."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import replace
from enum import IntEnum
from typing import Protocol

import numpy as np

from metacat.blackboard.board import Blackboard, Post, Subject
from metacat.blackboard.desk import Desk
from metacat.blackboard.findings import Signal
from metacat.catalog.tokens import RecordTokens, Scores


class Stage(IntEnum):
    """When in a turn a source is considered."""

    UNDERSTAND = 1
    """Model the searcher and read the query."""
    SEARCH = 2
    """The engines. The control table picks one at a time."""
    GATHER = 3
    """Widen the headings and collect candidate records."""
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
    def score(self, candidates: RecordTokens, board: Blackboard, desk: Desk) -> Signal | None: ...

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


def scores_so_far(board: Blackboard) -> Scores:
    """The sum of the signals posted for the candidates up to now."""
    total = np.zeros(len(board.citations.candidates or ()))
    for signal in board.citations.signals.values():
        total += signal.scores
    return total
