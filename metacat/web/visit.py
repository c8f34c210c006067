"""One request for a page, with the session that answers it."""

from collections.abc import Iterable

from starlette.requests import Request
from starlette.responses import HTMLResponse

from metacat.blackboard import Note
from metacat.control.screen import Answer, Screen
from metacat.control.session import Session
from metacat.errors import QueryError
from metacat.model import Record
from metacat.web.replay import Replay
from metacat.web.search import Search, tidy
from metacat.web.service import Service

_INCOMPLETE = "Results may be incomplete"
_PARTIAL = Note(f"{_INCOMPLETE}: part of the catalog did not answer. Try again later.", "warning")


class Visit:
    def __init__(self, service: Service, request: Request, search: Search, page_size: int) -> None:
        self.service = service
        self.request = request
        self.session = Session(service.sources(), page_size=page_size)
        self.replay = Replay(self.session, search)
        self._is_partial = False

    @property
    def search(self) -> Search:
        return self.replay.search

    def parameter(self, name: str) -> str:
        return tidy(self.request.query_params.get(name, ""))

    def show(self, *answers: Answer) -> Screen:
        """The screen after these answers."""
        for answer in answers:
            self.session.send(answer)
        screen = self.session.screen
        self._is_partial |= screen.is_partial
        return screen

    def show_if_possible(self, *answers: Answer) -> Screen | None:
        """For a part that a page can do without, also when its allowance of work has run out."""
        try:
            return self.show(*answers)
        except QueryError:
            return None

    def records(self, record_ids: Iterable[str]) -> list[Record]:
        """For their titles and copies: their headings are not in the library's wording."""
        catalog = self.session.desk.catalog
        numbers = [n for n in map(catalog.number_of, record_ids) if n is not None]
        return list(catalog.records(numbers).values()) if numbers else []

    def is_partial(self) -> bool:
        """Whether any part of the catalog has failed to answer during this visit."""
        self._is_partial |= bool(self.session.desk.catalog.store.take_warnings())
        return self._is_partial

    def page(
        self, template: str, *notes: Note, status: int = 200, **context: object
    ) -> HTMLResponse:
        problem = self.session.desk.meaning.problem
        # These name the server's files and hosts, which are no business of a searcher's.
        shown = [n for n in notes if n.text != problem and not n.text.startswith(_INCOMPLETE)]
        shown = [*([_PARTIAL] if self.is_partial() else []), *self.replay.notes, *shown]
        return self.service.page(template, self.search, status, notes=shown, **context)

    def close(self) -> None:
        self.session.close()
