"""Finds the phrases of a library's rules in the search on the board."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from metacat.blackboard.board import Blackboard
from metacat.blackboard.desk import Desk
from metacat.blackboard.longer_names import is_in_capitals, longer_name
from metacat.blackboard.wording import repaired
from metacat.rules.phrases import is_acronym, places
from metacat.text.normalise import words


class Text(NamedTuple):
    """Something that says what a search is about."""

    written: str
    words: tuple[str, ...]
    is_heading: bool = False
    reached_from: tuple[str, ...] = ()
    """The typed words that led to a heading."""


class Mention(NamedTuple):
    phrase: str
    text: Text
    inside: str = ""
    """The name of something else that the phrase is only a part of here."""


def typed_texts(board: Blackboard) -> tuple[Text, ...]:
    """What the searcher asks for, as repaired. Nothing that is excluded or struck counts."""
    query = board.query
    struck = {word for part in query.struck for word in part.split()}
    return tuple(
        Text(piece.text, tuple(w for w in repaired(piece.text, query.repairs) if w not in struck))
        for piece in query.sought
    )


def topic_texts(board: Blackboard) -> tuple[Text, ...]:
    """What was typed, the headings that say the same, and those that the searcher chose."""
    headings = [(match.term.label, match.part.words) for match in board.terms.exact_matches]
    headings += [(term.label, ()) for term in board.terms.selected]
    reached = (Text(label, tuple(words(label)), True, typed) for label, typed in headings)
    return (*typed_texts(board), *reached)


def mentions(
    phrases: Iterable[str], texts: Sequence[Text], desk: Desk, headings: Sequence[str] = ()
) -> Iterator[Mention]:
    """`headings` say what the phrases mean. Without them, each means the heading that it names."""
    for phrase in phrases:
        for text in texts:
            # Typed words are judged where they stand, and not again in a heading that they found.
            plural = [f"{word}s" for word in text.reached_from]
            if places(phrase, text.reached_from) or places(phrase, plural):
                continue
            for place in places(phrase, text.words):
                yield Mention(phrase, text, _inside(phrase, text, place, headings, desk))


def _inside(phrase: str, text: Text, place: slice, headings: Sequence[str], desk: Desk) -> str:
    # Capitals settle it for an acronym, unless the whole text is in them.
    if is_acronym(phrase) and not text.written.isupper():
        if is_in_capitals(phrase, text.written):
            return ""
        if text.is_heading:
            return text.written
    named = [term for label in headings or [phrase] for term in desk.terms_for(label)]
    meant = [term for term in named if term.records] or named
    return longer_name(phrase, text.words, place, meant, desk)


def is_about(topics: Iterable[str], texts: Sequence[Text], desk: Desk) -> bool:
    return any(not found.inside for found in mentions(topics, texts, desk))
