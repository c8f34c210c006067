"""What passes between the session and a front end. It imports nothing slow."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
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
    is_near: bool = False
    """Whether it only comes close, and is not among the records counted as found."""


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
    records: int | None = None
    """How many records it leads to, where that is known."""
    samples: tuple[HeadingItem, ...] = ()
    """A few of the headings that it would list."""


class Action(NamedTuple):
    """Something that can be done on a screen, apart from choosing its items."""

    answer: Answer
    caption: str = ""

    @property
    def code(self) -> str:
        return self.answer.command


class Ingredient(NamedTuple):
    """One part of a search as it was read: some words, a form, a chosen heading or a limit."""

    kind: Literal["words", "form", "excluded", "heading", "limit"]
    text: str
    read_as: str = ""
    """The heading or form that typed words were taken for."""

    @property
    def removal(self) -> Answer:
        return Answer("DROP", self.text)


def actions(*codes: str, **captions: str) -> tuple[Action, ...]:
    """An action with no caption of its own gets its command's."""
    return tuple(Action(Answer(code), captions.get(code, "")) for code in codes)


GO_BACK = Action(Answer("END"), "go back")
NEXT_PAGE = Action(Answer("FOR"), "see the next page")


Item = RecordItem | HeadingItem | Choice


class Section(NamedTuple):
    title: str
    items: tuple[Item, ...]
    note: str = ""


@dataclass(frozen=True)
class Screen:
    name: str
    title: str
    _: KW_ONLY
    total: int | None = None
    """On a screen about a result: how many records answer the whole query."""
    prompt: str = ""
    """Help with what to type, where the title alone does not give it."""
    notes: tuple[Note, ...] = ()
    ingredients: tuple[Ingredient, ...] = ()
    reading: str = ""
    """What the search is taken to ask for, as in "works by Twain, Mark"."""
    rival: Action | None = None
    """The runner-up among the readings."""
    facts: tuple[tuple[str, str], ...] = ()
    """Named values, such as the fields of a record."""
    sections: tuple[Section, ...] = ()
    actions: tuple[Action, ...] = ()
    """Those worth showing here. The other commands work too."""
    default: Action = GO_BACK
    """What carrying on without a choice does. Its caption follows the word “to”."""
    on_text: Answer = Answer("FIND")
    """What typed words mean here. They become this answer's `text`."""
    page: int = 1
    pages: int | None = 1
    """None when the list has no known end."""
    detail: str = "full"
    """How much to explain: full, normal or terse."""
    highlights: frozenset[str] = frozenset()
    """Normalised words of the query, with their variants."""
    is_partial: bool = False
    """Whether part of the catalog did not answer. A note says which."""
    record_id: str = ""
    """The record that a command with no number is about."""
    items_behind: tuple[Item, ...] = ()
    """On a screen that only glances at part of a list, that list: its numbers still hold."""

    @property
    def commands(self) -> tuple[str, ...]:
        return tuple(action.code for action in self.actions)

    @cached_property
    def items(self) -> tuple[Item, ...]:
        """In the order in which they are numbered, from 1."""
        return tuple(item for section in self.sections for item in section.items)


OPENING = Screen(
    "start",
    "What are you looking for?",
    actions=actions(
        *("AUT", "TIL", "NUM", "ABC", "HELP", "QUIT"),
        AUT="author", TIL="title", NUM="call number", ABC="subjects A to Z",
    ),
    default=Action(Answer("GUIDE"), "be guided"),
)  # fmt: skip
"""The same for every catalog, so a front end can show it before the catalog is open."""
