"""For each query word, the routes by which each candidate has it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from knowledge_sources.common.features import Features, SparseRows, idf
from knowledge_sources.common.nearness import only_spelled_alike
from knowledge_sources.common.query_words import QueryWord, credit, query_words
from metacat.blackboard import Blackboard, Desk
from metacat.blackboard.findings import Ruling
from metacat.catalog.tokens import Mask, RecordTokens, Role, Scores
from metacat.text.embedding import unit

_NEAR_WORDS = 10


class Evidence(NamedTuple):
    """Each array gives every candidate's share of a full match, from 0 to 1."""

    word: QueryWord
    own: Scores
    """By the word itself or a variant."""
    filed: Scores
    """By a heading that stands for the word."""
    near: Scores
    """By a word close in meaning."""
    presence: Scores
    """1 where a candidate has the word or its heading in context, and less for a weaker sign."""
    in_title: Mask

    @property
    def best(self) -> Scores:
        return np.maximum(np.maximum(self.own, self.filed), self.near)


def gather_evidence(features: Features, board: Blackboard, desk: Desk) -> list[Evidence]:
    candidates, rulings = features.tokens, board.citations.rulings
    words = _with_ruled_words(query_words(board, desk), rulings, desk)
    shares = _context_shares(candidates, board)
    content = features.saturated(features.content)
    gathered = []
    for word in words:
        filed, presence = _filed(word, candidates, shares, desk)
        tokens = np.flatnonzero(np.isin(features.token_family, word.families))
        np.maximum.at(presence, candidates.row[tokens], shares[tokens])
        weights = features.token_weight[tokens] * shares[tokens]
        weights[candidates.value[tokens] != word.id] *= desk.rules.number("ranking.variant")
        own = features.saturation(np.bincount(candidates.row[tokens], weights, len(candidates)))
        in_title = np.zeros(len(candidates), np.bool_)
        in_title[candidates.row[tokens[candidates.role[tokens] == Role.TITLE]]] = True
        near = _near(word, content, features, desk)
        evidence = Evidence(word, own, filed, near, presence, in_title)
        for ruling in rulings:
            if ruling.word == word.text:
                _apply(ruling, evidence, candidates, desk)
        gathered.append(evidence)
    return gathered


def _context_shares(candidates: RecordTokens, board: Blackboard) -> Scores:
    context = board.citations.context
    if context and context.candidates.tokens is candidates:
        return np.where(context.is_out, context.share, 1.0)
    return np.ones(len(candidates.row))


def _with_ruled_words(
    words: list[QueryWord], rulings: Sequence[Ruling], desk: Desk
) -> list[QueryWord]:
    """A word that no record's own text has may still be a cataloger's or a librarian's."""
    by_text = {word.text: word for word in words}
    for text, numbers, counts, _ in rulings:
        if counts:
            by_text.setdefault(text, QueryWord(text, 0, 0, float(idf(len(numbers), desk)), ()))
    return list(by_text.values())


def _filed(
    word: QueryWord, candidates: RecordTokens, shares: Scores, desk: Desk
) -> tuple[Scores, Scores]:
    """What each candidate's matched headings are worth, and how near that is to the most."""
    ids_by_credit: dict[float, list[int]] = {}
    for match in word.matches:
        ids_by_credit.setdefault(credit(match, desk), []).extend(match.term.ids)
    best = np.zeros(len(candidates))
    for worth, ids in ids_by_credit.items():
        tokens = candidates.tokens_of(ids)
        np.maximum.at(best, candidates.row[tokens], worth * shares[tokens])
    return best, np.minimum(best / (desk.rules.number("ranking.matched_heading") or 1), 1)


def _near(word: QueryWord, table: SparseRows, features: Features, desk: Desk) -> Scores:
    """The best match among the candidates' words that are close to this one in meaning."""
    lexicon, floor = desk.catalog.lexicon, desk.rules.number("meaning.near_word_cosine")
    best = np.zeros(table.height)
    if floor >= 1:
        return best
    cosines = features.directions @ unit(lexicon.vectors([word.text])[0])
    close = np.flatnonzero((cosines > floor) & (table.ids != word.family))
    nearest = close[np.argsort(-cosines[close], kind="stable")[:_NEAR_WORDS]]
    spelled = {found.id: found for found in lexicon.with_ids(features.spellings[nearest].tolist())}
    worth = np.zeros(len(table.ids))
    for column in nearest:
        if not only_spelled_alike(word.text, spelled[features.spellings[column]].text, desk):
            worth[column] = (cosines[column] - floor) / (1 - floor)
    cells = np.flatnonzero(worth[table.column])
    np.maximum.at(best, table.row[cells], table.value[cells] * worth[table.column[cells]])
    return best


def _apply(ruling: Ruling, evidence: Evidence, candidates: RecordTokens, desk: Desk) -> None:
    """A word ruled in, if the record lacks it, counts as a heading does. One ruled out is nil."""
    rows = [row for number, row in candidates.row_of.items() if number in ruling.numbers]
    if ruling.counts:
        lacking = [row for row in rows if not evidence.presence[row]]
        evidence.filed[lacking] = desk.rules.number("ranking.matched_heading")
    else:
        evidence.own[rows] = evidence.filed[rows] = evidence.near[rows] = 0
    evidence.presence[rows] = ruling.counts
