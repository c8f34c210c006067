"""Other things that a typed word could have meant, and how well each fits its neighbours."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from knowledge_sources.common.lookups import has_hits, in_pieces, terms_in_use
from metacat.blackboard import Desk
from metacat.catalog.vocabulary.terms import Term
from metacat.text.morphology import is_common_word, is_english
from metacat.text.normalise import fold
from metacat.text.numerals import other_forms

_CONTEXT = 3
_SHORTEST_HALF = 2
_SHORTEST_ABBREVIATION = 3
_NUMBERED = re.compile(r"([a-z]+)(\d)")
_SHORT_WORD, _STRAY_USES = 5, 3
_ENDS_IN_A_PERIOD = re.compile(r"\b([a-z]{3,})\.(?!\w)")


class Guess(NamedTuple):
    replaces: int
    """How many typed words."""
    words: tuple[str, ...]


class Fit(NamedTuple):
    """The longest run of words around a guess that names headings in use."""

    covers: int = 0
    """How many typed words."""
    run: tuple[str, ...] = ()
    terms: tuple[Term, ...] = ()


class Place(NamedTuple):
    """A word of the query, with those on either side."""

    before: Sequence[str]
    rest: Sequence[str]
    is_abbreviated: bool = False

    @property
    def word(self) -> str:
        return self.rest[0]

    def fit(self, guess: Guess, desk: Desk) -> Fit:
        before, after = self.before[-_CONTEXT:], self.rest[guess.replaces :][:_CONTEXT]
        runs = [
            (*before[start:], *guess.words, *after[:end])
            for start in range(len(before) + 1)
            for end in range(len(after) + 1)
        ]
        for run in sorted(runs, key=len, reverse=True):
            if terms := terms_in_use(run, desk):
                return Fit(len(run) - len(guess.words) + guess.replaces, run, terms)
        return Fit()

    def as_typed(self, desk: Desk) -> Fit:
        return self.fit(Guess(1, (self.word,)), desk)


def abbreviations(text: str) -> set[str]:
    """Words that end in a period and are no whole words."""
    return {word for word in _ENDS_IN_A_PERIOD.findall(fold(text)) if not is_common_word(word)}


def respellings(place: Place, desk: Desk) -> Iterator[Guess]:
    """The same words joined, split, or with their number in another form."""
    rest = place.rest
    if len(rest) > 1 and desk.catalog.lexicon.word(joined := rest[0] + rest[1]):
        yield Guess(2, (joined,))
    for length in (2, 1):
        for other in other_forms(" ".join(rest[:length])) if len(rest) >= length else ():
            yield Guess(length, tuple(other.split()))
    if numbered := _NUMBERED.fullmatch(place.word):
        yield from (Guess(1, (numbered[1] + other,)) for other in other_forms(numbered[2]))
    yield from (Guess(1, halves) for halves in in_pieces(place.word, desk))


def guesses(place: Place, desk: Desk, *, two_slips: bool = False) -> list[Guess]:
    """Other words altogether, likeliest first."""
    word, lexicon = place.word, desk.catalog.lexicon
    if not (word.isalpha() and word.isascii()):
        return []
    longer = lexicon.abbreviated_by(word) if len(word) >= _SHORTEST_ABBREVIATION else []
    expansions = [Guess(1, (found.text,)) for found in longer]
    if place.is_abbreviated and expansions:
        return expansions
    joined = "".join(place.rest[:2])
    near = lexicon.near_spellings(word, 2 if two_slips else 1)
    if len(word) <= _SHORT_WORD:  # one slip from a great many strays
        near = [w for w in near if not 0 < w.records <= _STRAY_USES or is_english(w.text)]
    return [
        *([Guess(2, (joined,))] if joined != word and has_hits(joined, desk) else []),
        *(Guess(1, (found.text,)) for found in near),
        *(
            Guess(1, halves)
            for halves in in_pieces(word, desk)
            if all(len(half) > _SHORTEST_HALF and has_hits(half, desk) for half in halves)
        ),
        *expansions,
    ]
