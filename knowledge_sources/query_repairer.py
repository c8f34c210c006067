"""Mends misspelled, joined, split and abbreviated words, against this catalog's own words."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from knowledge_sources.lookups import has_hits, leads_to_records, spelled_by
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Repair
from metacat.text.morphology import is_english
from metacat.text.normalise import words
from metacat.text.numerals import other_form

_CONTEXT = 3
_SHORTEST_HALF = 2
_SHORTEST_ABBREVIATION = 3


class QueryRepairer:
    name = "query repairer"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        return board.query.search_terms or None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        repairs = [r for text in board.query.search_terms for r in _repairs(words(text), desk)]
        if repairs:
            evidence = "; ".join(f"{typed} > {read_as}" for typed, read_as in repairs)
            yield Post(replace(board.query, repairs=tuple(repairs)), "repair", evidence)


def _repairs(typed: list[str], desk: Desk) -> Iterator[Repair]:
    done: list[str] = []
    while typed:
        length, read_as = _best_reading(done[-_CONTEXT:], typed, desk)
        if read_as != typed[:length]:
            yield Repair(" ".join(typed[:length]), " ".join(read_as))
        done, typed = done + read_as, typed[length:]


def _best_reading(before: list[str], rest: list[str], desk: Desk) -> tuple[int, list[str]]:
    """How many of the next words to take, and what to read for them."""
    word = rest[0]

    def heading_length(length: int, reading: Sequence[str]) -> int:
        return _longest_heading(before, reading, rest[length : length + _CONTEXT], desk)

    # Another spelling of the same words is read only where it makes more of a heading.
    for length, reading in _respellings(rest, desk):
        covered = heading_length(length, reading)
        if covered and covered - len(reading) + length > heading_length(1, [word]):
            return length, reading
    if not _is_stranger(word, desk) or heading_length(1, [word]):
        return 1, [word]
    guesses = list(_guesses(rest, desk))
    # Guesses come likeliest first; one that completes a heading with its neighbours wins.
    completing = max(guesses, key=lambda g: heading_length(*g) - len(g[1]), default=(1, [word]))
    if heading_length(*completing) > len(completing[1]):
        return completing
    return (1, [word]) if is_english(word) or not guesses else guesses[0]


def _is_stranger(word: str, desk: Desk) -> bool:
    """A word with hits is never corrected, nor are the initials of a heading."""
    return not (has_hits(word, desk) or word in desk.stop_list or spelled_by(word, desk))


def _respellings(rest: list[str], desk: Desk) -> Iterator[tuple[int, list[str]]]:
    word, known = rest[0], desk.catalog.lexicon.word
    if len(rest) > 1 and known(joined := word + rest[1]):
        yield 2, [joined]
    for length in (2, 1):
        if len(rest) >= length and (other := other_form(" ".join(rest[:length]))):
            yield length, other.split()
    for halves in _halves(word, desk):
        yield 1, halves


def _guesses(rest: list[str], desk: Desk) -> Iterator[tuple[int, list[str]]]:
    word, lexicon = rest[0], desk.catalog.lexicon
    if not word.isalpha():
        return
    if len(rest) > 1 and has_hits(joined := word + rest[1], desk):
        yield 2, [joined]
    for near in lexicon.near_spellings(word):
        yield 1, [near.text]
    for halves in _halves(word, desk):
        if all(has_hits(half, desk) and len(half) > _SHORTEST_HALF for half in halves):
            yield 1, halves
    if len(word) >= _SHORTEST_ABBREVIATION:
        for longer in lexicon.abbreviated_by(word):
            yield 1, [longer.text]


def _halves(word: str, desk: Desk) -> list[list[str]]:
    cuts = range(_SHORTEST_HALF, len(word) - _SHORTEST_HALF + 1)
    pairs = [[word[:cut], word[cut:]] for cut in cuts]
    known = {found.text for found in desk.catalog.lexicon.known(h for pair in pairs for h in pair)}
    return [pair for pair in pairs if known.issuperset(pair)]


def _longest_heading(
    before: Sequence[str], middle: Sequence[str], after: Sequence[str], desk: Desk
) -> int:
    """The length of the longest run of words around `middle` that names a heading in use."""
    runs = [
        [*before[start:], *middle, *after[:end]]
        for start in range(len(before) + 1)
        for end in range(len(after) + 1)
    ]
    runs.sort(key=len, reverse=True)
    return next((len(run) for run in runs if leads_to_records(run, desk)), 0)
