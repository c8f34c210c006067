"""Tells the keeper of searches, if the library has one, what is new in a request."""

from urllib.parse import urlsplit

from starlette.datastructures import QueryParams

from metacat.control.screen import Answer
from metacat.errors import QueryError
from metacat.web.search import Search
from metacat.web.visit import Visit


def keep(visit: Visit) -> None:
    """Every page repeats the whole search, so only what the page before lacked is counted."""
    keeper, search = visit.service.keeper, visit.search
    if not keeper or visit.request.method != "GET" or not search.q or search.words != search.q:
        return
    before, typed = _search_before(visit), Answer("FIND", search.q)
    if before.q != search.q:
        keeper.note([typed])
        return
    records = tuple(each for each in search.picks if each not in before.picks)
    headings = tuple(each for each in search.under if each not in before.under)
    if records or headings:
        keeper.note([typed, Answer("SEL", records=records, headings=headings)])


def _search_before(visit: Visit) -> Search:
    try:
        return Search.read(QueryParams(urlsplit(visit.request.headers.get("referer", "")).query))
    except (QueryError, ValueError):
        return Search()
