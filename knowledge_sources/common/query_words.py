"""The query as weighted words, each with the headings that can stand in for it."""

from typing import NamedTuple

from knowledge_sources.common.features import idf
from metacat.blackboard import Blackboard, Desk
from metacat.blackboard.findings import Closeness, Match
from metacat.text.normalise import words


class QueryWord(NamedTuple):
    text: str
    id: int
    family: int
    """This and `id` are 0 when the catalog has no such word."""
    weight: float
    matches: tuple[Match, ...]
    synonyms: tuple[int, ...] = ()
    """Families that say the same: AUTOMOBILES, the heading for MOTORCARS."""

    @property
    def families(self) -> list[int]:
        return [family for family in dict.fromkeys((self.family, *self.synonyms)) if family]


def query_words(board: Blackboard, desk: Desk) -> list[QueryWord]:
    usable = [match for match in board.terms.all_matches if match.closeness > Closeness.LOOSE]
    found: dict[int | str, QueryWord] = {}
    for part in board.query.parts:
        matches = tuple(match for match in usable if match.part == part)
        # A rare word for a common subject tells no more than the subject's heading does.
        filed = [match.term.records for match in matches if match.closeness is Closeness.SAME]
        synonyms = _synonyms(matches, desk)
        for text in desk.stop_list.content(part.words):
            family = desk.suffixer.family(text) or 0
            records = max([int(desk.catalog.arrays.family_records[family]), *filed])
            if records := records or max((match.term.records for match in matches), default=0):
                known = desk.catalog.lexicon.word(text)
                weight = float(idf(records, desk))
                word = QueryWord(
                    text,
                    known.id if known else 0,
                    family,
                    weight,
                    matches,
                    (*synonyms, *_as_typed(text, board, desk)),
                )
                found.setdefault(family or text, word)
    return list(found.values())


def _synonyms(matches: tuple[Match, ...], desk: Desk) -> tuple[int, ...]:
    labels = (words(m.term.label) for m in matches if m.closeness is Closeness.SAME)
    return tuple(filter(None, (desk.suffixer.family(w[0]) for w in labels if len(w) == 1)))


def _as_typed(read: str, board: Blackboard, desk: Desk) -> list[int]:
    """HEALTHCARE, when read as HEALTH CARE, must still find the records that spell it so."""
    respelled = (repair.typed for repair in board.query.repairs if read in repair.read_as.split())
    known = (desk.catalog.lexicon.known(typed.split()) for typed in respelled)
    return [min(found, key=lambda word: word.records).family for found in known if found]


def credit(match: Match, desk: Desk) -> float:
    """What being filed under a matched heading is worth, as a share of a full word match."""
    setting = "alike" if match.closeness is Closeness.ALIKE else "matched"
    return desk.rules.number(f"ranking.{setting}_heading")
