"""A search as one piece of data, for front ends that show no screens."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from metacat.blackboard import Note
from metacat.blackboard.wording import repaired
from metacat.catalog.vocabulary.terms import Term
from metacat.control.screen import HeadingItem, RecordItem
from metacat.control.views.items import heading_item, ranked, shown_records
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
    incomplete: list[str]
    """Why records may be missing."""


def outcome_of(work: Workspace, limit: int) -> Outcome:
    """At most `limit` records, headings, and headings in each group."""
    scores = dict(islice(ranked(work, limit).items(), limit))
    board, query = work.board, work.board.query
    records = [
        (RecordItem(record, tuple(board.why(number))), scores[number])
        for number, record in shown_records(work, list(scores)).items()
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
        work.desk.catalog.store.take_warnings(),
    )
