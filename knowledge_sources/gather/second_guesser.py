"""Offers what else a doubtful word might mean, without changing how the query was read."""

from collections.abc import Iterator

from knowledge_sources.common.further_matches import adding, parts_and_their_headings
from knowledge_sources.common.guesses import Fit, Place, abbreviations, guesses
from knowledge_sources.common.lookups import terms_in_use, with_initials
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Closeness, Match, Part
from metacat.catalog.vocabulary.terms import Term
from metacat.text.morphology import is_common_word, is_english
from metacat.text.normalise import words

_MOST_PARTS = 4
_MOST_GUESSES = 3
_STRAY_USES = 3
"""A non-word in so few records is as likely a cataloger's slip as the searcher's meaning."""


class SecondGuesser:
    name = "second guesser"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        return parts_and_their_headings(board)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        guessed = _guesses(board, desk) if _is_worth_guessing(board) else ()
        known = {m.term for m in board.terms.exact_matches}
        matches = [
            Match(term, part, Closeness.GUESSED, "second guess", f"you typed “{typed}”; {relation}")
            for typed, part, term, relation in guessed
            if term not in known
        ]
        yield from adding(matches, self.name, board)


def _is_worth_guessing(board: Blackboard) -> bool:
    """Not for a long question, nor for several words that are all unknown."""
    query = board.query
    are_stray_keys = 1 < len(query.unknown_words) == sum(len(part.words) for part in query.parts)
    return len(query.parts) <= _MOST_PARTS and not are_stray_keys


def _guesses(board: Blackboard, desk: Desk) -> Iterator[tuple[str, Part, Term, str]]:
    query = board.query
    read_as = {typed: read.split()[0] for typed, read in query.repairs}
    for text in query.texts:
        typed, abbreviated = words(text), abbreviations(text)
        for index, word in enumerate(typed):
            part = next((p for p in query.parts if read_as.get(word, word) in p.words), None)
            if part is None or word in desk.stop_list:
                continue
            if _may_be_initials(word, text, board):
                for term in with_initials(word, desk)[:_MOST_GUESSES]:
                    yield word, part, term, f"those are the initials of {term.label}"
            place = Place(typed[:index], typed[index:], word in abbreviated)
            for fit in _other_readings(place, desk) if _is_doubtful(place, desk) else ():
                yield word, part, fit.terms[0], f"you may have meant {fit.terms[0].label}"
    for part in query.parts if len(query.parts) == 1 else ():
        for term in _in_the_other_number(part, desk):
            yield part.text, part, term, f"the catalog also says {term.label}"


def _may_be_initials(word: str, text: str, board: Blackboard) -> bool:
    """A word alone, or the only one that no record has. Among several such it is a stray key."""
    if len(words(text)) == 1:
        return text.isupper() or not is_common_word(word)
    return board.query.unknown_words == (word,) and not is_common_word(word)


def _is_doubtful(place: Place, desk: Desk) -> bool:
    known = desk.catalog.lexicon.word(place.word)
    is_rare = known is None or known.records <= _STRAY_USES
    return place.is_abbreviated or (is_rare and not is_english(place.word))


def _other_readings(place: Place, desk: Desk) -> list[Fit]:
    fits = [place.fit(reading, desk) for reading in guesses(place, desk)]
    most = max([1, place.as_typed(desk).covers, *(fit.covers for fit in fits)])
    best = {fit.terms[0]: fit for fit in fits if fit.covers == most}
    return sorted(best.values(), key=lambda fit: -fit.terms[0].records)[:_MOST_GUESSES]


def _in_the_other_number(part: Part, desk: Desk) -> Iterator[Term]:
    """Revolutions, when the very word REVOLUTION is a heading too."""
    *opening, last = part.words
    for other in (f"{last}s", last.removesuffix("s")):
        if other != last and desk.thesaurus.entries([*opening, other]):
            yield from terms_in_use((*opening, other), desk)[:1]
