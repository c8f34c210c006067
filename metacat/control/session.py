"""The session that every front end drives: read `screen`, then `send` an answer."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from metacat.blackboard import Blackboard, Desk, Note, Stage
from metacat.blackboard.frames import UserModel
from metacat.control import commands
from metacat.control.outcome import Outcome, outcome_of
from metacat.control.screen import Answer, Screen
from metacat.control.sources import SourceSet
from metacat.control.views.items import ranked, shown_records
from metacat.control.views.menus import Goodbye, Start
from metacat.control.workspace import Workspace
from metacat.errors import MetacatError, QueryError
from metacat.model import Record
from metacat.rules import Value

LONGEST_ANSWER = 2_000


class Session:
    def __init__(
        self,
        sources: SourceSet,
        *,
        today: date | None = None,
        page_size: int = 10,
        user: Mapping[str, Value] | None = None,
        nickname: str = "",
        date_created: date | None = None,
    ) -> None:
        """`user` holds what a profile already knows: slots of the user model."""
        today = today or date.today()
        self._work = Workspace(sources, today, page_size)
        self._work.post(UserModel(dict(user or {}), nickname, date_created or today), "arrival")
        self._work.go(Start())
        self._screen: Screen | None = None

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
    def screen(self) -> Screen:
        """Worked out when first asked for, so a run of answers ranks only once."""
        if self._screen is None:
            self._screen = self._new_screen()
        return self._screen

    def send(self, answer: Answer) -> None:
        """Carry out an answer. If it raises a MetacatError, nothing has changed."""
        if len(answer.text) + len(answer.name) > LONGEST_ANSWER:
            raise QueryError(f"That is too long: the limit is {LONGEST_ANSWER:,} characters.")
        work, command = self._work, commands.named(answer.command)
        before, notes = work.moment, work.notes
        work.notes, work.views = [], work.views or (Start(),)
        try:
            command.run(work, answer)
        except MetacatError:
            work.restore(before)
            work.notes = notes
            raise
        if command.is_undoable or work.board.was_changed_by_searcher(since=before.log_length):
            work.moments.append(before)
        self._screen = None

    def outcome(self, limit: int) -> Outcome:
        """The search as it stands: every edition listed, nothing paged."""
        return outcome_of(self._work, limit)

    def ranked_ids(self, limit: int) -> list[str]:
        """The order of `outcome`, without the cost of reading the records."""
        numbers = list(ranked(self._work, limit))[:limit]
        ids = self.desk.catalog.ids(numbers)
        return [ids[number] for number in numbers]

    def picked(self) -> list[Record]:
        return list(shown_records(self._work, self.board.citations.selected).values())

    def _new_screen(self) -> Screen:
        work = self._work
        work.scheduler.settle(Stage.UNDERSTAND)
        screen = (work.views[-1] if work.views else Goodbye()).screen(work)
        work.notes += [Note(text, "warning") for text in work.desk.catalog.store.take_warnings()]
        notes = tuple(dict.fromkeys((*work.notes, *screen.notes)))
        captions = {code: commands.named(code).caption for code in screen.commands}
        return replace(
            screen,
            notes=notes,
            detail=work.board.user.detail,
            captions={**captions, **screen.captions},
        )
