"""Finds headings by the meaning of the whole query: END OF LIFE CARE reaches Hospice care."""

from collections.abc import Iterator
from math import log
from typing import NamedTuple

import numpy as np

from knowledge_sources.common.further_matches import adding, parts_and_their_headings
from knowledge_sources.common.sentences import query_text
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Closeness, Match, Part
from metacat.catalog.vocabulary.terms import Term
from metacat.rules.phrases import says
from metacat.text.embedding import Vectors, unit
from metacat.text.normalise import words

_CONSIDERED = 15
_SAMPLE = 12
_SHARE_OF_RECORDS = 0.4
"""How much of a heading's nearness is that of its records, and not of its own words."""
_USE = 0.015
"""What each factor of e in a heading's records adds to its nearness."""
_MOST_WORDS = 6
"""No one heading answers a longer question."""
_SLACK = 0.03
"""How much nearer a heading may be to the query without one of its words."""
_ANSWERING_SPREAD, _LIFTING_SPREAD = 0.08, 0.15
"""How far behind the nearest heading another may be."""
_HEAD_START = 0.1
"""What a heading gains in nearness merely by repeating some of the query's words."""
_IDLE = 0.92
"""A word is idle if the query without it is this near to the query: HOW ENGINES WORK."""
_TOUCHES = 0.35
"""The least cosine between an answering heading and each subject that the query names."""
_STRAY = 5
"""A heading that the query names outright is a stray beside one this many times as used."""


class Near(NamedTuple):
    term: Term
    nearness: float
    cosine: float
    vector: Vectors


class SentenceMatcher:
    name = "sentence matcher"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        return parts_and_their_headings(board), board.query.intents

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        text = query_text(board, desk, without=[intent.typed for intent in board.query.intents])
        matches = list(_matches(text, board, desk)) if text and desk.meaning.has_headings else []
        yield from adding(matches, self.name, board)


def _matches(text: str, board: Blackboard, desk: Desk) -> Iterator[Match]:
    parts = board.query.parts
    whole = parts[0] if len(parts) == 1 else Part(tuple(w for part in parts for w in part.words))
    nearest = _nearest(text, desk)
    covering = _covering(text, nearest, board, desk)
    named = [match.term for match in board.terms.exact_matches] if len(parts) == 1 else []
    least_records = _STRAY * max((term.records for term in named), default=0)
    # A library that has said what these words mean has the last word.
    is_ruled = any(says(t, whole.words) for see in desk.rules.see_references for t in see.typed)
    least = desk.rules.number("meaning.answering_cosine")
    # The model hardly tells one number from the next, so only its first choice can be trusted.
    spread = 0 if any(map(str.isdigit, text)) else _ANSWERING_SPREAD
    subjects = _named_parts(board, desk) if covering else []
    best = max([*covering.values(), *(near.nearness - _HEAD_START for near in nearest)], default=0)
    for term, nearness, _, vector in nearest:
        behind = best - nearness if term in covering else _LIFTING_SPREAD
        is_new = term not in named and term.records >= least_records and not is_ruled
        match = Match(term, whole, Closeness.LOOSE, "sentence", f"{term.label} is close in meaning")
        match = match._replace(
            nearness=nearness, lift=is_new * max(1 - behind / _LIFTING_SPREAD, 0)
        )
        is_on_each = all(subject @ vector >= _TOUCHES for subject in subjects)
        if is_new and is_on_each and behind <= spread and nearness >= least:
            reason = f"{term.label} means much the same as “{text}”"
            match = match._replace(closeness=Closeness.ALIKE, reason=reason, answers_query=True)
        yield match


def _named_parts(board: Blackboard, desk: Desk) -> list[Vectors]:
    named = dict.fromkeys(match.part for match in board.terms.exact_matches)
    return [desk.meaning.vector(part.text) for part in named]


def _nearest(text: str, desk: Desk) -> list[Near]:
    """HEART ATTACK is spelled like Heartburn, but that heading's records are not near it."""
    meaning, asked = desk.meaning, desk.meaning.vector(text)
    least = desk.rules.number("meaning.offered_cosine")
    keys = [key for key, cosine in meaning.nearest_headings(asked, _CONSIDERED) if cosine >= least]
    has_number = any(map(str.isdigit, text))
    found: dict[Term, Near] = {}
    for key, vector in zip(keys, meaning.heading_vectors(keys), strict=True):
        if (term := desk.vocabulary.with_key(key)) and term.records:
            cosine = float(vector @ asked)
            typical = meaning.record_vectors(desk.catalog.store.select(term.under, _SAMPLE)).sum(
                axis=0
            )
            of_records = float(unit(typical) @ asked) if typical.any() else 0.7 * cosine
            nearness = cosine + _SHARE_OF_RECORDS * (of_records - cosine) + _USE * log(term.records)
            if has_number and 2 * of_records > cosine:
                nearness = cosine
            found.setdefault(term, Near(term, nearness, cosine, vector))
    return sorted(found.values(), key=lambda near: -near.nearness)


def _covering(text: str, nearest: list[Near], board: Blackboard, desk: Desk) -> dict[Term, float]:
    """The nearness of the headings that every word of the query helps to reach.

    VOLCANO INSURANCE is near Volcanoes, but nearer still without its second word.
    """
    typed, query = words(text), board.query
    content = desk.stop_list.content(typed)
    if len(content) > _MOST_WORDS or query.pieces or any(part.person for part in query.parts):
        return {}
    if nearest and len(content) > 1:
        shorter = desk.meaning.vectors(
            [" ".join(w for w in typed if w != word) for word in content]
        )
        shorter = shorter[shorter @ desk.meaning.vector(text) < _IDLE]
        nearest = [
            near for near in nearest if np.all(shorter @ near.vector <= near.cosine + _SLACK)
        ]
    return {near.term: near.nearness for near in nearest}
