"""The frames and the log of every change to them. Undo, WHY and the trace all read the log."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from datetime import date
from typing import NamedTuple

from metacat.blackboard.frames import Citations, Frame, IndexTerms, QueryModel, TaskModel, UserModel
from metacat.catalog.vocabulary.terms import Term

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

    source: str
    input: object
    rule: str = ""
    """The control rule that chose it, for an engine."""


@dataclass(frozen=True)
class NewSearch:
    """Nothing that was tried or concluded before this entry counts any more."""


LogEntry = Change | Run | NewSearch


class Blackboard:
    def __init__(self, today: date) -> None:
        self.user = UserModel()
        self.task = TaskModel(today)
        self.query = QueryModel()
        self.terms = IndexTerms()
        self.citations = Citations()
        self.log: list[LogEntry] = []

    def post(self, source: str, post: Post) -> None:
        name = _FRAME_NAMES[type(post.frame)]
        self.log.append(Change(source, post, getattr(self, name)))
        setattr(self, name, post.frame)

    def roll_back(self, log_length: int) -> None:
        while len(self.log) > log_length:
            if isinstance(entry := self.log.pop(), Change):
                setattr(self, _FRAME_NAMES[type(entry.previous)], entry.previous)

    def was_changed_by_searcher(self, since: int) -> bool:
        return any(isinstance(e, Change) and e.source == SEARCHER for e in self.log[since:])

    def this_search(self) -> list[LogEntry]:
        start = len(self.log)
        while start and not isinstance(self.log[start - 1], NewSearch):
            start -= 1
        return self.log[start:]

    def runs(self) -> list[Run]:
        return [entry for entry in self.this_search() if isinstance(entry, Run)]

    def why(self, subject: Subject) -> list[str]:
        """The reasons that the sources' latest runs give for a heading or record."""
        standing: dict[str, list[Post]] = {}
        for entry in self.this_search():
            if isinstance(entry, Run):
                standing[entry.source] = []
            elif isinstance(entry, Change):
                standing.setdefault(entry.source, []).append(entry.post)
        explainers = [post.reasons for posts in standing.values() for post in posts if post.reasons]
        return list(dict.fromkeys(text for explain in explainers for text in explain(subject)))


def about_terms(reasons: Iterable[tuple[Term, str]]) -> Callable[[Subject], list[str]]:
    """A post's `reasons`, from a sentence for each heading."""
    by_key: dict[str, list[str]] = {}
    for term, reason in reasons:
        by_key.setdefault(term.key, []).append(reason)
    return lambda subject: by_key.get(subject.key, []) if isinstance(subject, Term) else []
