"""Orders the headings found for a query by how well the best records bear them out."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from knowledge_sources.common.lookups import names_one_heading
from knowledge_sources.common.offers import with_subdivisions
from knowledge_sources.common.sentences import query_vector
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.board import about_terms
from metacat.blackboard.findings import TOPIC, Closeness, Group, Match
from metacat.catalog.conditions import Clue, Field, Not, all_of, has, id_token
from metacat.catalog.cooccurrence import characteristic_terms, distinctiveness
from metacat.catalog.tokens import RecordTokens
from metacat.catalog.vocabulary.terms import Term
from metacat.text.embedding import Vectors

_BEST_RECORDS = 50
_LEAST_SUPPORT = 3
_MOST_HOLDING_ALL = 2
_BEFORE_SUBDIVISIONS = 5
_CONSIDERED, _MOST_FROM_RECORDS = 15, 3
_NAMED_BY_A_PART = (Closeness.SAME, Closeness.ALIKE, Closeness.GUESSED)
_UNJUDGED = 0.9
"""Nearness is lower than a heading's own cosine, by about this factor."""
_LIFT, _SUPPORT = 0.05, 0.3


class HeadingRanker:
    name = "heading ranker"
    stage = Stage.RANK

    def wants(self, board: Blackboard) -> object:
        # Once a heading is chosen the list stays as it is, so that its numbers keep their meaning.
        terms = board.terms
        is_open = terms.offer.answers_query and not (terms.selected or terms.rejected)
        return board.citations.candidates if is_open else None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        citations = board.citations
        is_known_item = citations.reading and citations.reading.kind != TOPIC
        numbers = [n for n in citations.ranked if not (is_known_item and n in citations.near)]
        examples = best = desk.catalog.tokens(numbers[:_BEST_RECORDS])
        # The words of a title or a name are no subjects, but the item's own headings lead on.
        matches = [match for match in board.terms.all_matches if not match.is_narrower]
        if is_known_item:
            matches = [match for match in matches if match.closeness is Closeness.GUESSED]
        if names_one_heading(board) and not is_known_item:
            examples = _filed_elsewhere(board, desk)
        least = 1 if is_known_item else max(_LEAST_SUPPORT, len(examples) // 10)
        found = _characteristic(examples, {match.term.key for match in matches}, least, desk)
        leading = _in_order(matches, found, best, board, desk)
        offered, reasons = with_subdivisions(
            [] if is_known_item else leading[:_BEFORE_SUBDIVISIONS], board, desk
        )
        reasons += [
            (t, f"on {count} of {len(examples)} records found") for t, count in found.items()
        ]
        narrower = (
            match.term
            for match in board.terms.all_matches
            if match.is_narrower and _is_for_whole_query(match, board) and not is_known_item
        )
        terms = tuple(dict.fromkeys((*offered, *leading, *narrower)))
        yield Post(
            replace(board.terms, offer=board.terms.offer._replace(groups=(Group(terms),))),
            "order by support",
            "; ".join(term.label for term in leading),
            about_terms(reasons),
        )


def _in_order(
    matches: list[Match], found: dict[Term, int], best: RecordTokens, board: Blackboard, desk: Desk
) -> list[Term]:
    """Headings that name the whole query, those that hold or mean it, then the rest."""
    support = {match.term: int(best.rows_under(match.term.ids).sum()) for match in matches} | found
    whole = [match for match in matches if _is_for_whole_query(match, board)]
    naming = [match.term for match in whole if match.closeness is Closeness.SAME]
    holding = [
        match.term
        for match in whole
        if match.closeness is Closeness.NEAR and len(match.part.words) > 1
        if len(board.query.parts) > 1 or support[match.term] > 1
    ]
    guessed = [match.term for match in whole if match.closeness is Closeness.GUESSED]
    # A heading that shares a word with one part, and no record with the result, is chance.
    others = {
        m.term: m.closeness
        for m in matches
        if m in whole or support[m.term] or m.closeness > Closeness.LOOSE
    }
    others |= dict.fromkeys(found, Closeness.LOOSE)
    if desk.meaning.has_headings and (asked := query_vector(board, desk)) is not None:
        merit = _merit_by_meaning(list(others), asked, best, board, desk)
        rest = sorted(others, key=lambda term: -merit[term])
        # Beside one that names the query, a heading answers only if it is far more used.
        usual = [match.term for match in matches if match.answers_query and naming]
        return list(dict.fromkeys((*usual[:1], *naming, *guessed, *rest)))
    named = [term for term, closeness in others.items() if closeness in _NAMED_BY_A_PART]
    named.sort(key=lambda term: -others[term])
    rest = sorted(
        others,
        key=lambda term: -distinctiveness(support[term], len(best), term.records, desk.catalog),
    )
    return list(dict.fromkeys((*naming, *holding[:_MOST_HOLDING_ALL], *named, *rest)))


def _merit_by_meaning(
    terms: list[Term], asked: Vectors, best: RecordTokens, board: Blackboard, desk: Desk
) -> dict[Term, float]:
    """A heading's nearness to the query, raised for standing on the best records."""
    cosines = desk.meaning.heading_vectors([term.main_key for term in terms]) @ asked
    merit = {term: _UNJUDGED * cosine for term, cosine in zip(terms, cosines.tolist(), strict=True)}
    for match in board.terms.all_matches:
        if match.nearness:
            merit[match.term] = match.nearness + _LIFT * match.lift
    by_rank = 1 / np.arange(3, len(best) + 3)
    for term in terms:
        merit[term] += _SUPPORT * np.sqrt(
            best.rows_under(term.ids) @ by_rank / (by_rank.sum() or 1)
        )
    return merit


def _is_for_whole_query(match: Match, board: Blackboard) -> bool:
    return len(board.query.parts) == 1 or match.part not in board.query.parts


def _filed_elsewhere(board: Blackboard, desk: Desk) -> RecordTokens:
    """When most records with the words lack their heading, the catalog has another name too."""
    matches = (m for m in board.terms.all_matches if m.closeness >= Closeness.NEAR)
    filed = has(Field.UNDER, *(term_id for match in matches for term_id in match.term.ids))
    elsewhere = all_of([board.citations.matching, Not(filed)])
    if 2 * desk.catalog.store.count(elsewhere) <= board.citations.total:
        return desk.catalog.tokens([])
    families = filter(None, map(desk.suffixer.family, board.query.parts[0].words))
    clues = [Clue(Field.FAMILY, id_token(family)) for family in families]
    return desk.catalog.tokens(desk.catalog.store.best(clues, elsewhere, _BEST_RECORDS))


def _characteristic(best: RecordTokens, known: set[str], least: int, desk: Desk) -> dict[Term, int]:
    """Headings that the best records share, though no step found them."""
    found: dict[str, tuple[Term, int]] = {}
    for term_id, count in characteristic_terms(desk.catalog, best, _CONSIDERED, subdivided=True):
        for term in desk.vocabulary.with_ids([term_id] if count >= least else []):
            if term.main_key not in known and (term.is_subdivided or term.kind != "period"):
                found.setdefault(term.main_key, (term, count))
    return dict(list(found.values())[:_MOST_FROM_RECORDS])
