"""A search as one piece of data, for front ends that show no screens."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from metacat.blackboard import Note
from metacat.blackboard.findings import Reading
from metacat.blackboard.wording import repaired
from metacat.catalog.vocabulary.terms import Term
from metacat.control.screen import HeadingItem, RecordItem
from metacat.control.views.items import heading_item, shown_records
from metacat.control.views.reading import reading_notes
from metacat.control.workspace import Workspace


class Outcome(NamedTuple):
    records: list[tuple[RecordItem, float]]
    total: int
    """How many records answer the whole query."""
    headings: list[HeadingItem]
    groups: list[tuple[list[str], list[HeadingItem]]]
    """The latest offer, each group with the labels of its sources."""
    suggestions: list[str]
    notes: list[Note]
    reading: Reading | None
    rival: Reading | None
    incomplete: Sequence[str] = ()
    """Why records may be missing."""


def outcome_of(work: Workspace, limit: int) -> Outcome:
    """At most `limit` records, headings, and headings in each group."""
    board, query = work.board, work.board.query
    scores = dict(islice(board.citations.ranked.items(), limit))
    shown = shown_records(work, list(scores))
    records = [
        (RecordItem(record, tuple(why), is_near=number in board.citations.near), scores[number])
        for (number, record), why in zip(shown.items(), board.why_each(list(shown)), strict=True)
    ]

    def listed(terms: Iterable[Term]) -> list[HeadingItem]:
        return [heading_item(work, term) for term in islice(dict.fromkeys(terms), limit)]

    offer, named = board.terms.offer, [match.term for match in board.terms.exact_matches]
    return Outcome(
        records,
        board.citations.total,
        listed((*offer.terms, *named)),
        [([term.label for term in group.sources], listed(group.terms)) for group in offer.groups],
        [" ".join(repaired(text, query.repairs)) for text in query.search_terms if query.repairs],
        [*work.notes, *reading_notes(work)],
        board.citations.reading,
        board.citations.rival,
    )
