"""What a searcher is told, and what is logged, when a request cannot be answered."""

import logging
import sqlite3
import traceback
from contextlib import suppress
from typing import NamedTuple

from starlette.datastructures import QueryParams
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from metacat.control.budget import BudgetError
from metacat.errors import CatalogError, QueryError
from metacat.web.lane import BusyError
from metacat.web.search import Search, TooLongError
from metacat.web.service import Service

_TITLES = {
    400: "That did not work",
    404: "That is not here",
    405: "This site can only be read",
    414: "This search has grown too long",
    422: "That search is too big",
    500: "Something went wrong",
    503: "Please try again shortly",
}
_PLAIN_WORDS = {
    "Not Found": "There is no page at this address.",
    "Method Not Allowed": "It answers GET and HEAD requests.",
}
_SECONDS_TO_WAIT = "5"

_log = logging.getLogger(__name__)


class _Failure(NamedTuple):
    status: int
    message: str


def respond(service: Service, request: Request, error: Exception) -> Response:
    status, message = _explain(error)
    response: Response
    if request.scope["path"].startswith(("/api/", "/healthz", "/complete", "/suggest")):
        response = JSONResponse({"error": message}, status)
    else:
        title = _TITLES.get(status, _TITLES[400])
        search = _what_is_left(request, error)
        response = service.page(
            "failure.html", search, status, title=title, message=message, code=status
        )
    if isinstance(error, HTTPException):
        response.headers.update(error.headers or {})
    if status == 503:
        response.headers["Retry-After"] = _SECONDS_TO_WAIT
    return response


def _explain(error: Exception) -> _Failure:
    match error:
        case HTTPException():
            return _Failure(error.status_code, _PLAIN_WORDS.get(error.detail, error.detail))
        case TooLongError():
            return _Failure(414, str(error))
        case BudgetError():
            return _Failure(422, str(error))
        case QueryError():
            return _Failure(400, str(error))
        case BusyError():
            return _Failure(503, str(error))
        case CatalogError() | sqlite3.DatabaseError():
            _log.error("The catalog cannot be read: %s", error)
            return _Failure(503, "The catalog cannot be reached just now.")
    _log.error("A request failed.\n%s", _without_messages(error))
    return _Failure(500, "The fault is ours, not yours. Other searches may still work.")


def _without_messages(error: BaseException) -> str:
    """A traceback that says where, but not what: an exception's message may quote the search."""
    cause = _without_messages(error.__cause__) + "\n" if error.__cause__ else ""
    return f"{cause}{''.join(traceback.format_tb(error.__traceback__))}{type(error).__name__}"


def _what_is_left(request: Request, error: Exception) -> Search:
    """So that the searcher's list outlives the failure."""
    if isinstance(error, TooLongError):
        return error.shortened
    given = request.query_params.multi_items()
    with suppress(QueryError):
        return Search.read(QueryParams([(name, text) for name, text in given if name != "page"]))
    return Search()
