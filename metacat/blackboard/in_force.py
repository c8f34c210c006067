"""The desk for one session: with only the rules for its day, its searcher and its query."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import lru_cache

from metacat.blackboard.board import Blackboard
from metacat.blackboard.desk import Desk
from metacat.blackboard.mentions import Text, mentions, typed_texts
from metacat.rules import SeeReference, Value
from metacat.text.morphology import roots
from metacat.text.normalise import words

_SITUATIONS_KEPT = 128
_DESKS_KEPT = 16

Answers = tuple[tuple[str, Value], ...]


def desk_for(board: Blackboard, desk: Desk) -> Desk:
    """Sessions that have the same rules in force get the same desk, and share its caches."""
    texts = typed_texts(board) if desk.rules.see_references else ()
    answers = tuple(stated(board).items())
    dormant = desk.shared(_remembering_dormant)(board.task.today, answers, texts)
    return desk.shared(_remembering_desks)(dormant) if dormant else desk


def stated(board: Blackboard) -> dict[str, Value]:
    """All that the searcher has said about themselves and their task."""
    return {**board.user.stated, **board.task.stated}


def _remembering_dormant(desk: Desk) -> Callable[[date, Answers, tuple[Text, ...]], frozenset[str]]:
    @lru_cache(_SITUATIONS_KEPT)
    def dormant(day: date, answers: Answers, texts: tuple[Text, ...]) -> frozenset[str]:
        rules = desk.rules.on(day)
        return rules.dormant.union(rules.not_for(dict(answers)), _misleading(texts, desk))

    return dormant


def _remembering_desks(desk: Desk) -> Callable[[frozenset[str]], Desk]:
    @lru_cache(_DESKS_KEPT)
    def without(names: frozenset[str]) -> Desk:
        rules = desk.rules.without(names)
        return replace(desk, rules=rules, thesaurus=desk.thesaurus.under(rules))

    return without


def _misleading(texts: tuple[Text, ...], desk: Desk) -> Iterator[str]:
    """The synonyms that the query has only inside longer names."""
    typed = {roots([word]) for text in texts for word in text.words}
    for synonym in {s for root in typed for s in desk.shared(_by_first_root).get(root, ())}:
        found = list(mentions(synonym.typed, texts, desk, synonym.headings))
        if found and all(mention.inside for mention in found):
            yield synonym.rule


def _by_first_root(desk: Desk) -> dict[str, list[SeeReference]]:
    synonyms: dict[str, list[SeeReference]] = {}
    for synonym in desk.rules.see_references:
        for phrase in synonym.typed:
            synonyms.setdefault(roots(words(phrase)[:1]), []).append(synonym)
    return synonyms
