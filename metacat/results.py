"""What the Python API returns. The JSON of the commands has the same names."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from metacat.control.screen import HeadingItem
    from metacat.control.session import Session


@dataclass(frozen=True)
class Record:
    id: str
    title: str
    authors: list[str]
    year: int | None
    subjects: list[str]
    call_number: str
    score: float
    why: list[str]
    found: bool = True
    """False for a record that only comes close, and is not counted in `total`."""


@dataclass(frozen=True)
class Heading:
    label: str
    records: int
    why: list[str]


@dataclass(frozen=True)
class Reading:
    kind: str
    label: str


@dataclass(frozen=True)
class Result:
    records: list[Record]
    headings: list[Heading]
    suggestions: list[str]
    """The query as it was read, when that differs from what was typed."""
    total: int
    """How many records answer the whole query. Records like them may follow in `records`."""
    notes: list[str]
    partial: bool
    """Part of the catalog did not answer, so records may be missing. `notes` says which."""
    reading: Reading | None = None
    """What a search in the searcher's own words was taken to ask for."""
    rival: Reading | None = None
    """The runner-up. Pass its kind to `search` as `reading` to follow it."""


@dataclass(frozen=True)
class Group:
    sources: list[str]
    headings: list[Heading]


@dataclass(frozen=True)
class BrowseResult:
    groups: list[Group]
    partial: bool


def search_result(session: Session, limit: int) -> Result:
    outcome = session.outcome(limit)
    records = [
        Record(
            record.id,
            record.title,
            list(record.authors),
            record.year,
            list(dict.fromkeys(heading.label for heading in record.headings)),
            record.call_number,
            round(score, 4),
            list(item.why),
            not item.is_near,
        )
        for item, score in outcome.records
        for record in [item.record]
    ]
    return Result(
        records,
        _headings(outcome.headings),
        outcome.suggestions,
        outcome.total,
        [*outcome.incomplete, *(note.text for note in outcome.notes)],
        bool(outcome.incomplete),
        *(found and Reading(found.kind, found.label) for found in (outcome.reading, outcome.rival)),
    )


def browse_result(session: Session, limit: int) -> BrowseResult:
    outcome = session.outcome(limit)
    groups = [Group(sources, _headings(items)) for sources, items in outcome.groups if sources]
    return BrowseResult(groups, bool(outcome.incomplete))


def _headings(items: list[HeadingItem]) -> list[Heading]:
    return [Heading(item.label, item.records, list(item.why)) for item in items]
