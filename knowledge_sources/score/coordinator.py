"""Partial coordination (Bodoff and Kambil): a subdivision depends on its main heading."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from knowledge_sources.common.features import Features, features_of
from knowledge_sources.common.query_words import QueryWord, query_words
from metacat.blackboard import Blackboard, Desk, Post, Scorer, Signal
from metacat.blackboard.findings import Candidates, Closeness, Context
from metacat.catalog.tokens import Mask, Role

_ABSENT = np.iinfo(np.int32).max


class Coordinator(Scorer):
    """Marks the tokens that are out of context, and rewards a query met in a single heading."""

    name = "coordinator"

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        candidates, mode = board.citations.candidates, desk.rules.text("coordination.mode")
        if not candidates or mode == "post" or not (words := query_words(board, desk)):
            return
        headings = _Headings(words, features_of(candidates, desk))
        is_strict = mode == "pre"
        is_out = headings.out_of_order() if is_strict else headings.without_main()
        is_out &= ~headings.containing(_named_whole(board, is_strict))
        share = 0 if is_strict else desk.rules.number("coordination.out_of_context")
        context = Context(candidates, is_out, share)
        evidence = f"{np.count_nonzero(is_out & headings.is_asked)} matches out of context"
        yield Post(replace(board.citations, context=context), mode, evidence)
        yield from super().run(board, desk)

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        context = board.citations.context
        words = query_words(board, desk)
        texts = {word.text for word in words}
        if sum(not texts.isdisjoint(part.words) for part in board.query.parts) < 2 or not context:
            return None
        headings = _Headings(words, features_of(candidates, desk))
        chosen = headings.holding_all(~context.is_out)
        # Such a heading may have none of the words, and it gives its own reason.
        meant = {i for m in board.terms.answering_matches for i in m.term.ids}

        def explain(row: int) -> Iterator[str]:
            tokens, span = candidates.tokens, candidates.tokens.span(row)
            ids = tokens.value[span][chosen[span] & tokens.is_term[span]].tolist()
            if meant.isdisjoint(ids):
                for term in desk.vocabulary.with_ids(ids[-1:]):
                    yield f"all your words meet in one heading, {term.label}"

        gain = desk.rules.number("coordination.one_heading")
        return Signal(np.where(candidates.tokens.rows_with(chosen), gain, 0), explain)


def _named_whole(board: Blackboard, is_strict: bool) -> list[int]:
    """Headings that the searcher chose or named, which no context can be missing from.

    Outside strict order, a phrase such as CIVIL WAR names the subdivision that holds it.
    """
    phrases = [] if is_strict else [part for part in board.query.parts if len(part.words) > 1]
    holding = (m for m in board.terms.all_matches if m.part in phrases)
    matches = (*board.terms.exact_matches, *(m for m in holding if m.closeness is Closeness.NEAR))
    named = (match.term for match in matches if match.term.is_subdivided)
    return [term_id for term in (*named, *board.terms.selected) for term_id in term.ids]


class _Headings:
    """Where the query's words fall in the candidates' headings. Masks are over all tokens."""

    def __init__(self, words: list[QueryWord], features: Features) -> None:
        self._tokens = tokens = features.tokens
        self._is_subdivision = tokens.playing(Role.SUBDIVISION, Role.SUBDIVIDED_TERM)
        self._inside = self._is_subdivision | tokens.playing(Role.MAIN, Role.TERM, Role.MAJOR_TERM)
        chosen = np.flatnonzero(self._inside)
        families, values = features.token_family[chosen], tokens.value[chosen]
        main_ids = np.where(tokens.opens_heading[chosen], values, -1)
        self._answering = [chosen[_answers(word, families, main_ids)] for word in words]
        self.is_asked = np.zeros(len(tokens.row), np.bool_)
        self.is_asked[np.concatenate(self._answering)] = True

    def containing(self, term_ids: list[int]) -> Mask:
        return self._around(self._tokens.tokens_of(term_ids))

    def without_main(self) -> Mask:
        asked_mains = np.flatnonzero(self.is_asked & ~self._is_subdivision)
        return self._is_subdivision & ~self._around(asked_mains)

    def out_of_order(self) -> Mask:
        """Subdivisions that the query does not reach by naming each part before them in turn."""
        part = np.cumsum(self._tokens.is_term)
        place = np.full(part[-1] + 1, _ABSENT)
        for number, chosen in enumerate(self._answering):
            np.minimum.at(place, part[chosen], number)
        before = np.roll(place, 1)
        breaks = np.cumsum((before == _ABSENT) | (before > place))
        return self._is_subdivision & (breaks[part] > breaks[part[self._tokens.heading]])

    def holding_all(self, counts: Mask) -> Mask:
        each = (self._around(chosen[counts[chosen]]) for chosen in self._answering)
        return reduce(np.logical_and, each)

    def _around(self, chosen: NDArray[np.intp]) -> Mask:
        """Every token of the headings that have one of these."""
        marked = np.zeros(len(self._inside), np.bool_)
        marked[self._tokens.heading[chosen]] = True
        return marked[self._tokens.heading] & self._inside


def _answers(word: QueryWord, families: NDArray[np.int32], main_ids: NDArray[np.int32]) -> Mask:
    ids = [term_id for match in word.matches for term_id in match.term.ids]
    is_word: Mask = families == (word.family or -1)
    return is_word | np.isin(main_ids, ids) if ids else is_word
