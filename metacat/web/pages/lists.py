"""The lists with no ends: subjects from A to Z, and records along the shelf."""

from string import ascii_uppercase

from starlette.exceptions import HTTPException
from starlette.responses import Response

from metacat.control.screen import Answer, Screen
from metacat.web.search import whole_number
from metacat.web.visit import Visit

MOST_TURNS = 100
"""Pages in either direction from where a walk began. The address holds that place and a count."""


def alphabetical(visit: Visit) -> Response:
    start = visit.parameter("from")
    screen, turn, turns = _walk(visit, Answer("ABC", start))
    return visit.page(
        "alphabetical.html",
        screen=screen,
        place={"from": start},
        turn=turn,
        turns=turns,
        letters=ascii_uppercase,
    )


def shelf(visit: Visit) -> Response:
    start, record_id = visit.parameter("from"), visit.request.query_params.get("at", "")
    catalog, place = visit.session.desk.catalog, {"from": start, "at": record_id}
    if not (first := [number for _, number in catalog.shelf(("", 0), 1)]):
        raise HTTPException(404, "This catalog has no call numbers, so it has no shelves to show.")
    records = (record_id,) if record_id else tuple(catalog.ids(first).values())
    screen, turn, turns = _walk(visit, Answer("SHELF", start, records=records))
    return visit.page("shelf.html", screen=screen, place=place, turn=turn, turns=turns)


def _walk(visit: Visit, opening: Answer) -> tuple[Screen, int, dict[str, int]]:
    """The page asked for, its number, and the numbers of those that are before and after it."""
    turn = whole_number(visit.request.query_params, "turn", -MOST_TURNS, MOST_TURNS)
    screen = visit.show(opening, *[Answer("FOR" if turn > 0 else "BAC")] * abs(turn))
    turns = {}
    if turn < MOST_TURNS and visit.show(Answer("FOR")).items != screen.items:
        turns["next"] = turn + 1
        visit.show(Answer("BAC"))
    if turn > -MOST_TURNS:
        before = visit.show(Answer("BAC"))
        if before.name == screen.name and before.items != screen.items:
            turns["previous"] = turn - 1
    return screen, turn, turns
