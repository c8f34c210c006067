"""Scores how much of the query a record has: by word, by matched heading, or by a near word."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from knowledge_sources.scoring.features import Features, Table, features_of, scaled
from knowledge_sources.scoring.nearness import only_spelled_alike
from knowledge_sources.scoring.query_words import QueryWord, credit, query_words
from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.wording import quoted
from metacat.catalog.profiles import Mask, Profiles, Role, Scores
from metacat.text.embedding import unit

_NEAR_WORDS = 10
_PLACES = {
    Role.TITLE: "the title", Role.MAIN: "its headings", Role.SUBDIVISION: "its headings",
    Role.KEYWORD: "its keywords", Role.SUMMARY: "the summary", Role.AUTHOR: "an author's name",
    Role.OTHER_TITLE: "another of its titles", Role.FORM: "its type",
}  # fmt: skip


class _Evidence(NamedTuple):
    """For one query word, each candidate's share of a full match by each route."""

    word: QueryWord
    own: Scores
    filed: Scores
    near: Scores


class WordScorer(Scorer):
    name = "word scorer"

    def score(self, candidates: Profiles, board: Blackboard, desk: Desk) -> Signal | None:
        if not (words := query_words(board, desk)):
            return None
        features = features_of(candidates, desk)
        is_asked = np.isin(features.token_family, [word.family for word in words if word.family])
        own, others = (
            features.saturated(features.counts(is_asked)),
            features.saturated(features.content),
        )
        evidence = [
            _Evidence(
                word,
                own.times((own.ids == word.family).astype(float)),
                _filed(word, candidates, desk),
                _near(word, others, features, desk),
            )
            for word in words
        ]
        score = scaled(np.sum([e.word.weight * np.max(e[1:], axis=0) for e in evidence], axis=0))
        has_all = np.all([e.own + e.filed > 0 for e in evidence], axis=0)
        score += desk.rules.number("ranking.whole_query") * has_all
        return Signal(score, partial(_explain, evidence, features, is_asked))


def _filed(word: QueryWord, candidates: Profiles, desk: Desk) -> Scores:
    ids_by_credit: dict[float, list[int]] = {0: []}
    for match in word.matches:
        ids_by_credit.setdefault(credit(match, desk), []).extend(match.term.ids)
    shares = [worth * candidates.rows_under(ids) for worth, ids in ids_by_credit.items()]
    best: Scores = np.max(shares, axis=0)
    return best


def _near(word: QueryWord, table: Table, features: Features, desk: Desk) -> Scores:
    """The best match among the candidates' words that are close to this one in meaning."""
    lexicon, floor = desk.catalog.lexicon, desk.rules.number("meaning.near_word_cosine")
    best = np.zeros(table.height)
    if floor >= 1:
        return best
    cosines = features.directions @ unit(lexicon.vectors([word.text])[0])
    nearest = np.argsort(-cosines)[: _NEAR_WORDS + 1]
    nearest = nearest[(cosines[nearest] > floor) & (table.ids[nearest] != word.family)]
    texts = {
        found.id: found.text for found in lexicon.with_ids(features.spellings[nearest].tolist())
    }
    worth = np.zeros(len(table.ids))
    for column in nearest:
        if not only_spelled_alike(word.text, texts[features.spellings[column]], desk):
            worth[column] = (cosines[column] - floor) / (1 - floor)
    cells = worth[table.column] > 0
    np.maximum.at(best, table.row[cells], (table.value * worth[table.column])[cells])
    return best


def _explain(
    evidence: list[_Evidence], features: Features, is_asked: Mask, row: int
) -> Iterator[str]:
    profiles = features.profiles
    span = profiles.span(row)
    terms = set(profiles.value[span][profiles.is_term[span]].tolist())
    by_place: dict[str, list[str]] = {}
    for word, own, _, near in evidence:
        match = next((m for m in word.matches if terms.intersection(m.term.ids)), None)
        if match:
            yield match.reason
        roles = profiles.role[span][is_asked[span] & (features.token_family[span] == word.family)]
        if own[row] and not (match and roles.min() in (Role.MAIN, Role.SUBDIVISION)):
            by_place.setdefault(_PLACES[Role(roles.min())], []).append(word.text)
        elif near[row] and not (match or own[row]):
            by_place.setdefault("", []).append(word.text)
    for place, texts in by_place.items():
        yield (
            f"{quoted(texts)} in {place}" if place else f"words close in meaning to {quoted(texts)}"
        )
