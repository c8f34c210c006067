"""The first page, and the results of any kind of search."""

from collections.abc import Iterator
from time import thread_time
from typing import NamedTuple

from starlette.responses import Response

from metacat.blackboard.findings import TOPIC
from metacat.control.budget import BudgetError
from metacat.control.screen import Answer, Choice, HeadingItem, Ingredient, RecordItem, Screen
from metacat.errors import QueryError
from metacat.web.keeping import keep
from metacat.web.pages.forms import advanced
from metacat.web.search import LAST_PAGE, Search
from metacat.web.visit import Visit
from metacat.web.years import year_bars

_MOST_HEADINGS = 6
_WORTH_NARROWING = 5
_HUGE = 50_000
_SECONDS_FOR_A_COUNT = 0.05
_FACET_TITLES = {"heading": "Subject", "years": "Year", "material": "Type", "language": "Language"}


class Chip(NamedTuple):
    """One part of the search, with the search that is left without it."""

    kind: str
    text: str
    read_as: str
    removal: Search


class Facet(NamedTuple):
    label: str
    records: int
    narrowed: Search


def results(visit: Visit) -> Response:
    try:
        visit.replay.to_results()
        screen = visit.show()
    except QueryError as error:
        if isinstance(error, BudgetError) or not visit.search.query:
            raise
        return advanced(visit, mistake=str(error))
    if screen.name != "results":
        return visit.page("start.html", size=visit.session.desk.catalog.size)
    keep(visit)
    board = visit.session.board
    choices = [item for item in screen.items if isinstance(item, Choice)]
    narrowing = visit.show_if_possible(Answer("NAR")) if _should_have_facets(visit) else None
    catalog, found = visit.session.desk.catalog, board.citations
    return visit.page(
        "results.html",
        *screen.notes,
        *(note for note in board.task.cautions if note not in screen.notes),
        screen=screen,
        records=[item for item in screen.items if isinstance(item, RecordItem)],
        gist=_gist,
        to_build_on=_to_build_on(visit),
        has_next=screen.pages is None and screen.page < LAST_PAGE,
        chips=list(_chips(visit, screen)),
        subject=next((label for choice in choices for label in choice.answer.headings), ""),
        scope=screen.sections[-1].note if screen.sections else "",
        headings=_headings(screen, choices),
        facets=_facets(visit.search, narrowing) if narrowing else {},
        bars=year_bars(catalog, found.matching, found.total, board.task.today.year)
        if narrowing
        else [],
    )


def _to_build_on(visit: Visit) -> Search:
    """What "more like this" adds to. The words of a title or a name would only mislead it."""
    found = visit.session.board.citations
    is_known_item = found.listing or (found.reading and found.reading.kind != TOPIC)
    return visit.search.afresh() if is_known_item and visit.search.words else visit.search


def _should_have_facets(visit: Visit) -> bool:
    """A huge result is searched again for each facet and bar, so its query must be a quick one."""
    found = visit.session.board.citations
    if found.total < _WORTH_NARROWING or visit.is_partial():  # partial counts would not be true
        return False
    if found.total < _HUGE:
        return True
    start = thread_time()
    visit.session.desk.catalog.store.count(found.matching)
    return thread_time() - start < _SECONDS_FOR_A_COUNT


def _gist(why: tuple[str, ...]) -> list[str]:
    """How the typed words were read stands above the results, so other reasons come first."""
    return [reason for reason in why if not reason.startswith("you typed")][:2] or [*why[:1]]


def _chips(visit: Visit, screen: Screen) -> Iterator[Chip]:
    search = visit.search.changed()
    is_one_part = sum(part.kind == "words" for part in screen.ingredients) == 1
    for part in screen.ingredients:
        if part.kind == "heading":
            removal = search.without("under", part.text)
        elif part.kind == "limit":
            removal = _without_limit(search, part, visit.replay.limits)
        elif part.kind == "words" and is_one_part:
            removal = search.afresh()
        else:
            removal = search.adding("drop", part.text)
        yield Chip(part.kind, part.text, part.read_as, removal)
    for name in ("like", "unlike"):
        for record in visit.records(getattr(search, name)):
            yield Chip(name, record.title, "", search.without(name, record.id))


def _without_limit(search: Search, limit: Ingredient, limits: dict[str, str]) -> Search:
    if limit.text in limits:
        return search.without("only", limits[limit.text])
    return search.changed(
        my=tuple(answer for answer in search.my if not answer[0].startswith("year"))
    )


def _headings(screen: Screen, choices: list[Choice]) -> list[HeadingItem]:
    """Those on offer, then the thesaurus's neighbours of the subject."""
    offered = [item for item in screen.items if isinstance(item, HeadingItem)]
    offered += (item for c in choices if c.answer.name == "neighbours" for item in c.samples)
    return list({item.label: item for item in offered}.values())[:_MOST_HEADINGS]


def _facets(search: Search, narrowing: Screen) -> dict[str, list[Facet]]:
    groups: dict[str, list[Facet]] = {}
    for section in narrowing.sections:
        for choice in section.items:
            if isinstance(choice, Choice):
                kind, value = choice.answer.name, choice.answer.text
                label = value if kind in ("material", "language") else choice.label
                facet = Facet(label, choice.records or 0, search.limited(kind, value))
                groups.setdefault(_FACET_TITLES.get(kind, section.title), []).append(facet)
    return groups
