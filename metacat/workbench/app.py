"""The routes of the workbench."""

from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from pathlib import Path
from threading import Event, Thread

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from metacat.errors import MetacatError
from metacat.teaching.folder import EditedMeanwhileError
from metacat.teaching.teacher import Teacher
from metacat.web.security import SecurityHeaders
from metacat.web.templating import STATIC
from metacat.workbench.bench import Fields, Workbench
from metacat.workbench.guard import Guard
from metacat.workbench.pages import reviewing, rules, searching, trying

_Page = Callable[[Workbench, Fields], Response]

_READING: dict[str, _Page] = {
    "/": searching.search,
    "/complete": searching.completions,
    "/rules": rules.listing,
    "/rule": rules.form,
    "/history": rules.history,
    "/trial": trying.trial,
    "/import": trying.import_form,
    "/marks": reviewing.marks,
    "/todo": reviewing.tasks,
}
_WRITING: dict[str, _Page] = {
    "/mark": searching.mark,
    "/undo": rules.undo,
    "/import": trying.import_list,
    "/save": trying.save,
}


def make_app(teacher: Teacher, token: str) -> ASGIApp:
    bench = Workbench(teacher, f"/{token}")

    def endpoint(page: _Page) -> Callable[[Request], Awaitable[Response]]:
        async def respond(request: Request) -> Response:
            if request.method != "POST":
                return await run_in_threadpool(page, bench, Fields(request.query_params))
            async with request.form(max_files=1) as form:
                return await run_in_threadpool(page, bench, Fields(form))

        return respond

    def trouble(request: Request, error: Exception) -> Response:
        status, message = 500, "Metacat has failed. The window that runs the desk says more."
        if isinstance(error, HTTPException):
            status, message = error.status_code, f"{error.detail}."
        elif isinstance(error, MetacatError):
            status, message = 409 if isinstance(error, EditedMeanwhileError) else 400, str(error)
        return bench.page("trouble.html", status, message=message)

    @asynccontextmanager
    async def preparing(app: Starlette) -> AsyncIterator[None]:
        stop = Event()
        (thread := Thread(target=teacher.prepare, args=(stop,))).start()
        try:
            yield
        finally:
            stop.set()
            thread.join()

    routes = [
        *(Route(path, endpoint(page)) for path, page in _READING.items()),
        *(Route(path, endpoint(page), methods=["POST"]) for path, page in _WRITING.items()),
        Mount("/static", StaticFiles(directory=STATIC)),
        Mount("/workbench", StaticFiles(directory=Path(__file__).with_name("static"))),
    ]
    app = Starlette(
        routes=[Mount(bench.root, routes=routes)],
        exception_handlers=dict.fromkeys((MetacatError, HTTPException, Exception), trouble),
        lifespan=preparing,
    )
    return SecurityHeaders(Guard(app, token))
