"""Mends misspelled, joined, split and abbreviated words, against this catalog's own words."""

from collections.abc import Iterator
from dataclasses import replace

from knowledge_sources.common.guesses import Guess, Place, abbreviations, guesses, respellings
from knowledge_sources.common.lookups import (
    anywhere,
    has_hits,
    terms_in_use,
    with_initials,
    written_open,
)
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Repair
from metacat.blackboard.wording import repaired
from metacat.text.morphology import is_common_word, is_english, one_edit, root
from metacat.text.normalise import words
from metacat.text.spellings import across_the_atlantic

_SHORTEST_WITHOUT_EVIDENCE = 7
"""A shorter word is one slip from too many others to be read as one the catalog lacks."""


class QueryRepairer:
    name = "query repairer"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        return board.query.texts or None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        repairs = [repair for text in board.query.texts for repair in _believable(text, desk)]
        if repairs:
            evidence = "; ".join(f"{typed} > {read_as}" for typed, read_as in repairs)
            yield Post(replace(board.query, repairs=tuple(repairs)), "repair", evidence)


def _believable(text: str, desk: Desk) -> list[Repair]:
    """Stray keys are each a slip from some word, but those words make no sense together."""
    repairs, typed = list(_repairs(text, desk)), desk.stop_list.content(words(text))
    if len(typed) < 2 or any(has_hits(word, desk) or is_english(word) for word in typed):
        return repairs
    read = desk.stop_list.content(repaired(text, repairs))
    makes_sense = all(map(is_english, read)) or desk.catalog.store.count(anywhere(read, desk))
    return repairs if makes_sense or terms_in_use(read, desk) else []


def _repairs(text: str, desk: Desk) -> Iterator[Repair]:
    done: list[str] = []
    rest, abbreviated = words(text), abbreviations(text)
    while rest:
        place = Place(done, rest, rest[0] in abbreviated)
        guess = _respelling(place, desk) or _usual_spelling(place, desk) or _correction(place, desk)
        if guess:
            yield Repair(" ".join(rest[: guess.replaces]), " ".join(guess.words))
        replaces, read = guess or (1, rest[:1])
        done, rest = [*done, *read], rest[replaces:]


def _respelling(place: Place, desk: Desk) -> Guess | None:
    """Another spelling of the same words is read only where it makes more of a heading."""
    for guess in respellings(place, desk):
        covers = place.fit(guess, desk).covers
        if covers and covers > place.as_typed(desk).covers:
            return guess
    return None


def _usual_spelling(place: Place, desk: Desk) -> Guess | None:
    """LABOUR as LABOR where the catalog prefers that, so that both reach the same headings."""
    known = desk.catalog.lexicon.known({place.word, *across_the_atlantic(place.word)})
    usual = max(known, key=lambda word: word.records, default=None)
    if usual is None or usual.text == place.word or not usual.records:
        return None
    guess = Guess(1, (usual.text,))
    return guess if place.fit(guess, desk).covers >= place.as_typed(desk).covers else None


def _correction(place: Place, desk: Desk) -> Guess | None:
    """A word with hits is never corrected, nor is a see reference or a heading's initials."""
    word = place.word
    is_unused_abbreviation = place.is_abbreviated and not desk.catalog.lexicon.word(word)
    if not is_unused_abbreviation and (
        word in desk.stop_list
        or has_hits(word, desk)
        or (with_initials(word, desk) and not is_common_word(word))
        or place.as_typed(desk).covers
    ):
        return None
    if pieces := written_open(word, desk):
        return Guess(1, pieces)
    if request_word := _request_word_meant(word, desk):
        return Guess(1, (request_word,))
    likeliest = None
    for two_slips in (False, True):
        found = guesses(place, desk, two_slips=two_slips)
        likeliest = likeliest or next(iter(found), None)
        # A guess that completes a heading with the words beside it beats a likelier one.
        best = max(found, key=lambda guess: place.fit(guess, desk).covers, default=None)
        if best and place.fit(best, desk).covers > 1:
            return best
        if is_english(word) and not place.is_abbreviated:
            return None
        if not (likeliest or two_slips) and (ordinary := _ordinary_word_meant(word)):
            return Guess(1, (ordinary,))
        if likeliest and len(place.before) + len(place.rest) == 1:
            break
    return likeliest


def _request_word_meant(word: str, desk: Desk) -> str | None:
    """SOMTHING is no subject, however near it is to one of this catalog's."""
    if len(word) < _SHORTEST_WITHOUT_EVIDENCE or is_english(word):
        return None
    phrases = desk.rules.request_phrases
    return min(one_edit(word).intersection(w for phrase in phrases for w in phrase), default=None)


def _ordinary_word_meant(word: str) -> str | None:
    """One slip from a word that the catalog lacks is likelier than two from one that it has."""
    if len(word) < _SHORTEST_WITHOUT_EVIDENCE or not (word.isalpha() and word.isascii()):
        return None
    return min(filter(root, one_edit(word)), default=None)
