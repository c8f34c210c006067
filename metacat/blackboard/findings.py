"""The values that knowledge sources write into the frames' slots."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from types import MappingProxyType
from typing import Literal, NamedTuple

from metacat.blackboard.sharing import Sharing
from metacat.catalog.conditions import Condition
from metacat.catalog.tokens import Mask, RecordTokens, Scores
from metacat.catalog.vocabulary.terms import Term


class Note(NamedTuple):
    """A sentence for the searcher."""

    text: str
    kind: Literal["info", "warning", "advice", "reading"] = "info"
    """A `reading` note only restates what a screen also gives as data."""


class Repair(NamedTuple):
    typed: str
    read_as: str


class Name(NamedTuple):
    surname: str
    given: tuple[str, ...] = ()


Matching = Literal["words", "phrase", "prefix"]


class Piece(NamedTuple):
    """A stretch of what was typed, between operators."""

    text: str
    matching: Matching = "words"
    is_excluded: bool = False
    follows_or: bool = False


class Intent(NamedTuple):
    """Words that ask for a form or an audience, and not for a subject."""

    typed: str
    label: str
    condition: Condition


class Part(NamedTuple):
    """One concept of a query, in normalised words."""

    words: tuple[str, ...]
    person: Name | None = None
    typed: str = ""
    """The words before they were repaired, if they were."""
    matching: Matching = "words"
    follows_or: bool = False
    """Whether it is an alternative to the part before it."""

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
    GUESSED = 2
    """What a doubtful word may have meant."""
    ALIKE = 3
    """Close in meaning."""
    NEAR = 4
    """Holds all the words, or is narrower."""
    SAME = 5


class Match(NamedTuple):
    term: Term
    part: Part
    closeness: Closeness
    step: str
    reason: str
    is_narrower: bool = False
    """Whether it stands for the part only as a narrower term of another match."""
    answers_query: bool = False
    """Whether its records answer the whole query, whatever words they have."""
    nearness: float = 0
    """To the whole query in meaning, as a cosine. 0 if no model has judged it."""
    lift: float = 0
    """From 0 to 1: how much its records gain for that nearness."""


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


TOPIC = "topic"
READING_KINDS = (
    TOPIC,
    "title",
    "name",
    "name and title",
    "name and topic",
    "reference",
    "identifier",
)


class Reading(NamedTuple):
    """One way to take the whole query. The judge chooses between them."""

    kind: str
    """One of READING_KINDS."""
    label: str
    """What it would find, as in "works by Twain, Mark"."""
    condition: Condition
    strength: float
    """From 0 to 1: how well the catalog bears it out. A topic with little evidence has 0.5."""
    fits: Mapping[int, float] = MappingProxyType({})
    """Its best records by number, each with how well it fits, from 0 to 1."""
    reason: str = ""
    leads_anyway: bool = False
    """Whether its best record should come first even under the reading `topic`."""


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

    def __init__(self, tokens: RecordTokens, answering: Iterable[int] = ()) -> None:
        self.tokens = tokens
        self.numbers = tokens.numbers
        self.row_of = tokens.row_of
        self.answering = frozenset(answering) & self.row_of.keys()
        """The numbers of those that answer the whole query."""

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
