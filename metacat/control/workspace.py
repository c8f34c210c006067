"""A session's state, as commands change it and views read it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import ClassVar, NamedTuple, Self

from metacat.blackboard import Blackboard, Note, Post
from metacat.blackboard.board import SEARCHER, NewSearch
from metacat.blackboard.frames import Citations, Frame, IndexTerms, QueryModel
from metacat.catalog.vocabulary.terms import Term
from metacat.control.scheduler import Scheduler
from metacat.control.screen import Screen
from metacat.control.sources import SourceSet
from metacat.errors import QueryError


@dataclass(frozen=True, kw_only=True)
class View(ABC):
    """A place in the session. It holds no results: it draws them from the blackboard."""

    page: int = 0
    is_fleeting: ClassVar[bool] = False
    """Whether it gives way to the next view, instead of waiting beneath it."""

    @abstractmethod
    def screen(self, work: "Workspace") -> Screen: ...

    def turned(self, work: "Workspace", step: int) -> Self | None:
        """The next (1) or previous (-1) page, if there is one."""
        page, pages = self.page + step, self.screen(work).pages
        return replace(self, page=page) if 0 <= page < (pages or page + 1) else None


class Moment(NamedTuple):
    log_length: int
    views: tuple[View, ...]


class Workspace:
    def __init__(self, sources: SourceSet, today: date, page_size: int) -> None:
        self.desk = sources.desk
        self.board = Blackboard(today)
        self.scheduler = Scheduler(self.board, sources)
        self.page_size = page_size
        self.views: tuple[View, ...] = ()
        """The last is on the screen; END goes back to the one before. None left ends it."""
        self.notes: list[Note] = []
        self.moments: list[Moment] = []
        """Where the session stood before each step that UNDO can take back."""

    @property
    def moment(self) -> Moment:
        return Moment(len(self.board.log), self.views)

    def restore(self, moment: Moment) -> None:
        self.board.roll_back(moment.log_length)
        self.views = moment.views

    def take_back(self) -> None:
        if not self.moments:
            raise QueryError("There is nothing to undo.")
        self.restore(self.moments.pop())
        self.tell("Undone.")

    def tell(self, text: str) -> None:
        self.notes.append(Note(text))

    def post(self, frame: Frame, step: str, evidence: str = "") -> None:
        self.board.post(SEARCHER, Post(frame, step, evidence))

    def go(self, view: View) -> None:
        self.views = (view,)

    def open(self, view: View) -> None:
        beneath = (old for old in self.views if not old.is_fleeting and old != view)
        self.views = (*beneath, view)

    def close(self, *kinds: type[View]) -> None:
        """Leave the view on the screen, if it is of one of these kinds."""
        if isinstance(self.views[-1], kinds):
            self.views = self.views[:-1]

    def swap(self, view: View) -> None:
        self.views = (*self.views[:-1], view)

    def start_search(self, query: QueryModel, evidence: str) -> None:
        """Picked records are kept, but they no longer steer."""
        old = self.board.citations
        judged = frozenset((*old.selected, *old.rejected))
        self.board.log.append(NewSearch())
        self.post(query, "new search", evidence)
        self.post(IndexTerms(), "new search")
        self.post(Citations(old.selected, old.rejected, judged, old.depth), "new search")

    def numbers(self, record_ids: Iterable[str]) -> list[int]:
        numbers = []
        for record_id in record_ids:
            if (number := self.desk.catalog.number_of(record_id)) is None:
                raise QueryError(f"The catalog has no record with the id “{record_id}”.")
            numbers.append(number)
        return numbers

    def term(self, label: str) -> Term:
        if terms := self.desk.terms_for(label):
            return terms[0]
        raise QueryError(f"The catalog has no heading “{label}”.")
