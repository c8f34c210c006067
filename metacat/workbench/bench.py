"""What every page is given: the library's teacher, and the fields of the request."""

from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta
from pathlib import Path
from threading import Lock
from typing import Any, NamedTuple
from urllib.parse import urlencode

from starlette.datastructures import ImmutableMultiDict, UploadFile
from starlette.responses import HTMLResponse, RedirectResponse

from metacat.rules.faults import Place
from metacat.rules.nodes import Text
from metacat.rules.periods import read_day
from metacat.teaching.folder import EditedMeanwhileError, Saved
from metacat.teaching.searches import Search
from metacat.teaching.teacher import Teacher
from metacat.teaching.todo import Todo, still_open, todo
from metacat.teaching.trials import Trial
from metacat.web.templating import make_environment
from metacat.workbench import wording

Pairs = Iterable[tuple[str, str]]

_TRIALS_HELD = 8
_TODO_LASTS = timedelta(hours=1)


class Fields:
    """Those of an address or a form. A field left empty counts as not given."""

    def __init__(self, given: ImmutableMultiDict[str, Any]) -> None:
        texts = ((name, value) for name, value in given.multi_items() if isinstance(value, str))
        self.pairs = [(name, text.strip()) for name, text in texts if text.strip()]
        self.upload = next((v for v in given.values() if isinstance(v, UploadFile)), None)

    def __getitem__(self, name: str) -> str:
        return next((text for other, text in self.pairs if other == name), "")

    def under(self, prefix: str) -> dict[str, tuple[str, ...]]:
        """The values of `when.typed`, `when.topic` and so on, by what follows the dot."""
        found: dict[str, dict[str, None]] = {}
        for name, text in self.pairs:
            first, _, slot = name.partition(".")
            if first == prefix and slot.replace("-", "_").replace(" ", "_").isidentifier():
                found.setdefault(slot, {})[text] = None
        return {slot: tuple(texts) for slot, texts in found.items()}

    @property
    def search(self) -> Search:
        searcher = tuple((slot, values[0]) for slot, values in self.under("as").items())
        day = read_day(Text(Place(), self["day"]), "The date") if self["day"] else None
        return Search.of(self["q"], searcher, day)

    @property
    def context(self) -> list[tuple[str, str]]:
        """The fields that go from page to page: the search in hand, and where to go back to."""
        return [(n, t) for n, t in self.pairs if n in ("q", "day", "back") or n.startswith("as.")]


def fields_for(search: Search) -> list[tuple[str, str]]:
    searcher = [(f"as.{slot}", value) for slot, value in search.searcher]
    return [("q", search.words), *searcher, ("day", str(search.day or ""))]


class Held(NamedTuple):
    trial: Trial
    then: str


class Workbench:
    def __init__(self, teacher: Teacher, root: str) -> None:
        self.teacher = teacher
        self.root = root
        self._templates = make_environment(Path(__file__).with_name("templates"))
        self._templates.globals.update(
            root=root, address=self.address, fields_for=fields_for, wording=wording
        )
        self._templates.filters["plain"] = wording.plain
        self._held: dict[str, Held] = {}
        self._lock = Lock()
        self._todo: tuple[datetime, Todo] | None = None
        self._todo_lock = Lock()

    def address(self, path: str, *groups: Pairs | Mapping[str, str], **more: object) -> str:
        pairs = [
            pair
            for group in (*groups, more)
            for pair in (group.items() if isinstance(group, Mapping) else group)
            if pair[1]
        ]
        return f"{self.root}/{path}" + (f"?{urlencode(pairs)}" if pairs else "")

    def page(self, template: str, status: int = 200, /, **values: object) -> HTMLResponse:
        library = self.teacher.library
        text = self._templates.get_template(template).render(
            folder=self.teacher.folder.path.resolve(),
            catalog=library.folder.resolve(),
            rules_fault=library.rules_fault,
            **values,
        )
        return HTMLResponse(text, status, {"Cache-Control": "no-store"})

    def just_saved(self, fields: Fields) -> Saved | None:
        """The change that led to this page, while it is the latest."""
        latest = self.teacher.folder.history()[:1] if fields["saved"] else []
        return next((saved for saved in latest if str(saved.number) == fields["saved"]), None)

    def todo(self, most: int, afresh: bool) -> tuple[datetime, Todo]:
        """The list, and when it was made. It is slow to make, so it serves for a while."""
        with self._todo_lock:
            if self._todo and not afresh and datetime.now() - self._todo[0] < _TODO_LASTS:
                made, earlier = self._todo
                listed = still_open(earlier, self.teacher)
                if listed.found_nothing or listed.without_heading:
                    return made, listed
            self._todo = datetime.now(), todo(self.teacher, most)
            return self._todo

    def hold(self, trial: Trial, then: str) -> None:
        """Keep a trial, so that what is saved is just what was shown. `then` is the next page."""
        with self._lock:
            self._held.pop(trial.change.key, None)
            self._held[trial.change.key] = Held(trial, then)
            for key in list(self._held)[:-_TRIALS_HELD]:
                del self._held[key]

    def take(self, key: str) -> Held:
        with self._lock:
            if held := self._held.pop(key, None):
                return held
        raise EditedMeanwhileError(
            "That change has been saved already, or was tried too long ago. History shows what "
            "is saved."
        )


def go_to(address: str) -> RedirectResponse:
    return RedirectResponse(address, 303)
