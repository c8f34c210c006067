"""Moving through the thesaurus: the map round one heading, and the headings on offer."""

from itertools import takewhile
from typing import NamedTuple

from starlette.exceptions import HTTPException
from starlette.responses import Response

from metacat.control.screen import Answer, Choice, HeadingItem
from metacat.text.headings import LABEL_SEPARATOR, split_label
from metacat.web.search import LAST_PAGE, whole_number
from metacat.web.visit import Visit

MOST_WIDENINGS = 4

_ON_THE_LEFT = ("broader", "related", "derived")
_SUBDIVISIONS = ("topic", "place", "period", "form")


class Node(NamedTuple):
    text: str
    label: str
    """The whole heading. A subdivision's `text` is only its end."""
    records: int


class Branch(NamedTuple):
    title: str
    section: str
    """The name under which the map lists all of it."""
    nodes: list[Node]


def subject_map(visit: Visit) -> Response:
    if not (terms := visit.session.desk.terms_for(visit.parameter("heading"))):
        raise HTTPException(404, "The catalog has no such subject.")
    term, section = terms[0], visit.parameter("section")
    screen = visit.show(Answer("MAP", name=section, headings=(term.label,)))
    choices = [item for item in screen.items if isinstance(item, Choice)]
    if section and not choices:
        turn = whole_number(visit.request.query_params, "turn", 0, LAST_PAGE)
        screen = visit.show(Answer("FOR", str(turn + 1)))
        return visit.page("branch.html", term=term, section=section, screen=screen)
    branches = {choice.answer.name: _branch(term.label, choice) for choice in choices}
    left = [branches.pop(name) for name in _ON_THE_LEFT if name in branches]
    right = sorted(branches.values(), key=lambda branch: branch.section != "narrower")
    while len(right) > len(left) + 1:
        left.append(right.pop())
    return visit.page(
        "map.html",
        term=term,
        facts=screen.facts,
        trail=_trail(visit, term.label),
        left=left,
        right=right,
    )


def headings(visit: Visit) -> Response:
    """Those that the search has turned up, then those near them in the thesaurus."""
    wider = whole_number(visit.request.query_params, "wider", 0, MOST_WIDENINGS)
    visit.replay.to_results()
    asked = ([Answer("KEEP")] * wider or [Answer("HEA")], [Answer("BRO")])
    screens = [visit.show_if_possible(*answers) for answers in asked]
    groups: dict[str, list[HeadingItem]] = {}
    listed = set(visit.search.under)
    for screen in (screen for screen in screens if screen and screen.name == "headings"):
        for section in screen.sections:
            for item in section.items:
                if isinstance(item, HeadingItem) and item.label not in listed:
                    listed.add(item.label)
                    groups.setdefault(section.title or screen.title, []).append(item)
    can_widen = visit.search.q and wider < MOST_WIDENINGS
    return visit.page("headings.html", groups=groups, wider=wider + 1 if can_widen else 0)


def _branch(label: str, choice: Choice) -> Branch:
    name = choice.answer.name
    stem = label + LABEL_SEPARATOR if name in _SUBDIVISIONS else ""
    nodes = [Node(item.label, stem + item.label, item.records) for item in choice.samples]
    return Branch(choice.label, name, nodes)


def _trail(visit: Visit, label: str) -> list[str]:
    """From the widest heading above this one down to the nearest."""
    parts = split_label(label)
    tree = visit.show(Answer("TREE", headings=(label,)))
    lines = (
        item.label for item in tree.sections[0].items if isinstance(item, HeadingItem | Choice)
    )
    above = list(takewhile(lambda other: split_label(other)[:1] != parts[:1], lines))
    return [*above, *(LABEL_SEPARATOR.join(parts[:end]) for end in range(1, len(parts)))]
