"""Reads an ISBN, ISSN, DOI, OCLC number or LCCN: alone, or inside a pasted reference."""

from collections.abc import Iterator

from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import TOPIC, Reading
from metacat.blackboard.source import limiting, offering
from metacat.blackboard.standard_numbers import can_only_be_a_number, kind_of_number
from metacat.catalog.conditions import EVERYTHING, Condition, Field, has
from metacat.text.identifiers import find_identifiers

_MOST_TOKENS, _MOST_RECORDS = 50, 200
_CERTAIN = 1.0


class IdentifierReader:
    name = "identifier reader"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        return board.query.search_terms, _looks_further(board)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        text = " ".join(board.query.search_terms)
        reading = _reading(text, desk)
        yield from offering(self.name, [reading] if reading else [], board)
        # Records that share a piece of a DOI, such as the word ROOF, do not come close to it.
        limit: Condition = EVERYTHING
        if reading and can_only_be_a_number(text) and not _looks_further(board):
            limit = reading.condition
        if limit != board.citations.limits.get(self.name, EVERYTHING):
            yield limiting(self.name, limit, board)


def _looks_further(board: Blackboard) -> bool:
    is_topic = board.query.preferred_reading == TOPIC
    return bool(is_topic or board.citations.liked or board.terms.selected)


def _reading(text: str, desk: Desk) -> Reading | None:
    store, typed = desk.catalog.store, find_identifiers(text).tokens[:_MOST_TOKENS]
    if not (held := [token for token in typed if store.count(has(Field.IDENTIFIER, token))]):
        return None
    # An article's reference may give its journal's ISSN too, but the journal is not what is meant.
    held = [token for token in held if kind_of_number(token) != "ISSN"] or held
    condition = has(Field.IDENTIFIER, *held)
    kinds = " or ".join(dict.fromkeys(map(kind_of_number, held)))
    fits = dict.fromkeys(store.select(condition, _MOST_RECORDS), 1.0)
    label = f"the record{'s' * (len(fits) > 1)} with that {kinds}"
    return Reading("identifier", label, condition, _CERTAIN, fits, f"it has that {kinds}")
