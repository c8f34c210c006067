"""Plays an address to a new session, as the answers that a searcher would have given."""

from typing import get_args

from metacat.blackboard import Note
from metacat.blackboard.frames import Combination
from metacat.control.budget import BudgetError
from metacat.control.screen import Answer, RecordItem
from metacat.control.session import Session
from metacat.errors import QueryError
from metacat.model import Record
from metacat.web.search import Search


class Replay:
    """An address may be older than the catalog, so a part that no longer works is left out."""

    def __init__(self, session: Session, search: Search) -> None:
        self.search = search
        """What is left of it."""
        self.notes: list[Note] = []
        """What was left out, and why."""
        self.limits: dict[str, str] = {}
        """By its label on a screen, each limit as the address has it."""
        self._session = session

    def to_results(self) -> None:
        self._state_task()
        liked, rejected = self._known("like"), self._with_editions(self._known("unlike"))
        if opening := _opening(self.search):
            self._session.send(opening)
        for text in self.search.drop:
            self._try(Answer("DROP", text), "drop", text)
        self._choose_headings()
        if rejected:
            self._session.send(Answer("REJ", records=rejected))
        if liked:
            self._session.send(Answer("SEL", records=liked))
            if self._session.screen.name == "enough":
                self._session.send(Answer("END"))
        self._limit()
        # Turning to the page also clears the acknowledgement of a rejection, which is old news.
        if not self.search.is_empty and (self.search.page > 1 or rejected):
            self._session.send(Answer("FOR", str(self.search.page)))

    def picked(self) -> list[Record]:
        """The searcher's list, with headings in the library's wording."""
        self._known("saved")
        self._known("like")
        if self.search.picks:
            self._session.send(Answer("SEL", records=self.search.picks))
        return self._session.picked()

    def _state_task(self) -> None:
        for slot, text in self.search.my:
            excuse = f"I could not use your answer “{text}”, so I left it out."
            self._try(Answer("SET", f"{slot} {text}"), "my", (slot, text), excuse)

    def _choose_headings(self) -> None:
        labels = []
        for label in self.search.under:
            if (terms := self._session.desk.terms_for(label)) and terms[0].records:
                labels.append(terms[0].label)
            else:
                self._leave_out("under", label, f"No record has the subject “{label}”.")
        self.search = self.search._replace(under=tuple(dict.fromkeys(labels)))
        if labels:
            self._session.send(Answer("SEL", headings=self.search.under))
        if self.search.combine in get_args(Combination) and len(self.search.under) > 1:
            self._session.send(Answer("CON", self.search.combine))

    def _limit(self) -> None:
        for limit in self.search.only:
            kind, _, value = limit.partition(":")
            excuse = f"No record here fits the limit “{value or kind}”, so I left it off."
            if self._try(
                Answer("ONLY", value or kind, kind if value else ""), "only", limit, excuse
            ):
                for added in self._session.board.query.filters[-1:]:
                    self.limits.setdefault(added.label, limit)

    def _try(self, answer: Answer, name: str, value: object, excuse: str = "") -> bool:
        try:
            self._session.send(answer)
        except BudgetError:
            raise
        except QueryError:
            self._leave_out(name, value, excuse)
            return False
        return True

    def _known(self, name: str) -> tuple[str, ...]:
        for record_id in getattr(self.search, name):
            if self._session.desk.catalog.number_of(record_id) is None:
                self._leave_out(name, record_id, "A record that you marked has left the catalog.")
        return tuple(getattr(self.search, name))

    def _with_editions(self, record_ids: tuple[str, ...]) -> tuple[str, ...]:
        """A verdict on a work covers its editions. Looking them up keeps the address short."""
        found = list(record_ids)
        for record_id in record_ids:
            self._session.send(Answer("SHOW", records=(record_id,)))
            items = self._session.screen.items
            found += (item.record.id for item in items if isinstance(item, RecordItem))
            self._session.send(Answer("END"))
        return tuple(each for each in dict.fromkeys(found) if each not in self.search.like)

    def _leave_out(self, name: str, value: object, excuse: str) -> None:
        self.search = self.search.without(name, value)
        if excuse and Note(excuse, "warning") not in self.notes:
            self.notes.append(Note(excuse, "warning"))


def _opening(search: Search) -> Answer | None:
    if search.query:
        return Answer("QUERY", search.query)
    if search.number:
        return Answer("NUM", search.number)
    if search.author and search.title:
        return Answer("A-T", search.title, search.author)
    if search.author or search.title:
        return Answer("AUT" if search.author else "TIL", search.author or search.title)
    return Answer("FIND", search.q, search.reading) if search.q else None
