"""The Python API. Each call is a short session on the same loop as the terminal's."""

import os
from collections.abc import Callable, Iterable
from contextlib import closing
from pathlib import Path
from types import TracebackType
from typing import Self, TypeVar

from metacat.catalog.report import Info, describe
from metacat.control.library import Library, Settings
from metacat.control.screen import Answer
from metacat.control.session import Session
from metacat.errors import QueryError
from metacat.opening import catalog_to_search
from metacat.results import BrowseResult, Result, browse_result, search_result
from metacat.rules import Rulebook

PathName = str | os.PathLike[str]
T = TypeVar("T")


def open_catalog(path: PathName | None = None, *, rules: PathName | None = None) -> "Catalog":
    """Open a catalog folder: by default METACAT_CATALOG, the user's own, or the sample.

    `rules` names a folder that overlays the shipped rules; by default METACAT_RULES.
    """
    overlay = rules or os.environ.get("METACAT_RULES")
    return Catalog(
        catalog_to_search(Path(path) if path else None), Path(overlay) if overlay else None
    )


class Catalog:
    """An open catalog. Get one from `open_catalog`, and close it or use it in a `with`.

    Threads may share it. Each call sees the latest finished import and the latest sound rules.
    """

    def __init__(self, folder: Path, rules: Rulebook | Path | None) -> None:
        self.library = Library(folder, rules)

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        self.close()

    def close(self) -> None:
        self.library.close()

    def search(
        self,
        text: str,
        *,
        like: Iterable[str] = (),
        unlike: Iterable[str] = (),
        limit: int = 10,
        strategy: str | None = None,
        coordination: str | None = None,
        reading: str | None = None,
    ) -> Result:
        """One turn: a topic in the searcher's words, and the ids of records already judged.

        `reading` asks for one kind of reading, such as `topic` or `name`, where it finds anything.
        """
        answers = [Answer("FIND", text or " ", reading or "")] if text or not like else []
        for command, ids in (("REJ", unlike), ("SEL", like)):
            if records := (ids,) if isinstance(ids, str) else tuple(map(str, ids)):
                answers.append(Answer(command, records=records))
        settings = {"search.strategy": strategy, "coordination.mode": coordination}
        return self._play(answers, search_result, limit, settings)

    def find(
        self,
        *,
        author: str = "",
        title: str = "",
        call_number: str = "",
        heading: str = "",
        exact: bool = False,
        limit: int = 10,
    ) -> Result:
        """Known items. `exact` leaves out a heading's subdivided forms."""
        asked = {"AUT": author, "TIL": title, "NUM": call_number, "SUB": heading}
        given = [Answer(code, text) for code, text in asked.items() if text]
        if author and title:
            given[:2] = [Answer("A-T", title, author)]
        if len(given) != 1:
            raise QueryError("Give an author, a title or both; or a call number; or a heading.")
        answer = Answer("SUB", heading, "exact") if heading and exact else given[0]
        return self._play([answer], search_result, limit)

    def query(
        self,
        expression: str,
        *,
        expand: str | None = None,
        ordered: bool | None = None,
        preserve: str | None = None,
        limit: int = 10,
    ) -> Result:
        """An exact search in the expert language. `notes` shows the query as it was expanded.

        `expand` is none, narrower or cost. `ordered` is about the parts of a subdivided heading.
        `preserve` is precision or recall, for translation. The rules give the defaults.
        """
        settings = {"expert.expand": expand, "expert.ordered": ordered, "expert.preserve": preserve}
        return self._play([Answer("QUERY", expression or " ")], search_result, limit, settings)

    def browse(self, *terms: str, limit: int = 10) -> BrowseResult:
        """The thesaurus's concept groups around these terms, with `limit` headings in each."""
        text = ";".join(term.replace(";", " ") for term in terms)
        return self._play([Answer("BRO", text)], browse_result, limit)

    def info(self) -> Info:
        desk = self.library.current().desk
        return describe(desk.catalog, desk.vocabulary.renaming)

    def _play(
        self,
        answers: Iterable[Answer],
        result_of: Callable[[Session, int], T],
        limit: int,
        settings: Settings | None = None,
    ) -> T:
        if limit < 0:
            raise QueryError(f"The limit must be 0 or more, not {limit}.")
        with closing(Session(self.library.current(settings))) as session:
            for answer in answers:
                session.send(answer)
            return result_of(session, limit)
