"""What a search step is."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from metacat.blackboard import Desk
from metacat.blackboard.findings import Closeness, Part
from metacat.catalog.vocabulary.terms import Term

Found = Iterable[tuple[Term, str]]
"""Headings, best first, each with how it relates to what was typed."""

Search = Callable[[Part, Desk], Found]


class Step(NamedTuple):
    closeness: Closeness
    search: Search
    needs_every_word: bool = True


def most_headings(desk: Desk) -> int:
    return desk.rules.count("search.headings_per_step")
