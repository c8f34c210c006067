"""What the Python API returns. The JSON of the commands has the same names."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from metacat import model
    from metacat.control.screen import HeadingItem, RecordItem
    from metacat.control.session import Session


@dataclass(frozen=True)
class Name:
    name: str
    dates: str
    roles: list[str]
    original: str
    """In its own script."""


@dataclass(frozen=True)
class Copy:
    library: str
    location: str
    call_number: str
    volume: str
    note: str
    status: str
    as_of: str
    """The day on which the status was true, as YYYY-MM-DD. Both are given, or neither."""


@dataclass(frozen=True)
class RelatedTitle:
    relation: str
    """series, contains, earlier, later or other."""
    title: str
    creator: str
    number: str


@dataclass(frozen=True)
class Host:
    title: str
    volume: str
    issue: str
    pages: str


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
    names: list[Name] = field(default_factory=list)
    responsibility: str = ""
    dates: str = ""
    """The year, or a serial's run, such as `1985-`."""
    material: str = ""
    languages: list[str] = field(default_factory=list)
    related_titles: list[RelatedTitle] = field(default_factory=list)
    host: Host | None = None
    identifiers: dict[str, list[str]] = field(default_factory=dict)
    """By kind: isbn, issn, doi, oclc or lccn."""
    copies: list[Copy] = field(default_factory=list)
    links: list[str] = field(default_factory=list)
    """To the work itself."""
    system_url: str = ""
    """Its page in the library's own system."""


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
    return Result(
        [_record(item, score) for item, score in outcome.records],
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


def _record(item: RecordItem, score: float) -> Record:
    record = item.record
    host = Host(record.container, record.volume, record.issue, record.pages)
    return Record(
        record.id,
        record.title,
        list(record.authors),
        record.year,
        list(dict.fromkeys(heading.label for heading in record.headings)),
        record.call_number,
        round(score, 4),
        list(item.why),
        not item.is_near,
        names=[Name(n.text, n.dates, list(n.roles), n.original) for n in record.names],
        responsibility=record.responsibility,
        dates=record.dates,
        material=record.material,
        languages=list(record.languages),
        related_titles=[RelatedTitle(*title) for title in record.related_titles],
        host=host if host.title else None,
        identifiers=_identifiers(record),
        copies=list(map(_copy, record.copies)),
        links=list(record.online_links),
        system_url=record.system_url,
    )


def _identifiers(record: model.Record) -> dict[str, list[str]]:
    """Its own: not those of its host, nor the ISBNs of its other formats."""
    found = {"isbn": list(record.isbns)} if record.isbns else {}
    for kind, value in record.identifiers:
        if kind != "isbn" and not kind.startswith("host"):
            found.setdefault(kind, []).append(value)
    return found


def _copy(copy: model.Copy) -> Copy:
    status = (copy.status, copy.as_of.isoformat()) if copy.as_of else ("", "")
    return Copy(copy.library, copy.location, copy.call_number.text, copy.volume, copy.note, *status)


def _headings(items: list[HeadingItem]) -> list[Heading]:
    return [Heading(item.label, item.records, list(item.why)) for item in items]
