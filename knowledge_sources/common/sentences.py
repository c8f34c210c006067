"""The query as the sentence model reads it."""

from collections.abc import Collection

from knowledge_sources.common.lookups import has_hits
from metacat.blackboard import Blackboard, Desk
from metacat.blackboard.findings import Repair
from metacat.blackboard.wording import repaired
from metacat.text.embedding import Vectors
from metacat.text.morphology import is_english
from metacat.text.normalise import words

_LIKELY_MEANT, _SURELY_MEANT = 0.3, 0.5
"""The cosine to some record that shows the model to know an English word, and any other."""


def query_vector(board: Blackboard, desk: Desk, without: Collection[str] = ()) -> Vectors | None:
    """None when there is no model, or nothing that it could understand."""
    text = query_text(board, desk, without)
    return desk.meaning.vector(text) if text else None


def query_text(board: Blackboard, desk: Desk, without: Collection[str] = ()) -> str:
    """What was typed, less operators, ways of asking, struck words and the phrases `without`."""
    query = board.query
    if not (desk.meaning.is_available and query.parts):
        return ""
    typed = "; ".join(
        _completed(piece.text, desk) if piece.matching == "prefix" else piece.text
        for piece in query.sought
    )
    dropped = [*map(" ".join, desk.rules.request_phrases), *query.struck, *without]
    removals = [Repair(phrase, "") for phrase in dropped]
    as_typed, as_read = (
        repaired(typed, changes) for changes in (removals, [*query.repairs, *removals])
    )
    # A word that the catalog lacks may be no slip, but another language's.
    if as_typed != as_read and _nearness(as_typed, desk) > max(
        _nearness(as_read, desk), _SURELY_MEANT
    ):
        as_read = as_typed
    content = desk.stop_list.content(as_read)
    if not any(has_hits(word, desk) for word in content):
        # The model reads a word that it does not know by its spelling, and finds something near.
        least = _LIKELY_MEANT if any(map(is_english, content)) else _SURELY_MEANT
        if _nearness(as_read, desk) < least:
            return ""
    return typed if as_read == words(typed) else " ".join(as_read)


def _completed(start: str, desk: Desk) -> str:
    return next((word.text for word in desk.catalog.lexicon.starting(words(start)[0], 1)), start)


def _nearness(typed: list[str], desk: Desk) -> float:
    meaning = desk.meaning
    vector = meaning.vector(" ".join(typed))
    if meaning.has_records:
        return float(max(meaning.nearest_records(vector, 1)[1], default=0))
    return max((0.7 * cosine for _, cosine in meaning.nearest_headings(vector, 1)), default=0)
