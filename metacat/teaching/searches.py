"""Runs one search on the real session, as any kind of searcher and on any day."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date
from typing import NamedTuple

from metacat.control.screen import Answer, HeadingItem, RecordItem, Screen
from metacat.control.session import Session
from metacat.control.sources import SourceSet
from metacat.errors import QueryError
from metacat.recording.outcomes import observe
from metacat.rules import Rulebook
from metacat.rules.conditions import OneOf
from metacat.rules.local import tested
from metacat.rules.model import Rule
from metacat.rules.slots import shown
from metacat.rules.vocabulary import SEARCHER

Searcher = tuple[tuple[str, str], ...]
"""Slots, each with what the searcher answered."""


class Search(NamedTuple):
    answer: Answer
    searcher: Searcher = ()
    day: date | None = None
    """None is today."""

    @classmethod
    def of(cls, typed: str, searcher: Searcher = (), day: date | None = None) -> "Search":
        return cls(Answer("FIND", " ".join(typed.split())), tuple(sorted(searcher)), day)

    @property
    def is_typed(self) -> bool:
        """Whether it is words in the search box, and no command."""
        return self.answer == Answer("FIND", self.answer.text)

    @property
    def words(self) -> str:
        answer = self.answer
        parts = (answer.command, answer.name, answer.text, *answer.headings)
        return answer.text if self.is_typed else " ".join(filter(None, parts))

    def __str__(self) -> str:
        who = ", ".join(f"{slot}: {value}" for slot, value in self.searcher)
        return f"{self.words} ({who})" if who else self.words


class Showing(NamedTuple):
    """What a search's first screen holds, without its wording."""

    total: int = 0
    records: tuple[str, ...] = ()
    headings: tuple[str, ...] = ()
    advice: tuple[str, ...] = ()


def suited_to(rule: Rule, rulebook: Rulebook, search: Search) -> Search:
    """The search, with words, answers and a day on which the rule fires where it gives none."""
    phrases = (text for slot in ("typed", "topic", "heading") for text in tested(rule, slot))
    answer = search.answer if search.words else Answer("FIND", next(phrases, ""))
    tests = rule.when if rule.kind == SEARCHER else rulebook.searcher_tests(rule)
    answers = {
        test.slot: shown(test.values[0])
        for test in tests
        if isinstance(test, OneOf) and None not in test.values
    }
    first = rule.period.first
    day = search.day or (first if first and first > date.today() else None)
    return Search(answer, tuple(sorted((answers | dict(search.searcher)).items())), day)


@contextmanager
def session_after(search: Search, sources: SourceSet) -> Iterator[Session]:
    """A session at the search's first screen."""
    with closing(Session(sources, today=search.day)) as session:
        for slot, value in search.searcher:
            # With the slot as the answer's name, a wrong value would be taken for a topic.
            session.send(Answer("SET", f"{slot} {value}"))
        session.send(search.answer)
        _ = session.screen
        yield session


def screen_of(search: Search, sources: SourceSet) -> Screen:
    with session_after(search, sources) as session:
        return session.screen


def showing_of(search: Search, sources: SourceSet) -> Showing:
    """A search that can no longer be made shows nothing."""
    try:
        with session_after(search, sources) as session:
            seen = observe(session)
            read_as = (part.read_as for part in session.screen.ingredients if part.read_as)
            headings = tuple(dict.fromkeys((*read_as, *seen.headings)))
            return Showing(session.board.citations.total, seen.records, headings, seen.advice)
    except QueryError:
        return Showing()


class Showings:
    """What searches show under one set of rules, remembered until another is asked about."""

    def __init__(self, rules: object = None) -> None:
        self._holds_for = rules, date.today()
        self._known: dict[Search, Showing] = {}

    def of(self, search: Search, sources: SourceSet, rules: object) -> Showing:
        if not self.is_about(rules):
            self._holds_for, self._known = (rules, date.today()), {}
        if search not in self._known:
            self._known[search] = showing_of(search, sources)
        return self._known[search]

    def is_about(self, rules: object) -> bool:
        return self._holds_for == (rules, date.today())

    def carried_to(self, rules: object) -> "Showings":
        carried = Showings(rules)
        carried._known = dict(self._known)
        return carried


def records_on(screen: Screen) -> list[RecordItem]:
    return [item for item in screen.items if isinstance(item, RecordItem)]


def headings_on(screen: Screen) -> list[HeadingItem]:
    return [item for item in screen.items if isinstance(item, HeadingItem)]
