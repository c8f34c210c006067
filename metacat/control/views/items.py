"""Records and headings as the lines of a screen."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from metacat.blackboard.limits import limits_in_force
from metacat.catalog.conditions import Not, all_of
from metacat.catalog.places import nearest_first
from metacat.catalog.vocabulary.terms import Term
from metacat.control.screen import (
    HeadingItem,
    Mark,
    RecordItem,
    Section,
)
from metacat.control.workspace import Workspace
from metacat.model import Record

T = TypeVar("T")


def shown_records(work: Workspace, numbers: Sequence[int]) -> dict[int, Record]:
    """With headings in the library's own wording, and first the copies in a place asked for."""
    renamed = work.desk.vocabulary.renaming.record
    limits = [limit.condition for limit in work.board.query.filters]
    records = work.desk.catalog.records(numbers)
    return {number: nearest_first(renamed(record), limits) for number, record in records.items()}


def record_item(
    work: Workspace, number: int, record: Record, editions: Iterable[Record] = ()
) -> RecordItem:
    citations = work.board.citations
    mark = _mark(number, citations.selected, citations.rejected)
    is_near = number in citations.near and not citations.liked
    return RecordItem(record, tuple(work.board.why(number)), mark, tuple(editions), is_near)


def record_section(work: Workspace, title: str, numbers: Sequence[int]) -> Section:
    records = shown_records(work, numbers)
    return Section(title, tuple(record_item(work, *pair) for pair in records.items()))


def heading_item(work: Workspace, term: Term) -> HeadingItem:
    terms = work.board.terms
    mark = _mark(term, terms.selected, terms.rejected)
    return HeadingItem(term.label, term.records, tuple(work.board.why(term)), mark)


def heading_section(work: Workspace, title: str, terms: Iterable[Term]) -> Section:
    return Section(title, tuple(heading_item(work, term) for term in terms))


def offered(work: Workspace, terms: Iterable[Term]) -> Iterator[tuple[Term, HeadingItem]]:
    """The headings that have records within the searcher's limits, counted within them."""
    limits = [limit.condition for limit in limits_in_force(work.board)]
    for term in terms:
        item = heading_item(work, term)
        rejected = [Not(other.under) for other in work.board.terms.rejected if other != term]
        if conditions := [*limits, *rejected]:
            count = work.desk.catalog.store.count(all_of([term.under, *conditions]))
            item = item._replace(records=count)
        if item.records or item.mark:
            yield term, item


def headings_a_page(work: Workspace) -> int:
    """More than records: each takes one line, and nothing is listed beside them."""
    return work.page_size * 3 // 2


def paged(lines: Sequence[T], page: int, size: int) -> tuple[Sequence[T], int, int]:
    """One page, its number from 1, and how many there are. A list may have shrunk under it."""
    pages = max(-(-len(lines) // size), 1)
    page = min(page, pages - 1)
    return lines[page * size : (page + 1) * size], page + 1, pages


def paging_commands(page: int, pages: int) -> tuple[str, ...]:
    return (*(("FOR",) if page < pages else ()), *(("BAC",) if page > 1 else ()))


def _mark(subject: T, selected: Sequence[T], rejected: Sequence[T]) -> Mark:
    return "picked" if subject in selected else "rejected" if subject in rejected else ""
