"""One searcher's time at the terminal: the session, with its recording and its profile."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from metacat.control.screen import Answer
    from metacat.recording import Recorder


@dataclass(frozen=True)
class Options:
    catalog_folder: Path | None = None
    rules_folder: Path | None = None
    strategy: str | None = None
    coordination: str | None = None
    record: Path | None = None
    resume: Path | None = None
    nickname: str | None = None


class Visit:
    """Making one imports the search machinery and opens the catalog, which takes a while."""

    def __init__(self, options: Options, page_size: int, report: Callable[[str], None]) -> None:
        from metacat.catalog.snapshot import exists
        from metacat.control.library import Library
        from metacat.control.session import Session
        from metacat.locations import home
        from metacat.opening import catalog_to_change, catalog_to_search, upgrade

        settings = {"search.strategy": options.strategy, "coordination.mode": options.coordination}
        named = options.catalog_folder
        if not (named or exists(catalog_to_change(None)) or (home() / "sample").exists()):
            report("Building the sample catalog. This happens only once.")
        upgrade(folder := catalog_to_search(named), report)
        self._library = Library(folder, options.rules_folder)
        latest = partial(self._library.current, settings)
        self.sources = latest()
        self._nickname = options.nickname
        self._recorder: Recorder | None = None
        if options.resume:
            from metacat import recording

            self.session, self._recorder = recording.resume(options.resume, latest, page_size)
        elif options.nickname:
            from metacat import profiles

            profile = profiles.visit(options.nickname)
            self.session = Session(
                self.sources,
                latest=latest,
                page_size=page_size,
                user=profile.user,
                nickname=options.nickname,
                date_created=profile.date_created,
            )
        else:
            self.session = Session(self.sources, latest=latest, page_size=page_size)
        if options.record:
            from metacat import recording

            self._recorder = recording.start(options.record, self.session)

    @property
    def introduction(self) -> str:
        """Which catalog this is, and what could not be resumed."""
        warnings = self._recorder.warnings if self._recorder else ()
        return "\n".join((self._catalog_name(), *warnings))

    def _catalog_name(self) -> str:
        from metacat.opening import is_sample
        from metacat.text.wording import counted

        catalog = self.sources.desk.catalog
        if is_sample(catalog.folder):
            return (
                f"Sample catalog: {catalog.size:,} books on mathematics and computing.\n"
                "To search your own library: metacat import FILE"
            )
        return f"{counted(catalog.size)} in {catalog.folder}"

    def send(self, answer: "Answer") -> None:
        """If it raises a MetacatError, nothing has changed and nothing is recorded."""
        self.session.send(answer)
        _ = self.session.screen  # most sources run only now, and may fail
        if self._recorder:
            self._recorder.add(answer, self.session)

    def close(self) -> None:
        if self._nickname:
            from metacat import profiles

            profiles.remember(self._nickname, self.session.board.user)
        self._library.close()
