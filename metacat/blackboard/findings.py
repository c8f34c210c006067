"""The values that knowledge sources write into the frames' slots."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, NamedTuple

from metacat.blackboard.sharing import Sharing
from metacat.catalog.conditions import Condition
from metacat.catalog.tokens import Mask, RecordTokens, Scores
from metacat.catalog.vocabulary.terms import Term


class Note(NamedTuple):
    """A sentence for the searcher."""

    text: str
    kind: Literal["info", "warning", "advice"] = "info"


class Repair(NamedTuple):
    typed: str
    read_as: str


class Name(NamedTuple):
    surname: str
    given: tuple[str, ...] = ()


class Part(NamedTuple):
    """One concept of a query, in normalised words."""

    words: tuple[str, ...]
    person: Name | None = None
    typed: str = ""
    """The words before they were repaired, if they were."""

    @property
    def text(self) -> str:
        return " ".join(self.words)

    def explained(self, relation: str) -> str:
        return f"you typed “{self.typed or self.text}”; {relation}"


class Closeness(IntEnum):
    """How nearly a heading says what was typed."""

    WIDER = 0
    """Broader or related, and added for want of records."""
    LOOSE = 1
    """Shares a word, or was found on records that do."""
    ALIKE = 2
    """Close in meaning."""
    NEAR = 3
    """Holds all the words, or is narrower."""
    SAME = 4


class Match(NamedTuple):
    term: Term
    part: Part
    closeness: Closeness
    step: str
    reason: str
    is_narrower: bool = False
    """Whether it stands for the part only as a narrower term of another match."""


class Group(NamedTuple):
    """Headings offered together. The browser's concept groups name their `sources`."""

    terms: tuple[Term, ...]
    sources: tuple[Term, ...] = ()


class Offer(NamedTuple):
    """The headings that one engine puts before the searcher."""

    title: str = ""
    groups: tuple[Group, ...] = ()
    answers_query: bool = False
    """Whether these are the first headings found for the searcher's own words."""

    @property
    def terms(self) -> tuple[Term, ...]:
        return tuple(term for group in self.groups for term in group.terms)


class Filter(NamedTuple):
    label: str
    condition: Condition


class Listing(NamedTuple):
    """An exact answer, already in order: known items, or an expert query's set."""

    title: str
    scores: Mapping[int, float]
    """By record number, best first. It may stop short of the condition's whole set."""
    condition: Condition
    cautions: tuple[Note, ...] = ()


class Ruling(NamedTuple):
    """What the library's own staff have said of a query word in some records."""

    word: str
    numbers: frozenset[int]
    counts: bool
    """Whether those records have the word or lack it, whatever their text says."""
    reason: str


class Demand(NamedTuple):
    """How much of the result a front end has asked to see."""

    records: int = 0
    works: int = 0
    facets: bool = False


class Facet(NamedTuple):
    """A limit that would cut the result down, with the number of records that it would leave."""

    group: str
    kind: str
    value: str
    """With `kind`, what `limits.limit_for` takes."""
    label: str
    records: int


class Candidates(Sharing):
    """The few hundred records that are scored. Each has a row in every signal."""

    def __init__(self, tokens: RecordTokens) -> None:
        self.tokens = tokens
        self.numbers = tokens.numbers
        self.row_of = tokens.row_of

    def __len__(self) -> int:
        return len(self.numbers)


@dataclass(frozen=True, eq=False)
class Context:
    """Which of the candidates' tokens this query meets out of their context."""

    candidates: Candidates
    is_out: Mask
    share: float
    """What such a token still counts for."""


@dataclass(frozen=True, eq=False)
class Signal:
    """One source's opinion of every candidate. A record's rank is the sum of these."""

    scores: Scores
    explain: Callable[[int], Iterable[str]] = field(default=lambda row: ())
    """Given a candidate's row, the reasons for its score in a searcher's words."""
