"""Shared by the engines: a heading is offered together with its subdivided forms."""

from collections.abc import Iterable

from metacat.blackboard import Blackboard, Desk
from metacat.catalog.vocabulary.terms import Term
from metacat.text.headings import LABEL_SEPARATOR

_HEADINGS_SUBDIVIDED = 3


def in_wanted_form(term: Term, board: Blackboard, desk: Desk) -> list[Term]:
    """The heading subdivided by the type of material that the searcher asked for."""
    labels = (f"{term.label}{LABEL_SEPARATOR}{form}" for form in board.task.form_subdivisions)
    return [found for found in map(desk.vocabulary.term, labels) if found and found.records]


def with_subdivisions(
    terms: Iterable[Term], board: Blackboard, desk: Desk
) -> tuple[tuple[Term, ...], list[tuple[Term, str]]]:
    """The terms and then their subdivided forms, and a reason for each of those."""
    terms = list(terms)
    leading = terms[:_HEADINGS_SUBDIVIDED]
    reasons = [
        (form, f"{term.label} in the type of material you asked for")
        for term in leading
        for form in in_wanted_form(term, board, desk)
    ]
    limit = desk.rules.count("search.subdivisions_offered")
    reasons += [
        (form, f"one aspect of {term.label}")
        for term in leading
        for form in desk.vocabulary.subdivisions(term, limit)
    ]
    return tuple(dict.fromkeys([*terms, *(form for form, _ in reasons)])), reasons
