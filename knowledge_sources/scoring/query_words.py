"""The query as weighted words, each with the headings that can stand in for it."""

from typing import NamedTuple

from knowledge_sources.scoring.features import idf
from metacat.blackboard import Blackboard, Desk
from metacat.blackboard.findings import Closeness, Match


class QueryWord(NamedTuple):
    text: str
    family: int
    """0 when the catalog has no such word."""
    weight: float
    matches: tuple[Match, ...]


def query_words(board: Blackboard, desk: Desk) -> list[QueryWord]:
    usable = [match for match in board.terms.all_matches if match.closeness > Closeness.LOOSE]
    found: dict[int | str, QueryWord] = {}
    for part in board.query.parts:
        matches = tuple(match for match in usable if match.part == part)
        # A rare word for a common subject tells no more than the subject's heading does.
        filed = [match.term.records for match in matches if match.closeness is Closeness.SAME]
        for text in desk.stop_list.content(part.words):
            family = desk.suffixer.family(text) or 0
            if records := max([int(desk.catalog.arrays.family_records[family]), *filed]) or (
                max((match.term.records for match in matches), default=0)
            ):
                word = QueryWord(text, family, float(idf(records, desk)), matches)
                found.setdefault(family or text, word)
    return list(found.values())


def credit(match: Match, desk: Desk) -> float:
    """What being filed under a matched heading is worth, as a share of a full word match."""
    setting = "alike" if match.closeness is Closeness.ALIKE else "matched"
    return desk.rules.number(f"ranking.{setting}_heading")
