"""The five frames. They never change: a source posts a new one in place of the old."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Literal

from metacat.blackboard.findings import (
    Candidates,
    Closeness,
    Context,
    Demand,
    Facet,
    Filter,
    Intent,
    Listing,
    Match,
    Note,
    Offer,
    Part,
    Piece,
    Reading,
    Repair,
    Ruling,
    Signal,
)
from metacat.catalog.conditions import NOTHING, Clue, Condition, all_of
from metacat.catalog.vocabulary.terms import Term
from metacat.rules import Value

Combination = Literal["rank", "and", "or"]


@dataclass(frozen=True)
class UserModel:
    stated: Mapping[str, Value] = field(default_factory=dict)
    """What the searcher said. The other slots follow from it, by the rules."""
    nickname: str = ""
    date_created: date | None = None
    edu_level: str | None = None
    edu_field: str | None = None
    sessions: int = 0
    subject_familiarity: str = "medium"
    indexing_familiarity: str = "low"
    system_familiarity: str = "low"
    detail: str = "full"


@dataclass(frozen=True)
class TaskModel:
    today: date
    stated: Mapping[str, Value] = field(default_factory=dict)
    purpose: str | None = None
    material: str | None = None
    form_subdivisions: tuple[str, ...] = ()
    wanted: int = 10
    recency: int | None = None
    year_from: int | None = None
    year_to: int | None = None
    recall: str = "medium"
    precision: str = "medium"
    target: int = 15
    cautions: tuple[Note, ...] = ()


@dataclass(frozen=True)
class QueryModel:
    search_terms: tuple[str, ...] = ()
    authors: tuple[str, ...] = ()
    titles: tuple[str, ...] = ()
    call_numbers: tuple[str, ...] = ()
    expression: str = ""
    """A query in the expert language."""
    struck: tuple[str, ...] = ()
    filters: tuple[Filter, ...] = ()
    preferred_reading: str = ""
    """The kind of reading that the searcher asked for, over the judge's head."""
    pieces: tuple[Piece, ...] = ()
    """The search terms between their operators. Empty when they have none."""
    repairs: tuple[Repair, ...] = ()
    intents: tuple[Intent, ...] = ()
    parts: tuple[Part, ...] = ()
    unknown_words: tuple[str, ...] = ()
    advice: tuple[Note, ...] = ()

    @property
    def sought(self) -> tuple[Piece, ...]:
        """What to look for, with or without operators."""
        pieces = self.pieces or tuple(map(Piece, self.search_terms))
        return tuple(piece for piece in pieces if not piece.is_excluded)

    @property
    def texts(self) -> tuple[str, ...]:
        """The plain words among that, which may be repaired."""
        return tuple(piece.text for piece in self.sought if piece.matching == "words")

    @property
    def whole_text(self) -> str:
        """The one line typed, if nothing in it is an operator or has been struck."""
        is_whole = len(self.search_terms) == 1 and not (self.pieces or self.struck)
        return self.search_terms[0] if is_whole else ""


@dataclass(frozen=True)
class IndexTerms:
    matches: Mapping[str, tuple[Match, ...]] = field(default_factory=dict)
    """Headings that stand for the query's parts, by the source that found them."""
    steered_by: tuple[str, ...] = ()
    """The strategy rules that gave the steps for those matches."""
    misfits: frozenset[tuple[Part, Term]] = frozenset()
    """Matches that take a word in a sense that the rest of the query rules out."""
    extra_levels: int = 0
    """How many times the searcher has asked to keep searching."""
    offer: Offer = field(default_factory=Offer)
    browsed: tuple[Term, ...] = ()
    selected: tuple[Term, ...] = ()
    newly_selected: tuple[Term, ...] = ()
    """Those selected since the last offer. They lead the ranking."""
    rejected: tuple[Term, ...] = ()
    combination: Combination = "rank"
    is_ordered: bool = False
    """Whether the order of `selected` is the searcher's own."""
    is_exact: bool = False
    """Whether a selected heading leaves out its subdivided forms."""

    @cached_property
    def all_matches(self) -> tuple[Match, ...]:
        every = (match for matches in self.matches.values() for match in matches)
        return tuple(match for match in every if (match.part, match.term) not in self.misfits)

    @property
    def wider_matches(self) -> tuple[Match, ...]:
        return tuple(match for match in self.all_matches if match.closeness is Closeness.WIDER)

    @property
    def exact_matches(self) -> tuple[Match, ...]:
        return tuple(match for match in self.all_matches if match.closeness is Closeness.SAME)

    @property
    def answering_matches(self) -> tuple[Match, ...]:
        return tuple(match for match in self.all_matches if match.answers_query)


@dataclass(frozen=True)
class Citations:
    selected: tuple[int, ...] = ()
    rejected: tuple[int, ...] = ()
    set_aside: frozenset[int] = frozenset()
    """Judged in an earlier search of this session: kept, but they no longer steer."""
    demand: Demand = field(default_factory=Demand)
    listing: Listing | None = None
    limits: Mapping[str, Condition] = field(default_factory=dict)
    """What a record must meet to be listed at all, by the source that says so."""
    rulings: tuple[Ruling, ...] = ()
    pinned: tuple[int, ...] = ()
    """Allowed records that the library puts first, in this order. They count as answers."""
    hidden: Mapping[int, str] = field(default_factory=dict)
    """Records that one of `limits` keeps out, each with the library's rule that says so."""
    readings: Mapping[str, tuple[Reading, ...]] = field(default_factory=dict)
    """Rival ways to take the query, by the source that sees them."""
    reading: Reading | None = None
    rival: Reading | None = None
    """The runner-up, if it would find anything."""
    matching: Condition = NOTHING
    """The allowed records that answer the whole query."""
    total: int = 0
    clues: tuple[Clue, ...] = ()
    """The query as the index ranks by it. It orders the records beyond the candidates."""
    proposals: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    """Records worth scoring, by the source that proposes them."""
    candidates: Candidates | None = None
    context: Context | None = None
    signals: Mapping[str, Signal] = field(default_factory=dict)
    ranked: Mapping[int, float] = field(default_factory=dict)
    """Scores by record number, best first, without the records already judged."""
    near: frozenset[int] = frozenset()
    """Those of `ranked` that come close, but do not answer the whole query."""
    works: tuple[tuple[int, ...], ...] | None = None
    """The top of `ranked`, with the editions of a work together. One more than was demanded."""
    facets: tuple[Facet, ...] = ()

    @property
    def allowed(self) -> Condition:
        return all_of(self.limits.values())

    @property
    def liked(self) -> tuple[int, ...]:
        return tuple(number for number in self.selected if number not in self.set_aside)

    @property
    def disliked(self) -> tuple[int, ...]:
        return tuple(number for number in self.rejected if number not in self.set_aside)


Frame = UserModel | TaskModel | QueryModel | IndexTerms | Citations
