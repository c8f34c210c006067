"""Chooses between the readings of the query, and counts the records that answer the winner."""

from collections.abc import Iterator
from dataclasses import replace

from metacat.blackboard import Blackboard, Desk, Post, Proposer
from metacat.blackboard.findings import TOPIC, Reading
from metacat.catalog.conditions import EVERYTHING, NOTHING, Condition, Numbers, all_of, any_of


class Judge(Proposer):
    name = "judge"

    def wants(self, board: Blackboard) -> object:
        return super().wants(board), board.citations.readings

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        citations = board.citations
        reading = rival = None
        answer: Condition = NOTHING
        if citations.listing:
            answer = citations.listing.condition
        elif board.terms.selected:
            answer = EVERYTHING
        elif in_order := _in_order(board, desk):
            reading, rival = in_order[0], next(iter(in_order[1:]), None)
            answer = reading.condition
        if citations.pinned:
            answer = any_of([answer, Numbers(citations.pinned)])
        matching = all_of([citations.allowed, answer])
        total = desk.catalog.store.count(matching)
        judged = replace(citations, reading=reading, rival=rival, matching=matching, total=total)
        yield Post(judged, reading.kind if reading else "count", f"{total} match")
        yield from super().run(board, desk)

    def propose(self, board: Blackboard, desk: Desk) -> list[int]:
        readings = filter(None, (board.citations.reading, board.citations.rival))
        return [number for reading in readings for number in reading.fits]


def _in_order(board: Blackboard, desk: Desk) -> list[Reading]:
    """The winner, then the others that find something within the searcher's limits."""
    preferred, allowed = board.query.preferred_reading, board.citations.allowed
    every = [reading for found in board.citations.readings.values() for reading in found]
    every.sort(key=lambda reading: (reading.kind != preferred, -reading.strength))
    if len(every) == 1 and every[0].kind == TOPIC:
        return every
    finding = [r for r in every if desk.catalog.store.count(all_of([allowed, r.condition]))]
    topic = [reading for reading in every if reading.kind == TOPIC]
    if topic and topic[0] not in finding and (preferred == TOPIC or not finding):
        return [*topic, *finding]  # it still shows what comes close
    # A known item's natural rival is what has been written about it.
    return [*finding[:1], *sorted(finding[1:], key=lambda reading: reading.kind != TOPIC)]
