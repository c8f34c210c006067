"""Orders the headings found for a query by how well the best records bear them out."""

from collections.abc import Iterator
from dataclasses import replace

from knowledge_sources.common.lookups import names_one_heading
from knowledge_sources.common.offers import with_subdivisions
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.board import about_terms
from metacat.blackboard.findings import Closeness, Group, Match
from metacat.catalog.conditions import Clue, Field, Not, all_of, has, id_token
from metacat.catalog.cooccurrence import characteristic_terms, distinctiveness
from metacat.catalog.tokens import RecordTokens
from metacat.catalog.vocabulary.terms import Term

_BEST_RECORDS = 50
_LEAST_SUPPORT = 3
_MOST_HOLDING_ALL = 2
_BEFORE_SUBDIVISIONS = 5
_CONSIDERED, _MOST_FROM_RECORDS = 15, 3


class HeadingRanker:
    name = "heading ranker"
    stage = Stage.RANK

    def wants(self, board: Blackboard) -> object:
        # Once a heading is chosen the list stays as it is, so that its numbers keep their meaning.
        terms = board.terms
        is_open = terms.offer.answers_query and not (terms.selected or terms.rejected)
        return board.citations.candidates if is_open else None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        best = desk.catalog.tokens(list(board.citations.ranked)[:_BEST_RECORDS])
        examples = _filed_elsewhere(board, desk) if names_one_heading(board) else best
        matches = [match for match in board.terms.all_matches if not match.is_narrower]
        found = _characteristic(examples, {match.term.key for match in matches}, desk)
        leading = _in_order(matches, found, best, board, desk)
        offered, reasons = with_subdivisions(leading[:_BEFORE_SUBDIVISIONS], board, desk)
        reasons += [
            (t, f"on {count} of {len(examples)} records found") for t, count in found.items()
        ]
        narrower = (
            match.term
            for match in board.terms.all_matches
            if match.is_narrower and _is_for_whole_query(match, board)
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
    """Headings that hold the whole query, those that name a part, guesses, then the rest."""
    support = {match.term: int(best.rows_under(match.term.ids).sum()) for match in matches}
    same = [match.term for match in matches if match.closeness is Closeness.SAME]
    guessed = [match.term for match in matches if match.closeness is Closeness.ALIKE]
    whole = [m for m in matches if _is_for_whole_query(m, board) and m.term not in same]
    holding_all = [
        match.term
        for match in whole
        if match.closeness is Closeness.NEAR and len(match.part.words) > 1
        if len(board.query.parts) > 1 or support[match.term] > 1
    ]
    # A heading that shares a word with one part, and no record with the result, is chance.
    rest = [match.term for match in matches if match in whole or support[match.term]]
    support |= found
    borne_out = sorted(
        (*rest, *found),
        key=lambda term: -distinctiveness(support[term], len(best), term.records, desk.catalog),
    )
    return list(dict.fromkeys((*holding_all[:_MOST_HOLDING_ALL], *same, *guessed, *borne_out)))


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


def _characteristic(best: RecordTokens, known: set[str], desk: Desk) -> dict[Term, int]:
    """Headings that the best records share, though no step found them."""
    least = max(_LEAST_SUPPORT, len(best) // 10)
    found: dict[str, tuple[Term, int]] = {}
    for term_id, count in characteristic_terms(desk.catalog, best, _CONSIDERED, subdivided=True):
        for term in desk.vocabulary.with_ids([term_id] if count >= least else []):
            if term.main_key not in known and (term.is_subdivided or term.kind != "period"):
                found.setdefault(term.main_key, (term, count))
    return dict(list(found.values())[:_MOST_FROM_RECORDS])
