"""What a reading list says, in whichever form it is written."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self

from metacat.formats.export.fields import clean, subjects
from metacat.model import Record
from metacat.text.call_numbers import shelf_key
from metacat.text.normalise import key

_AUTHORS_SHOWN = 3
_LINKS_SHOWN = 2


class SearchNotes(NamedTuple):
    """How the records were found, so that the search can be repeated."""

    words: str = ""
    headings: tuple[str, ...] = ()
    steps: tuple[str, ...] = ()


class ListedWork(NamedTuple):
    call_number: str
    title: str
    authors: str
    imprint: str
    subjects: list[str]
    links: list[str]


@dataclass(frozen=True)
class ReadingList:
    entries: list[ListedWork]
    notes: SearchNotes

    @classmethod
    def of(cls, records: Iterable[Record], notes: SearchNotes | None) -> Self:
        words, headings, steps = notes or SearchNotes()
        placed = sorted((_place(record), _entry(record)) for record in records)
        notes = SearchNotes(clean(words), tuple(map(clean, headings)), tuple(map(clean, steps)))
        return cls([entry for _, entry in placed], notes)

    @property
    def title(self) -> str:
        return f"Reading list: {self.notes.words}" if self.notes.words else "Reading list"

    @property
    def summary(self) -> str:
        if len(self.entries) < 2:
            return "1 item." if self.entries else "No items."
        order = "shelf" if self.entries[0].call_number else "title"
        return f"{len(self.entries):,} items, in {order} order."


def _place(record: Record) -> tuple[bool, str, str]:
    """Items with no call number follow the rest, by title."""
    shelf = shelf_key(record.call_numbers[0]) if record.call_numbers else ""
    return not shelf, shelf, key(record.title[record.nonfiling :])


def _entry(record: Record) -> ListedWork:
    authors = "; ".join(record.authors[:_AUTHORS_SHOWN])
    addresses = (clean(link).replace(" ", "%20") for link in record.links)
    return ListedWork(
        call_number=clean(record.call_number),
        title=clean(record.title),
        authors=clean(authors + (" and others" if len(record.authors) > _AUTHORS_SHOWN else "")),
        imprint=clean(_imprint(record)),
        subjects=subjects(record),
        # Any other kind of address might run a program when it is followed.
        links=[a for a in addresses if a.lower().startswith(("http://", "https://"))][
            :_LINKS_SHOWN
        ],
    )


def _imprint(record: Record) -> str:
    publisher = ": ".join(filter(None, (record.place, record.publisher)))
    parts = (
        f"In {record.container}" if record.container else "",
        record.edition,
        ", ".join(filter(None, (publisher, str(record.year or "")))),
        "" if record.material in ("book", "other") else record.material.capitalize(),
    )
    return " ".join(part if part.endswith(".") else part + "." for part in parts if part)
