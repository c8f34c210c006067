"""Other things that a typed word could have meant, and how well each fits its neighbours."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from knowledge_sources.common.lookups import has_hits, terms_in_use
from metacat.blackboard import Desk
from metacat.catalog.vocabulary.terms import Term
from metacat.text.morphology import is_common_word
from metacat.text.normalise import fold
from metacat.text.numerals import other_form

_CONTEXT = 3
_SHORTEST_HALF = 2
_SHORTEST_ABBREVIATION = 3
_ENDS_IN_A_PERIOD = re.compile(r"\b([a-z]{3,})\.(?!\w)")


class Reading(NamedTuple):
    replaces: int
    """How many typed words."""
    words: tuple[str, ...]


class Fit(NamedTuple):
    """The longest run of words around a reading that names headings in use."""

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

    def fit(self, reading: Reading, desk: Desk) -> Fit:
        before, after = self.before[-_CONTEXT:], self.rest[reading.replaces :][:_CONTEXT]
        runs = [
            (*before[start:], *reading.words, *after[:end])
            for start in range(len(before) + 1)
            for end in range(len(after) + 1)
        ]
        for run in sorted(runs, key=len, reverse=True):
            if terms := terms_in_use(run, desk):
                return Fit(len(run) - len(reading.words) + reading.replaces, run, terms)
        return Fit()

    def as_typed(self, desk: Desk) -> Fit:
        return self.fit(Reading(1, (self.word,)), desk)


def abbreviations(text: str) -> set[str]:
    """Words that end in a period and are no whole words."""
    return {word for word in _ENDS_IN_A_PERIOD.findall(fold(text)) if not is_common_word(word)}


def respellings(place: Place, desk: Desk) -> Iterator[Reading]:
    """The same words joined, split, or with their number in another form."""
    rest = place.rest
    if len(rest) > 1 and desk.catalog.lexicon.word(joined := rest[0] + rest[1]):
        yield Reading(2, (joined,))
    for length in (2, 1):
        if len(rest) >= length and (other := other_form(" ".join(rest[:length]))):
            yield Reading(length, tuple(other.split()))
    yield from (Reading(1, halves) for halves in _halves(place.word, desk))


def guesses(place: Place, desk: Desk, *, two_slips: bool = False) -> list[Reading]:
    """Other words altogether, likeliest first."""
    word, lexicon = place.word, desk.catalog.lexicon
    if not (word.isalpha() and word.isascii()):
        return []
    longer = lexicon.abbreviated_by(word) if len(word) >= _SHORTEST_ABBREVIATION else []
    expansions = [Reading(1, (found.text,)) for found in longer]
    if place.is_abbreviated and expansions:
        return expansions
    joined = "".join(place.rest[:2])
    near = lexicon.near_spellings(word, 2 if two_slips else 1)
    return [
        *([Reading(2, (joined,))] if joined != word and has_hits(joined, desk) else []),
        *(Reading(1, (found.text,)) for found in near),
        *(
            Reading(1, halves)
            for halves in _halves(word, desk)
            if all(len(half) > _SHORTEST_HALF and has_hits(half, desk) for half in halves)
        ),
        *expansions,
    ]


def _halves(word: str, desk: Desk) -> list[tuple[str, str]]:
    cuts = range(_SHORTEST_HALF, len(word) - _SHORTEST_HALF + 1)
    pairs = [(word[:cut], word[cut:]) for cut in cuts]
    known = {found.text for found in desk.catalog.lexicon.known(h for pair in pairs for h in pair)}
    return [pair for pair in pairs if known.issuperset(pair)]
