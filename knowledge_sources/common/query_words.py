"""The query as weighted words, each with the headings that can stand in for it."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from knowledge_sources.common.features import idf
from metacat.blackboard import Blackboard, Desk
from metacat.blackboard.findings import Closeness, Match, Part
from metacat.blackboard.wording import repaired
from metacat.text.normalise import words

_MOST_COMPLETIONS = 20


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
    """Each word once. It weighs more for being rare, and for being typed several times."""
    query = board.query
    typed = (word for text in query.texts for word in repaired(text, query.repairs))
    uses = Counter(desk.suffixer.family(word) for word in typed)
    found: dict[int | str, QueryWord] = {}
    for part in query.parts:
        for word in (
            _truncated(part, desk) if part.matching == "prefix" else _whole(part, board, desk)
        ):
            times = max(uses[word.family], 1)
            found.setdefault(word.family or word.text, word._replace(weight=word.weight * times))
    return list(found.values())


def _truncated(part: Part, desk: Desk) -> Iterator[QueryWord]:
    if starting := desk.catalog.lexicon.starting(part.text, _MOST_COMPLETIONS):
        records = min(sum(word.records for word in starting), desk.catalog.size)
        usual, families = starting[0], tuple(word.family for word in starting)
        yield QueryWord(usual.text, usual.id, usual.family, float(idf(records, desk)), (), families)


def _whole(part: Part, board: Blackboard, desk: Desk) -> Iterator[QueryWord]:
    usable = (match for match in board.terms.all_matches if match.closeness > Closeness.LOOSE)
    matches = tuple(match for match in usable if match.part == part or match.answers_query)
    # A rare word for a common subject tells no more than the subject's heading does.
    filed = [match.term.records for match in matches if match.closeness is Closeness.SAME]
    closed = desk.catalog.lexicon.known(["".join(part.words)] if len(part.words) == 2 else [])
    shared = (*_synonyms(matches, desk), *(word.family for word in closed))
    for text in desk.stop_list.content(part.words):
        families = desk.suffixer.families(text)
        records = max([0, *filed, *desk.catalog.arrays.family_records[list(families)].tolist()])
        if records := records or max((match.term.records for match in matches), default=0):
            known = desk.catalog.lexicon.word(text)
            yield QueryWord(
                text,
                known.id if known else 0,
                families[0] if families else 0,
                float(idf(records, desk)),
                matches,
                (*shared, *families, *_as_typed(text, board, desk)),
            )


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
    is_sure = match.answers_query or match.closeness > Closeness.ALIKE
    return desk.rules.number("ranking.matched_heading" if is_sure else "ranking.alike_heading")
