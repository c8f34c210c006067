"""The session that every front end drives: read `screen`, then `send` an answer."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from itertools import islice

from metacat.blackboard import Blackboard, Desk, Note
from metacat.blackboard.board import SEARCHER, Change
from metacat.blackboard.findings import Demand
from metacat.blackboard.frames import UserModel
from metacat.control import commands
from metacat.control.history import History
from metacat.control.outcome import Outcome, outcome_of
from metacat.control.screen import Answer, Item, Screen
from metacat.control.sources import SourceSet
from metacat.control.views.items import shown_records
from metacat.control.views.menus import Goodbye, Start
from metacat.control.workspace import Workspace
from metacat.errors import QueryError
from metacat.model import Record
from metacat.rules import Value

LONGEST_ANSWER = 5_000


class Session:
    """One searcher's. Use it from one thread at a time."""

    def __init__(
        self,
        sources: SourceSet,
        *,
        latest: Callable[[], SourceSet] | None = None,
        today: date | None = None,
        page_size: int = 10,
        user: Mapping[str, Value] | None = None,
        nickname: str = "",
        date_created: date | None = None,
    ) -> None:
        """`latest` gives each new search its sources, as `Library.current` does.

        `user` holds what a profile already knows: slots of the user model.
        """
        self._work = Workspace(sources, latest or (lambda: sources), today, page_size)
        created = date_created or self.board.task.today
        self._work.post(UserModel(dict(user or {}), nickname, created), "arrival")
        self._work.go(Start())
        self._before_last_step = self._work.moment
        self._screen: Screen | None = None
        self._last_items: tuple[Item, ...] = ()
        self._incomplete: list[str] = []

    @property
    def board(self) -> Blackboard:
        return self._work.board

    @property
    def desk(self) -> Desk:
        return self._work.desk

    @property
    def page_size(self) -> int:
        return self._work.page_size

    @property
    def is_over(self) -> bool:
        return not self._work.views

    @property
    def history(self) -> History:
        return self._work.history.with_headings(term.label for term in self.board.terms.selected)

    @property
    def screen(self) -> Screen:
        """Worked out when first asked for, so a run of answers ranks only once.

        If that raises a MetacatError, the last answer has been taken back.
        """
        if self._screen is None:
            work = self._work
            with self._finishing_last_step():
                screen = work.screen_of(work.views[-1] if work.views else Goodbye())
            is_a_glance = bool(screen.facts) and not screen.items and work.views[-1].is_fleeting
            self._last_items = self._last_items if is_a_glance else screen.items
            warnings = (Note(text, "warning") for text in self._incomplete)
            self._screen = replace(
                screen,
                notes=tuple(dict.fromkeys((*work.notes, *warnings, *screen.notes))),
                actions=tuple(map(commands.captioned, screen.actions)),
                detail=work.board.user.detail,
                is_partial=bool(self._incomplete),
                items_behind=self._last_items if is_a_glance else (),
            )
        return self._screen

    def send(self, answer: Answer) -> None:
        """Carry out an answer. If it raises a MetacatError, nothing has changed."""
        if len(answer.text) + len(answer.name) > LONGEST_ANSWER:
            raise QueryError(f"That is too long: the limit is {LONGEST_ANSWER:,} characters.")
        work, command = self._work, commands.named(answer.command)
        before, notes = work.moment, work.notes
        if self._screen:
            self._incomplete = []  # the searcher has been told
        work.notes, work.views = [], work.views or (Start(),)
        try:
            command.run(work, answer)
        except Exception:
            work.restore(before)
            work.notes = notes
            raise
        finally:
            self._collect_warnings()
        entries = work.board.since(before.serial)
        if command.is_undoable or any(
            isinstance(e, Change) and e.source == SEARCHER for e in entries
        ):
            work.allow_undo_to(before)
        self._before_last_step = work.moment if command.code == "UNDO" else before
        self._screen = None

    def outcome(self, limit: int) -> Outcome:
        """The search as it stands: every edition listed, nothing paged."""
        with self._finishing_last_step():
            self._work.meet(Demand(records=limit))
            outcome = outcome_of(self._work, limit)
        return outcome._replace(incomplete=self._incomplete)

    def ranked_ids(self, limit: int) -> list[str]:
        """The order of `outcome`, without the cost of reading the records."""
        with self._finishing_last_step():
            self._work.meet(Demand(records=limit))
        numbers = list(islice(self.board.citations.ranked, limit))
        ids = self.desk.catalog.ids(numbers)
        return [ids[number] for number in numbers]

    def picked(self) -> list[Record]:
        try:
            return list(shown_records(self._work, self.board.citations.selected).values())
        finally:
            self._collect_warnings()

    def close(self) -> None:
        """Frees its memory at once. A program that makes many sessions should call it."""
        self.board.clear()

    @contextmanager
    def _finishing_last_step(self) -> Iterator[None]:
        try:
            yield
        except Exception:
            self._work.restore(self._before_last_step)
            self._work.notes, self._screen = [], None
            raise
        finally:
            self._collect_warnings()

    def _collect_warnings(self) -> None:
        """The store keeps them by thread, and another session may use this thread next."""
        warnings = self.desk.catalog.store.take_warnings()
        self._incomplete = list(dict.fromkeys((*self._incomplete, *warnings)))
