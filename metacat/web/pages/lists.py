"""The lists with no ends: subjects from A to Z, and records along the shelf."""

from string import ascii_uppercase

from starlette.exceptions import HTTPException
from starlette.responses import Response

from metacat.catalog.snapshot import Snapshot
from metacat.control.screen import Answer, Screen
from metacat.text.call_numbers import shelf_key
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
    if record_id:
        opening = Answer("SHELF", records=(record_id,))
    else:
        opening = Answer("SHELF", start or _first_call_number(visit.session.desk.catalog))
    screen, turn, turns = _walk(visit, opening)
    place = {"from": start, "at": record_id}
    return visit.page("shelf.html", screen=screen, place=place, turn=turn, turns=turns)


def _first_call_number(catalog: Snapshot) -> str:
    for key, number in catalog.shelf(("", 0), 1):
        for record in catalog.records([number]).values():
            return min(record.call_numbers, key=lambda each: shelf_key(each) != key).text
    raise HTTPException(404, "This catalog has no call numbers, so it has no shelves to show.")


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
