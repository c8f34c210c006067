"""What passes between the session and a front end. It imports nothing slow."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from metacat.blackboard import Note
    from metacat.model import Record

Mark = Literal["", "picked", "rejected"]


@dataclass(frozen=True)
class Answer:
    """One act of the searcher. It names records and headings, never places on a screen."""

    command: str
    text: str = ""
    name: str = ""
    """What the text is for: a slot, a kind of limit, or A-T's author."""
    records: tuple[str, ...] = ()
    headings: tuple[str, ...] = ()


class RecordItem(NamedTuple):
    record: Record
    why: tuple[str, ...] = ()
    mark: Mark = ""
    editions: tuple[Record, ...] = ()
    """Other editions and formats of the work, folded into this line."""


class HeadingItem(NamedTuple):
    label: str
    records: int
    why: tuple[str, ...] = ()
    mark: Mark = ""
    depth: int = 0
    """How far to indent it in a tree."""
    seen_from: str = ""
    """The see reference under which an alphabetical list files it."""


class Choice(NamedTuple):
    label: str
    answer: Answer
    code: str = ""
    detail: str = ""
    depth: int = 0


Item = RecordItem | HeadingItem | Choice


class Section(NamedTuple):
    title: str
    items: tuple[Item, ...]
    note: str = ""


@dataclass(frozen=True)
class Screen:
    name: str
    title: str
    hint: str
    """What to do next."""
    notes: tuple[Note, ...] = ()
    facts: tuple[tuple[str, str], ...] = ()
    """Named values, such as the fields of a record."""
    sections: tuple[Section, ...] = ()
    commands: tuple[str, ...] = ()
    """The codes worth showing here. The others work too."""
    on_enter: Answer = Answer("END")
    on_text: Answer = Answer("FIND")
    """What typed words mean here. They become this answer's `text`."""
    page: int = 1
    pages: int | None = 1
    """None when the list has no known end."""
    detail: str = "full"
    """How much to explain: full, normal or terse."""
    highlights: frozenset[str] = frozenset()
    """Normalised words of the query, with their variants."""
    captions: Mapping[str, str] = field(default_factory=dict)
    """What each of `commands` does here, in a word or two."""
    record_id: str = ""
    """The record that a command with no number is about."""

    @cached_property
    def items(self) -> tuple[Item, ...]:
        """In the order in which they are numbered, from 1."""
        return tuple(item for section in self.sections for item in section.items)


OPENING = Screen(
    "start",
    "What are you looking for?",
    "Type a topic in your own words, or press Enter to be guided.",
    commands=("AUT", "TIL", "NUM", "ABC", "HELP", "QUIT"),
    captions={"AUT": "author", "TIL": "title", "NUM": "call number", "ABC": "subjects A to Z"},
    on_enter=Answer("GUIDE"),
)
"""The same for every catalog, so a front end can show it before the catalog is open."""
