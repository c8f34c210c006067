"""The one-shot commands over HTTP. One table gives both the routes and their description."""

import json
from collections.abc import Callable
from dataclasses import asdict
from typing import Any, Literal, NamedTuple

from starlette.datastructures import QueryParams
from starlette.requests import Request
from starlette.responses import Response

from metacat.api import Catalog
from metacat.blackboard.findings import READING_KINDS
from metacat.errors import QueryError
from metacat.results import BrowseResult, Result
from metacat.web.search import LONGEST_TEXT, whole_number
from metacat.web.service import Service

MOST_RESULTS = 200
MOST_REPEATS = 20


class Parameter(NamedTuple):
    name: str
    about: str
    kind: Literal["text", "texts", "count", "flag"] = "text"
    choices: tuple[str, ...] = ()


class Operation(NamedTuple):
    about: str
    call: Callable[..., Any]
    """Takes the catalog, then the parameters that were given, by name."""
    returns: type
    parameters: tuple[Parameter, ...]

    def answer(self, service: Service, request: Request) -> Response:
        given = request.query_params
        arguments = {p.name: _read(p, given) for p in self.parameters if given.get(p.name)}
        result = self.call(service.catalog, **arguments)
        return Response(json.dumps(asdict(result)), media_type="application/json")


def _search(catalog: Catalog, q: str = "", **more: Any) -> Result:
    if not (q or more.get("like")):
        raise QueryError("Give some words to search for as “q”, or a record's id as “like”.")
    # Each distinct setting makes a set of sources that stays, so only exact names may pass.
    strategies = catalog.library.current().desk.rules.strategies
    if "strategy" in more and more["strategy"] not in strategies:
        raise QueryError(f"“strategy” is one of: {', '.join(strategies)}.")
    return catalog.search(q, **more)


def _browse(catalog: Catalog, q: tuple[str, ...] = (), **more: Any) -> BrowseResult:
    if not q:
        raise QueryError("Give a term to start from as “q”.")
    return catalog.browse(*q, **more)


def _query(catalog: Catalog, q: str = "", unordered: bool = False, **more: Any) -> Result:
    if not q:
        raise QueryError("Give the expression as “q”.")
    return catalog.query(q, ordered=False if unordered else None, **more)


_LIMIT = Parameter("limit", "How many to list. 10 unless given.", "count")

OPERATIONS = {
    "search": Operation(
        "Search in your own words: a topic, a title, a name or a pasted reference.",
        _search,
        Result,
        (
            Parameter("q", "The words."),
            Parameter("like", "The id of a record that fits.", "texts"),
            Parameter("unlike", "The id of a record that does not.", "texts"),
            Parameter("reading", "How to take the words.", choices=READING_KINDS),
            Parameter("strategy", "The order of search steps, as the rules name it."),
            Parameter(
                "coordination",
                "When the words of a subdivided heading count.",
                choices=("pre", "post", "partial"),
            ),
            _LIMIT,
        ),
    ),
    "find": Operation(
        "Find known items by author, title or both; or by call number; or by heading.",
        Catalog.find,
        Result,
        (
            Parameter("author", "In any order of names."),
            Parameter("title", "All of it, or some of its words."),
            Parameter("call_number", "Or its beginning, or an ISBN."),
            Parameter("heading", "With its subdivided forms."),
            Parameter("exact", "Leave out the heading's subdivided forms.", "flag"),
            _LIMIT,
        ),
    ),
    "browse": Operation(
        "List the headings near some terms in the thesaurus.",
        _browse,
        BrowseResult,
        (Parameter("q", "A term to start from.", "texts"), _LIMIT),
    ),
    "query": Operation(
        "Search with AND, OR, NOT, phrases, truncation and fields.",
        _query,
        Result,
        (
            Parameter("q", "The expression."),
            Parameter("expand", "Which headings to add.", choices=("none", "narrower", "cost")),
            Parameter("unordered", "A heading's parts may come in any order.", "flag"),
            Parameter(
                "preserve",
                "What to keep where another vocabulary has no equivalent.",
                choices=("recall", "precision"),
            ),
            _LIMIT,
        ),
    ),
}

_FLAGS = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}


def _read(parameter: Parameter, given: QueryParams) -> object:
    name, texts = parameter.name, given.getlist(parameter.name)
    if len(texts) > MOST_REPEATS:
        raise QueryError(f"“{name}” can be given {MOST_REPEATS} times at most.")
    if sum(map(len, texts)) > LONGEST_TEXT:
        raise QueryError(f"“{name}” is too long: the limit is {LONGEST_TEXT:,} characters.")
    if parameter.kind == "count":
        return whole_number(given, name, 0, MOST_RESULTS)
    if parameter.kind == "texts":
        return tuple(filter(None, texts))
    choices = tuple(_FLAGS) if parameter.kind == "flag" else parameter.choices
    if not choices:
        return given[name]
    if (choice := given[name].lower()) not in choices:
        raise QueryError(f"“{name}” is one of: {', '.join(choices)}.")
    return _FLAGS[choice] if parameter.kind == "flag" else choice
