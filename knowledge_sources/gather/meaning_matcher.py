"""Finds a part's headings by word vectors, where its words found none: "kids" reaches Children."""

from collections.abc import Iterator, Sequence

from knowledge_sources.common.further_matches import adding, parts_and_their_headings
from knowledge_sources.common.nearness import only_spelled_alike
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Closeness, Match, Part
from metacat.text.embedding import unit
from metacat.text.morphology import is_english
from metacat.text.normalise import words

_NEAREST_CONSIDERED = 15
_MOST_PARTS = 3
"""A longer question has words enough to match on."""


class MeaningMatcher:
    name = "meaning matcher"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        return parts_and_their_headings(board)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        parts, found = board.query.parts, board.terms.all_matches
        settled = {match.part for match in found if _settles(match)}
        unsettled = [p for p in parts if p not in settled and not p.person]
        matches = [m for p in unsettled if len(parts) <= _MOST_PARTS for m in _alike(p, desk)]
        yield from adding(matches, self.name, board)


def _settles(match: Match) -> bool:
    """A heading may hold one word by chance, but hardly several."""
    return match.closeness >= (Closeness.NEAR if len(match.part.words) > 1 else Closeness.SAME)


def _alike(part: Part, desk: Desk) -> list[Match]:
    """Headings like the whole part or, failing that, like each of its words that none has."""
    typed = desk.stop_list.content(part.words)
    found = _like_words(typed, part, desk)
    if found or len(typed) == 1:
        return found
    strangers = [word for word in typed if not desk.vocabulary.containing(1, words=[word])]
    return [match for word in strangers for match in _like_words([word], part, desk)]


def _like_words(typed: Sequence[str], part: Part, desk: Desk) -> list[Match]:
    if not all(map(is_english, typed)):
        return []  # the vector of a non-word is only the sum of its spelling
    direction = unit(desk.catalog.lexicon.vectors(typed).sum(axis=0))
    terms = [
        term
        for term, cosine in desk.vocabulary.nearest(direction, _NEAREST_CONSIDERED)
        if cosine >= desk.rules.number("meaning.heading_cosine")
        and _says_the_same(typed, desk.stop_list.content(words(term.label)), desk)
    ]
    return [
        Match(
            term,
            part,
            Closeness.ALIKE,
            "meaning",
            part.explained(f"{term.label} is close in meaning"),
        )
        for term in terms[: desk.rules.count("meaning.headings")]
    ]


def _says_the_same(typed: Sequence[str], heading: Sequence[str], desk: Desk) -> bool:
    """Each typed word that the heading lacks has a counterpart there, in more than spelling."""
    family, lexicon = desk.suffixer.family, desk.catalog.lexicon
    ours = [word for word in typed if family(word) not in map(family, heading)]
    theirs = [word for word in heading if family(word) not in map(family, typed)]
    if not ours or not theirs:
        return False
    if any(only_spelled_alike(one, other, desk) for one in ours for other in theirs):
        return False
    cosines = unit(lexicon.vectors(ours)) @ unit(lexicon.vectors(theirs)).T
    least = desk.rules.number("meaning.word_cosine")
    # The heading may add a little, as Older people does to ELDERLY, but not Thin films to MOVIES.
    return bool(cosines.max(axis=1).min() >= least and cosines.max(axis=0).min() >= least / 2)
