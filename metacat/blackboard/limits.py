"""The limits that a searcher can put on a result."""

import re

from metacat.blackboard.board import Blackboard
from metacat.blackboard.desk import Desk
from metacat.blackboard.findings import Filter
from metacat.catalog.conditions import ONLINE, Field, Years, all_of, has
from metacat.catalog.places import Place, in_one_copy
from metacat.catalog.tokens import MATERIALS
from metacat.errors import QueryError
from metacat.text.languages import language_code, language_name
from metacat.text.normalise import words

_YEARS = re.compile(r"(?:from|since|after)? ?(\d{4})? ?(-|–|to|until|before)? ?(\d{4})?")
_RECENT_YEARS = re.compile(r"(?:the )?(?:last|past) (\d{1,3}) years")
_ONLINE = re.compile(r"(?:available )?(?:on[- ]?line|electronic|e-?books?)")
_PLACE = re.compile(r"(?:(?:in|at)(?: the)?|(library|location):?) (.+)", re.IGNORECASE)


def parse_years(text: str, this_year: int) -> tuple[int | None, int | None]:
    """1973-1989, 1990-, -1900, 2001, the same in words, or "last 5 years"."""
    text = text.strip().lower()
    if recent := _RECENT_YEARS.fullmatch(text):
        return this_year - int(recent[1]), None
    match = _YEARS.fullmatch(text)
    if not match or not (match[1] or match[3]):
        raise QueryError(f"“{text}” is not a range of years. Type it as 1973-1989, 2010- or -1900.")
    first, last = (int(year) if year else None for year in (match[1], match[3]))
    if text.isdigit():
        return first, first
    return (last, first) if first and last and first > last else (first, last)


def kind_of(value: str) -> str:
    """What a typed limit looks like: years, a material, a language, online, or else words."""
    value = value.lower()
    if _RECENT_YEARS.fullmatch(value) or (_YEARS.fullmatch(value) and re.search(r"\d", value)):
        return "years"
    if _ONLINE.fullmatch(value):
        return ONLINE
    if _material(value) in MATERIALS:
        return "material"
    code = language_code(value)
    return "language" if code != value and language_name(code).lower() == value else "word"


def limit_for(kind: str, value: str, board: Blackboard, desk: Desk) -> Filter:
    """With no kind, the value's own look decides, and words may name a library or a location."""
    if place := _place(kind, value, desk):
        return _place_limit(place, board)
    kind = kind or kind_of(value)
    if kind == ONLINE:
        return Filter(ONLINE, has(Field.PLACE, ONLINE))
    if kind == "heading":
        term = desk.term(value)
        return Filter(term.label, term.under)
    if kind == "years" and (years := year_limit(*parse_years(value, board.task.today.year))):
        return years
    if kind == "material":
        return Filter(f"type: {_material(value)}", has(Field.MATERIAL, _material(value)))
    if kind == "language":
        code = language_code(value) or value
        return Filter(f"in {language_name(code)}", has(Field.LANGUAGE, code))
    if not (typed := words(value)):
        raise QueryError(f"“{value}” has no searchable words.")
    each_word = (has(Field.SUBJECT, *desk.suffixer.variants(word)) for word in typed)
    return Filter(f"headings with “{value}”", all_of(each_word))


def year_limit(first: int | None, last: int | None) -> Filter | None:
    if first and last:
        span = f"in {first}" if first == last else f"{first}-{last}"
    else:
        span = f"since {first}" if first else f"up to {last}"
    return Filter(f"published {span}", Years(first, last)) if first or last else None


def limits_in_force(board: Blackboard) -> list[Filter]:
    """The task's years do not apply to a known item or an exact query."""
    years = not board.citations.listing and year_limit(board.task.year_from, board.task.year_to)
    return [*([years] if years else []), *board.query.filters]


def _place(kind: str, value: str, desk: Desk) -> Place | None:
    """`maps` is a material, but `in maps` and `location maps` are a place."""
    places = desk.catalog.places
    if kind in ("library", "location"):
        if place := places.called(value, kind):
            return place
        raise QueryError(f"The catalog has no {kind} called “{value}”.")
    if kind or kind_of(value) != "word":
        return None
    if place := places.called(value):
        return place
    if stated := _PLACE.fullmatch(value.strip()):
        return places.called(stated[2], (stated[1] or "").lower()) or places.beginning(stated[2])
    # MAIN is Main Library, but MUSIC is not Music Library while headings have that word.
    is_subject = desk.catalog.store.count(all_of(has(Field.SUBJECT, w) for w in words(value)))
    return None if is_subject else places.beginning(value)


def _place_limit(place: Place, board: Blackboard) -> Filter:
    """A library and a location must be those of one copy."""
    for earlier in board.query.filters:
        if both := in_one_copy(earlier.condition, place.condition):
            return Filter(f"at {place.name} ({earlier.label.removeprefix('at ')})", both)
    return Filter(f"at {place.name}", place.condition)


def _material(value: str) -> str:
    value = value.lower().replace("theses", "thesis")
    return value if value in MATERIALS else value.removesuffix("s")
