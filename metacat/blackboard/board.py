"""The frames and the log of every change to them. Undo, WHY and the trace all read the log."""

import logging
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields
from datetime import date
from typing import NamedTuple

from metacat.blackboard.frames import Citations, Frame, IndexTerms, QueryModel, TaskModel, UserModel
from metacat.catalog.vocabulary.terms import Term
from metacat.errors import MetacatError, SourceError

_log = logging.getLogger(__name__)

SEARCHER = "searcher"

Subject = Term | int
"""A heading, or a record by its number."""

_FRAME_NAMES = {
    UserModel: "user", TaskModel: "task", QueryModel: "query",
    IndexTerms: "terms", Citations: "citations",
}  # fmt: skip


class Post(NamedTuple):
    """A frame to put in place of the one of its kind."""

    frame: Frame
    step: str
    """The rule or step that made the change."""
    evidence: str = ""
    reasons: Callable[[Subject], Iterable[str]] | None = None
    """What this post has to say about a heading or record, in a searcher's words."""


@dataclass(frozen=True)
class Change:
    """A source, or the searcher, replaced a frame."""

    serial: int
    source: str
    post: Post
    previous: Frame

    @property
    def slots(self) -> list[str]:
        old, new = self.previous, self.post.frame
        return [
            f"{_FRAME_NAMES[type(new)]}.{slot.name}"
            for slot in fields(new)
            if getattr(old, slot.name) != getattr(new, slot.name)
        ]


@dataclass(frozen=True)
class Run:
    """A source was called on this input. Its changes follow."""

    serial: int
    source: str
    input: object
    rule: str = ""
    """The control rule that chose it, for an engine."""


@dataclass(frozen=True)
class NewSearch:
    """Nothing that was tried or concluded before this entry counts any more."""

    serial: int


LogEntry = Change | Run | NewSearch


class Blackboard:
    def __init__(self, today: date) -> None:
        self.user = UserModel()
        self.task = TaskModel(today)
        self.query = QueryModel()
        self.terms = IndexTerms()
        self.citations = Citations()
        self.log: list[LogEntry] = []
        self.serial = 0
        """That of the latest entry. Serial numbers only grow, even when the log is rolled back."""

    def post(self, source: str, post: Post) -> None:
        name = _FRAME_NAMES[type(post.frame)]
        self.log.append(Change(self._next_serial(), source, post, getattr(self, name)))
        setattr(self, name, post.frame)

    def begin_run(self, source: str, wanted: object, rule: str = "") -> None:
        self.log.append(Run(self._next_serial(), source, wanted, rule))

    def begin_search(self) -> None:
        self.log.append(NewSearch(self._next_serial()))

    def since(self, serial: int) -> list[LogEntry]:
        return self.log[bisect_right(self.log, serial, key=lambda entry: entry.serial) :]

    def roll_back(self, serial: int) -> None:
        """Undo every entry after this one."""
        while self.log and self.log[-1].serial > serial:
            if isinstance(entry := self.log.pop(), Change):
                setattr(self, _FRAME_NAMES[type(entry.previous)], entry.previous)

    def forget_through(self, serial: int) -> None:
        """Give up undoing these entries, and drop those that no longer stand."""
        recent = self.since(serial)
        old = _last_search(self.log[: len(self.log) - len(recent)])
        latest = {entry.source: entry.serial for entry in old if isinstance(entry, Run)}

        def stands(entry: LogEntry) -> bool:
            if isinstance(entry, NewSearch) or (isinstance(entry, Run) and entry.rule):
                return True  # an engine must not repeat an input, however long ago it had it
            return entry.source in latest and entry.serial >= latest[entry.source]

        self.log = [*filter(stands, old), *recent]

    def clear(self) -> None:
        """Reasons refer back to the board, so its arrays would otherwise wait for the collector."""
        self.log, self.citations = [], Citations()

    def this_search(self) -> list[LogEntry]:
        """The log from the entry that began the latest search."""
        return _last_search(self.log)

    def runs(self) -> list[Run]:
        return [entry for entry in self.this_search() if isinstance(entry, Run)]

    def why(self, subject: Subject) -> list[str]:
        """The reasons that the sources' latest runs give for a heading or record."""
        return self.why_each([subject])[0]

    def why_each(self, subjects: Sequence[Subject]) -> list[list[str]]:
        standing: dict[str, list[Callable[[Subject], Iterable[str]]]] = {}
        for entry in self.this_search():
            if isinstance(entry, Run):
                standing[entry.source] = []
            elif isinstance(entry, Change) and entry.post.reasons:
                standing.setdefault(entry.source, []).append(entry.post.reasons)
        found: list[list[str]] = [[] for _ in subjects]
        for source, explainers in standing.items():
            for explain in explainers:
                with blamed_on(source):
                    for reasons, subject in zip(found, subjects, strict=True):
                        reasons += explain(subject)
        # Being the known item that was asked for outweighs every other reason.
        first = self.citations.reading.reason if self.citations.reading else None
        return [sorted(dict.fromkeys(reasons), key=lambda why: why != first) for reasons in found]

    def _next_serial(self) -> int:
        self.serial += 1
        return self.serial


def _last_search(log: list[LogEntry]) -> list[LogEntry]:
    for start in reversed(range(len(log))):
        if isinstance(log[start], NewSearch):
            return log[start:]
    return log[:]


@contextmanager
def blamed_on(source: str) -> Iterator[None]:
    """Turns an unexpected exception in a source's code into an error that names the source."""
    try:
        yield
    except MetacatError:
        raise
    except Exception as error:
        _log.debug("%s failed", source, exc_info=True)
        raise SourceError(
            f"The knowledge source “{source}” failed ({type(error).__name__}: {error}), so that "
            "step was taken back. The setting control.switched_off turns a source off."
        ) from error


def about_terms(reasons: Iterable[tuple[Term, str]]) -> Callable[[Subject], list[str]]:
    """A post's `reasons`, from a sentence for each heading."""
    by_key: dict[str, list[str]] = {}
    for term, reason in reasons:
        by_key.setdefault(term.key, []).append(reason)
    return lambda subject: by_key.get(subject.key, []) if isinstance(subject, Term) else []


def about_records(reasons: Mapping[int, str]) -> Callable[[Subject], list[str]]:
    """A post's `reasons`, from a sentence for each record number."""
    return lambda subject: (
        [reasons[subject]] if isinstance(subject, int) and subject in reasons else []
    )
