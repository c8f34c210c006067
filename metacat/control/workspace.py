"""A session's state, as commands change it and views read it."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import ClassVar, NamedTuple, Self

from metacat.blackboard import Blackboard, Desk, Note, Post, Stage
from metacat.blackboard.board import SEARCHER
from metacat.blackboard.findings import Demand
from metacat.blackboard.frames import Citations, Frame, IndexTerms, QueryModel
from metacat.blackboard.in_force import desk_for
from metacat.control.history import History
from metacat.control.scheduler import Scheduler
from metacat.control.screen import Screen
from metacat.control.sources import SourceSet
from metacat.errors import QueryError

UNDO_DEPTH = 20
"""How many steps UNDO can take back. Each keeps its candidates and scores in memory."""


@dataclass(frozen=True, kw_only=True)
class View(ABC):
    """A place in the session. It holds no results, and only reads the blackboard."""

    page: int = 0
    is_fleeting: ClassVar[bool] = False
    """Whether it gives way to the next view, instead of waiting beneath it."""

    @abstractmethod
    def screen(self, work: "Workspace") -> Screen: ...

    def demand(self, page_size: int) -> Demand | None:
        """What the sources must work out before it is drawn. None if it needs no ranking."""
        return None

    def turned(self, work: "Workspace", step: int) -> Self | None:
        """The next (1) or previous (-1) page, if there is one."""
        page, pages = self.page + step, work.screen_of(self).pages
        return replace(self, page=page) if 0 <= page < (pages or page + 1) else None


class Moment(NamedTuple):
    """All that it takes to put a session back as it was."""

    serial: int
    views: tuple[View, ...]
    sources: SourceSet
    history: History


class Workspace:
    def __init__(
        self,
        sources: SourceSet,
        latest: Callable[[], SourceSet],
        today: date | None,
        page_size: int,
    ) -> None:
        """Without `today`, each new search takes its day from the calendar."""
        self.sources = sources
        self.board = Blackboard(today or date.today())
        self.page_size = page_size
        self.views: tuple[View, ...] = ()
        """The last is on the screen; END goes back to the one before. None left ends it."""
        self.notes: list[Note] = []
        self.history = History()
        self._latest = latest
        self._fixed_day = today
        self._undoable: deque[Moment] = deque(maxlen=UNDO_DEPTH)

    @property
    def desk(self) -> Desk:
        """With the rules in force for this day, searcher and query."""
        return desk_for(self.board, self.sources.desk)

    @property
    def scheduler(self) -> Scheduler:
        return Scheduler(self.board, self.sources)

    @property
    def moment(self) -> Moment:
        return Moment(self.board.serial, self.views, self.sources, self.history)

    def restore(self, moment: Moment) -> None:
        serial, self.views, self.sources, self.history = moment
        self.board.roll_back(serial)
        if self._undoable and self._undoable[-1] is moment:
            self._undoable.pop()

    def allow_undo_to(self, moment: Moment) -> None:
        self._undoable.append(moment)
        self.board.forget_through(self._undoable[0].serial)

    def take_back(self) -> None:
        if not self._undoable:
            raise QueryError(
                f"There is nothing to undo. UNDO goes back {UNDO_DEPTH} steps at most."
            )
        self.restore(self._undoable[-1])
        self.tell("Undone.")

    def tell(self, text: str) -> None:
        self.notes.append(Note(text))

    def post(self, frame: Frame, step: str, evidence: str = "") -> None:
        self.board.post(SEARCHER, Post(frame, step, evidence))
        self.history = self.history.with_step(step, evidence)

    def meet(self, demand: Demand) -> None:
        """Have the sources work out the result, as far as demanded now or, failing that, before."""
        citations = self.board.citations
        if demand != Demand() and demand != citations.demand:
            self.board.post("front end", Post(replace(citations, demand=demand), "demand"))
        self.scheduler.settle()

    def screen_of(self, view: View) -> Screen:
        if (demand := view.demand(self.page_size)) is None:
            self.scheduler.settle(Stage.UNDERSTAND)
        else:
            self.meet(demand)
        return view.screen(self)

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
        """On the latest catalog and rules. Picked records are kept, but they no longer steer."""
        old, earlier_desk = self.board.citations, self.desk
        self.history = self.history.with_headings(t.label for t in self.board.terms.selected)
        self.sources = self._latest()
        selected, rejected = (
            self._renumbered(n, earlier_desk) for n in (old.selected, old.rejected)
        )
        if lost := len(old.selected) - len(selected):
            self.notes.append(Note(f"The catalog no longer has {lost} of your picks.", "warning"))
        self.board.begin_search()
        if (today := self._fixed_day or date.today()) != self.board.task.today:
            self.board.post("calendar", Post(replace(self.board.task, today=today), "new day"))
        self.post(query, "new search", evidence)
        self.post(IndexTerms(), "new search")
        self.post(Citations(selected, rejected, frozenset((*selected, *rejected))), "new search")

    def numbers(self, record_ids: Iterable[str]) -> list[int]:
        numbers = []
        for record_id in record_ids:
            if (number := self.desk.catalog.number_of(record_id)) is None:
                raise QueryError(f"The catalog has no record with the id “{record_id}”.")
            numbers.append(number)
        return numbers

    def _renumbered(self, numbers: tuple[int, ...], earlier: Desk) -> tuple[int, ...]:
        """An import gives a changed record a new number. Its id stays."""
        if earlier.catalog is self.desk.catalog:
            return numbers
        ids = earlier.catalog.ids(numbers)
        return tuple(filter(None, (self.desk.catalog.number_of(ids[n]) for n in numbers)))
