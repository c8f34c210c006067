"""Opens and warms the catalog on another thread, while the searcher reads and types."""

from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from threading import Lock, Thread

from metacat.control.screen import Answer, Screen
from metacat.errors import MetacatError
from metacat.terminal.visit import Options, Visit


class CatalogOpener:
    def __init__(self, options: Options, page_size: int) -> None:
        self._options = options
        self._page_size = page_size
        self.visit: Future[Visit] = Future()
        self.status = "Opening the catalog…"
        self.lock = Lock()
        """Held by whichever thread is using the catalog."""
        self._is_closed = False

    def start(self, *, warm_up: bool) -> None:
        # A daemon, so that Ctrl-C never waits for an index to be rebuilt.
        Thread(target=self._prepare, args=(warm_up,), daemon=True).start()

    @property
    def is_ready(self) -> bool:
        return self.visit.done() and not self.visit.exception()

    def first_screen(self) -> Screen:
        """Waits for the catalog."""
        session = self.visit.result().session
        with self.lock:
            return session.screen

    def close(self) -> None:
        self._is_closed = True
        if self.is_ready:
            with self.lock:
                self.visit.result().close()

    def _prepare(self, warm_up: bool) -> None:
        try:
            visit = Visit(self._options, self._page_size, self._report)
        except BaseException as error:  # noqa: BLE001 - raised again on the main thread
            self.visit.set_exception(error)
            return
        self.status = visit.introduction
        self.visit.set_result(visit)
        for step in _warming_steps(visit) if warm_up else ():
            # A fault that matters is reported when the searcher's own search meets it.
            with self.lock, suppress(MetacatError):
                if not self._is_closed:
                    step()

    def _report(self, status: str) -> None:
        self.status = status


def _warming_steps(visit: Visit) -> list[Callable[[], object]]:
    """Short steps, so that a quick searcher waits for one of them at most."""
    from metacat.control.session import Session
    from metacat.terminal.render import plain_text
    from metacat.text import embedding, morphology

    rehearsal = Session(visit.sources)
    return [
        lambda: morphology.root("libraries"),
        lambda: embedding.vectors_of(embedding.word_pieces(["library"])),
        lambda: rehearsal.send(Answer("FIND", "libraries")),
        lambda: plain_text(rehearsal.screen),
    ]
