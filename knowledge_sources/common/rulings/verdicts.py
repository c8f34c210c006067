"""The rulings on the blackboard as conditions on records."""

from collections.abc import Sequence

from knowledge_sources.common.lookups import anywhere
from metacat.blackboard import Blackboard, Desk
from metacat.blackboard.findings import Closeness, Ruling
from metacat.catalog import conditions as c


def ruled_on(rulings: Sequence[Ruling]) -> c.Condition:
    return c.Numbers(tuple(sorted({number for ruling in rulings for number in ruling.numbers})))


def where_words_count(board: Blackboard, desk: Desk) -> dict[str, c.Condition]:
    """For each known word of the query, the records in which it counts."""
    typed = desk.stop_list.content([word for part in board.query.parts for word in part.words])
    return {
        w: _where_it_counts(w, board, desk) for w in typed if w not in board.query.unknown_words
    }


def _where_it_counts(word: str, board: Blackboard, desk: Desk) -> c.Condition:
    matches = (m for m in board.terms.all_matches if m.closeness > Closeness.LOOSE)
    headings = (match.term.under for match in matches if word in match.part.words)
    found = c.any_of([anywhere([word], desk), *headings])
    rulings = [ruling for ruling in board.citations.rulings if ruling.word == word]
    if against := [ruling for ruling in rulings if not ruling.counts]:
        found = c.all_of([found, c.Not(ruled_on(against))])
    in_favour = [ruling for ruling in rulings if ruling.counts]
    return c.any_of([found, ruled_on(in_favour)]) if in_favour else found
