"""Scores how much of the query a record has: by word, by matched heading, or by a near word."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from knowledge_sources.scoring.features import Features, Table, features_of, idf, scaled
from knowledge_sources.scoring.nearness import only_spelled_alike
from knowledge_sources.scoring.query_words import QueryWord, credit, query_words
from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import Context, Ruling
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
    presence: Scores
    """1 where a candidate has the word or its heading in context, and less out of context."""


class WordScorer(Scorer):
    name = "word scorer"

    def score(self, candidates: Profiles, board: Blackboard, desk: Desk) -> Signal | None:
        rulings = board.citations.rulings.items
        if not (words := _with_ruled_words(query_words(board, desk), rulings, desk)):
            return None
        features = features_of(candidates, desk)
        context = board.citations.context
        if not context or context.candidates is not candidates:
            context = Context(candidates, np.zeros(len(candidates.row), np.bool_), 1)
        shares = np.where(context.is_out, context.share, 1.0)
        is_asked = np.isin(features.token_family, [word.family for word in words if word.family])
        rows, families = candidates.row[is_asked], features.token_family[is_asked]
        weights = (features.token_weight * shares)[is_asked]
        own = features.saturated(Table.summing(len(candidates), rows, families, weights))
        others = features.saturated(features.content)
        evidence = []
        for word in words:
            filed, presence = _filed(word, candidates, shares, desk)
            is_word = families == word.family
            np.maximum.at(presence, rows[is_word], shares[is_asked][is_word])
            as_typed = own.times((own.ids == word.family).astype(float))
            found = _Evidence(word, as_typed, filed, _near(word, others, features, desk), presence)
            _apply(rulings, found, candidates, desk)
            evidence.append(found)
        best = [e.word.weight * np.max((e.own, e.filed, e.near), axis=0) for e in evidence]
        has_all = np.min([e.presence for e in evidence], axis=0)
        score = scaled(np.sum(best, axis=0)) + desk.rules.number("ranking.whole_query") * has_all
        return Signal(score, partial(_explain, evidence, features, is_asked, rulings, desk))


def _with_ruled_words(
    words: list[QueryWord], rulings: Sequence[Ruling], desk: Desk
) -> list[QueryWord]:
    """A word that no record's own text has may still be a cataloger's or a librarian's."""
    by_text = {word.text: word for word in words}
    for text, numbers, counts, _ in rulings:
        if counts:
            by_text.setdefault(text, QueryWord(text, 0, float(idf(len(numbers), desk)), ()))
    return list(by_text.values())


def _filed(
    word: QueryWord, candidates: Profiles, shares: Scores, desk: Desk
) -> tuple[Scores, Scores]:
    """What each candidate's matched headings are worth, and how far they are in context."""
    ids_by_credit: dict[float, list[int]] = {}
    for match in word.matches:
        ids_by_credit.setdefault(credit(match, desk), []).extend(match.term.ids)
    best, presence = np.zeros((2, len(candidates)))
    terms = np.flatnonzero(candidates.is_term)
    for worth, ids in ids_by_credit.items():
        tokens = terms[np.isin(candidates.value[terms], ids)]
        np.maximum.at(best, candidates.row[tokens], worth * shares[tokens])
        np.maximum.at(presence, candidates.row[tokens], bool(worth) * shares[tokens])
    return best, presence


def _apply(rulings: Sequence[Ruling], found: _Evidence, candidates: Profiles, desk: Desk) -> None:
    """A word ruled in, if the record lacks it, counts as a heading does. One ruled out is nil."""
    for ruling in (ruling for ruling in rulings if ruling.word == found.word.text):
        rows = [row for number, row in candidates.row_of.items() if number in ruling.numbers]
        if ruling.counts:
            lacking = [row for row in rows if not found.presence[row]]
            found.filed[lacking] = desk.rules.number("ranking.matched_heading")
        else:
            found.own[rows] = found.filed[rows] = found.near[rows] = 0
        found.presence[rows] = ruling.counts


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
    evidence: list[_Evidence],
    features: Features,
    is_asked: Mask,
    rulings: Sequence[Ruling],
    desk: Desk,
    row: int,
) -> Iterator[str]:
    profiles = features.profiles
    span = profiles.span(row)
    terms = set(profiles.value[span][profiles.is_term[span]].tolist())
    by_place: dict[str, list[str]] = {}
    ruled = {r.word: r.reason for r in rulings if profiles.numbers[row] in r.numbers}
    for word, own, _, near, presence in evidence:
        if word.text in ruled:
            yield ruled[word.text]
            continue
        if presence[row] < 1 and (heading := _subdivided_by(word, features, span, desk)):
            yield f"“{word.text}” only out of context, under {heading}"
            continue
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


def _subdivided_by(word: QueryWord, features: Features, span: slice, desk: Desk) -> str:
    """The first of a record's main headings that has the word in a subdivision."""
    profiles = features.profiles
    has_word = (features.token_family[span] == word.family) & (
        profiles.role[span] == Role.SUBDIVISION
    )
    ids = profiles.value[profiles.heading[span][has_word]]
    return next((term.label for term in desk.vocabulary.with_ids(ids[:1])), "")
