"""What one server process shares between its requests."""

import logging
from pathlib import Path
from typing import NamedTuple

from starlette.responses import HTMLResponse

from metacat.api import Catalog
from metacat.control.sources import SourceSet
from metacat.teaching.kept import Keeper
from metacat.web.coins import context_object
from metacat.web.identity import read_identity
from metacat.web.lane import Lane
from metacat.web.links import Links
from metacat.web.search import Search
from metacat.web.templating import make_environment

_log = logging.getLogger(__name__)


class Options(NamedTuple):
    catalog: Path
    rules: Path | None = None
    base_path: str = ""
    """With a slash before it, and none after."""
    days_to_keep_searches: int | None = None


class Service:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.catalog = Catalog(options.catalog, options.rules)
        days = options.days_to_keep_searches
        self.keeper = Keeper(options.catalog, days) if days else None
        # Python runs one thread at a time, so more would not be faster. These few let the
        # cheap searches pass a costly one.
        self.searches = Lane(threads=3, waiting=60)
        self.errands = Lane(threads=2, waiting=60)
        """For what must stay quick while searches queue: completion and health."""
        self.templates = make_environment()
        self.templates.filters["context_object"] = context_object
        self.identity = read_identity(self.catalog.library.current().desk.rules, options.rules)
        """As of the latest request, so that an error page needs neither catalog nor rules."""
        self._faults: set[str] = set()

    def sources(self) -> SourceSet:
        """Those for the latest import and rules."""
        sources = self.catalog.library.current()
        self.identity = read_identity(sources.desk.rules, self.options.rules)
        faults = {*self.identity.faults, sources.desk.meaning.problem} - {""}
        for fault in faults - self._faults:
            _log.warning("%s", fault)
        self._faults = faults
        return sources

    def page(
        self, template: str, search: Search, status: int = 200, **context: object
    ) -> HTMLResponse:
        root = self.options.base_path
        html = self.templates.get_template(template).render(
            root=root,
            search=search,
            links=Links(root, search),
            identity=self.identity,
            keeping_notice=self.keeper.notice if self.keeper else "",
            **context,
        )
        return HTMLResponse(html, status, {"Cache-Control": "private, no-cache"})

    def close(self) -> None:
        self.searches.close()
        self.errands.close()
        self.catalog.close()
