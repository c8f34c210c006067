"""Scores how much of the query a record has: by word, by matched heading, or by a near word."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from knowledge_sources.common.features import Features, features_of, scaled
from knowledge_sources.common.query_words import QueryWord
from knowledge_sources.score.evidence import Evidence, gather_evidence
from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import Candidates, Ruling
from metacat.blackboard.wording import all_quoted
from metacat.catalog.tokens import Role

_PLACES = {
    Role.TITLE: "the title", Role.MAIN: "its headings", Role.SUBDIVISION: "its headings",
    Role.KEYWORD: "its keywords", Role.SUMMARY: "the summary", Role.AUTHOR: "an author's name",
    Role.OTHER_TITLE: "another of its titles", Role.FORM: "its type",
}  # fmt: skip


class WordScorer(Scorer):
    name = "word scorer"

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        features = features_of(candidates, desk)
        if not (evidence := gather_evidence(features, board, desk)):
            return None
        score = scaled(np.sum([found.word.weight * found.best for found in evidence], axis=0))
        has_all = np.min([found.presence for found in evidence], axis=0)
        has_title = np.all([found.in_title for found in evidence], axis=0)
        score += desk.rules.number("ranking.whole_query_in_title") * has_title * has_all
        rulings = board.citations.rulings
        return Signal(score, partial(_explain, evidence, features, rulings, desk))


def _explain(
    evidence: list[Evidence], features: Features, rulings: Sequence[Ruling], desk: Desk, row: int
) -> Iterator[str]:
    tokens = features.tokens
    span = tokens.span(row)
    terms = set(tokens.value[span][tokens.is_term[span]].tolist())
    ruled = {r.word: r.reason for r in rulings if tokens.numbers[row] in r.numbers}
    by_place: dict[str, list[str]] = {}
    resembled = []
    for word, own, _, near, presence, _ in evidence:
        if word.text in ruled:
            yield ruled[word.text]
            continue
        if presence[row] < 1 and (heading := _subdivided_by(word, features, span, desk)):
            yield f"“{word.text}” only out of context, under {heading}"
            continue
        if match := next((m for m in word.matches if terms.intersection(m.term.ids)), None):
            yield match.reason
        if own[row]:
            is_word = np.isin(features.token_family[span], word.families)
            roles, ids = tokens.role[span][is_word], tokens.value[span][is_word]
            if not match or roles.min() == Role.TITLE:
                (found,) = desk.catalog.lexicon.with_ids([int(ids[roles.argmin()])])
                by_place.setdefault(_PLACES[Role(roles.min())], []).append(found.text)
        elif near[row] and not match:
            resembled.append(word.text)
    yield from (f"{all_quoted(texts)} in {place}" for place, texts in by_place.items())
    if resembled:
        yield f"words close in meaning to {all_quoted(resembled)}"


def _subdivided_by(word: QueryWord, features: Features, span: slice, desk: Desk) -> str:
    """The first of a record's main headings that has the word in a subdivision."""
    tokens = features.tokens
    has_word = (features.token_family[span] == word.family) & (
        tokens.role[span] == Role.SUBDIVISION
    )
    ids = tokens.value[tokens.heading[span][has_word]]
    return next((term.label for term in desk.vocabulary.with_ids(ids[:1])), "")
