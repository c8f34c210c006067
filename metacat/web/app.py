"""The site's routes, put together as one ASGI application."""

import asyncio
import logging
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, closing, suppress
from functools import partial

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Receive, Scope, Send

from metacat.errors import InputError, MetacatError
from metacat.teaching.kept import forget_expired
from metacat.web import errands, failures, json_api, openapi
from metacat.web.lane import Lane
from metacat.web.pages import forms, lists, picks, record, results, subjects
from metacat.web.search import Search
from metacat.web.security import SecurityHeaders
from metacat.web.service import Options, Service
from metacat.web.templating import STATIC
from metacat.web.visit import Visit

Handler = Callable[[Service, Request], Response]

LONGEST_REQUEST = 32_000
"""An address of more bytes than this is refused unread."""
_SECONDS_BETWEEN_FORGETTING = 3_600

_log = logging.getLogger(__name__)


def _page(make: Callable[[Visit], Response], page_size: int = 10) -> Handler:
    def handle(service: Service, request: Request) -> Response:
        search = Search.read(request.query_params)
        with closing(Visit(service, request, search, page_size)) as visit:
            return make(visit)

    return handle


_SEARCHES: dict[str, Handler] = {
    "/": _page(results.results),
    "/record/{id:path}": _page(record.record_page),
    "/list": _page(picks.picks),
    "/download/{format}": _page(picks.download),
    "/headings": _page(subjects.headings),
    "/map": _page(subjects.subject_map, page_size=32),
    "/subjects": _page(lists.alphabetical, page_size=20),
    "/shelf": _page(lists.shelf),
    "/guide": _page(forms.guide),
    "/advanced": _page(forms.advanced),
    "/help": _page(forms.help_page),
    **{f"/api/{name}": operation.answer for name, operation in json_api.OPERATIONS.items()},
}
_ERRANDS: dict[str, Handler] = {
    "/healthz": errands.health,
    "/complete": errands.completions,
    "/suggest": errands.suggestions,
    "/opensearch.xml": errands.opensearch,
    "/theme.css": errands.theme,
    "/logo": errands.logo,
    "/robots.txt": errands.robots,
    "/api/openapi.json": openapi.description,
}


def make_app(options: Options) -> ASGIApp:
    service = Service(options)

    async def refuse(request: Request, error: Exception) -> Response:
        return failures.respond(service, request, error)

    app = Starlette(
        routes=[
            *(_route(path, each, service, service.searches) for path, each in _SEARCHES.items()),
            *(_route(path, each, service, service.errands) for path, each in _ERRANDS.items()),
            Mount("/static", StaticFiles(directory=STATIC)),
        ],
        exception_handlers={HTTPException: refuse},
        lifespan=lambda app: _running(service),
    )
    app.router.redirect_slashes = False  # a redirect would not know the proxy's address
    return SecurityHeaders(partial(_admit, app, options.base_path))


def _route(path: str, handle: Handler, service: Service, lane: Lane) -> Route:
    async def endpoint(request: Request) -> Response:
        try:
            response = await lane.run(partial(handle, service, request))
        except Exception as error:  # noqa: BLE001 - uvicorn would log its message, and so a search
            response = failures.respond(service, request, error)
        if lane.is_full_of_work:
            # A connection that stays open stays with this worker, even while another is idle.
            response.headers["Connection"] = "close"
        return response

    return Route(path, endpoint)


async def _admit(app: ASGIApp, base_path: str, scope: Scope, receive: Receive, send: Send) -> None:
    """Takes off the base path, which some proxies pass on and others do not."""
    if scope["type"] == "http":
        path = scope["path"]
        if len(path) + len(scope["query_string"]) > LONGEST_REQUEST:
            refusal = Response("This address is too long.", 414, media_type="text/plain")
            return await refusal(scope, receive, send)
        if f"{path}/".startswith(f"{base_path}/"):
            scope = {**scope, "path": path.removeprefix(base_path) or "/"}
    return await app(scope, receive, send)


@asynccontextmanager
async def _running(service: Service) -> AsyncIterator[None]:
    with closing(service):
        # Loads the models now, and not out of the first searcher's allowance of work.
        with suppress(MetacatError):
            service.sources()
            service.catalog.search("the history of libraries")
        forgetting = asyncio.create_task(_keep_forgetting(service.options))
        try:
            yield
        finally:
            forgetting.cancel()


async def _keep_forgetting(options: Options) -> None:
    """Searches that were kept must expire even after the library has stopped keeping them."""
    while True:
        try:
            await asyncio.to_thread(forget_expired, options.catalog)
        except InputError as error:
            _log.warning("%s", error)
        await asyncio.sleep(_SECONDS_BETWEEN_FORGETTING)
