"""Records and headings as the lines of a screen."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from metacat.catalog.model import Record
from metacat.catalog.terms import Renaming, Term
from metacat.control.screen import HeadingItem, Mark, RecordItem, Section
from metacat.control.workspace import Workspace
from metacat.text.headings import Heading

T = TypeVar("T")


def ranked(work: Workspace, depth: int) -> Mapping[int, float]:
    """The ranking, worked out at least this deep."""
    if depth > max(work.board.citations.depth, work.desk.rules.count("ranking.candidates")):
        work.post(replace(work.board.citations, depth=depth), "look deeper")
    work.scheduler.settle()
    return work.board.citations.ranked


def shown_records(work: Workspace, numbers: Sequence[int]) -> dict[int, Record]:
    """Records with their headings in the library's own wording."""
    records = work.desk.catalog.records(numbers)
    if not work.desk.rules.replacements:
        return records
    renaming = work.desk.vocabulary.renaming
    return {
        number: replace(record, headings=tuple(_renamed(h, renaming) for h in record.headings))
        for number, record in records.items()
    }


def record_item(
    work: Workspace, number: int, record: Record, editions: Iterable[Record] = ()
) -> RecordItem:
    citations = work.board.citations
    mark = _mark(number, citations.selected, citations.rejected)
    return RecordItem(record, tuple(work.board.why(number)), mark, tuple(editions))


def record_section(work: Workspace, title: str, numbers: Sequence[int]) -> Section:
    records = shown_records(work, numbers)
    return Section(title, tuple(record_item(work, *pair) for pair in records.items()))


def heading_item(work: Workspace, term: Term) -> HeadingItem:
    terms = work.board.terms
    mark = _mark(term, terms.selected, terms.rejected)
    return HeadingItem(term.label, term.records, tuple(work.board.why(term)), mark)


def heading_section(work: Workspace, title: str, terms: Iterable[Term]) -> Section:
    return Section(title, tuple(heading_item(work, term) for term in terms))


def page_count(lines: int, work: Workspace) -> int:
    return max(-(-lines // work.page_size), 1)


def page_of(lines: Sequence[T], page: int, work: Workspace) -> Sequence[T]:
    return lines[page * work.page_size : (page + 1) * work.page_size]


def paged_headings(
    work: Workspace, titled: Sequence[tuple[str, Term]], page: int
) -> tuple[Section, ...]:
    """One page of headings, under the titles that they came with."""
    by_title: dict[str, list[Term]] = {}
    for title, term in page_of(titled, page, work):
        by_title.setdefault(title, []).append(term)
    return tuple(heading_section(work, title, terms) for title, terms in by_title.items())


def _mark(subject: T, selected: Sequence[T], rejected: Sequence[T]) -> Mark:
    return "picked" if subject in selected else "rejected" if subject in rejected else ""


def _renamed(heading: Heading, renaming: Renaming) -> Heading:
    parts = tuple(part._replace(text=renaming.label(part.text)) for part in heading.subdivisions)
    return heading._replace(main=renaming.label(heading.main), subdivisions=parts)
