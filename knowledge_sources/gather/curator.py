"""Pins the records that the library puts first for a topic, and keeps out those that it hides."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from knowledge_sources.common.lookups import meeting
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.board import about_records
from metacat.blackboard.findings import TOPIC
from metacat.blackboard.in_force import stated
from metacat.blackboard.mentions import is_about, topic_texts, typed_texts
from metacat.blackboard.wording import by_rule
from metacat.catalog import conditions as c
from metacat.rules import Selection, vocabulary
from metacat.rules.local import record_number
from metacat.rules.phrases import says
from metacat.text.wording import counted


class Curator:
    name = "curator"
    stage = Stage.GATHER
    applies = (vocabulary.PIN, vocabulary.HIDING)

    def wants(self, board: Blackboard) -> object:
        sought = topic_texts(board), _is_for_a_known_item(board), board.citations.listing
        return sought, stated(board), self._others_limits(board)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        hidden = _chosen(desk.rules.hidings, board, desk)
        pins = _chosen(desk.rules.pins, board, desk)
        if not (hidden or pins or board.citations.pinned or self.name in board.citations.limits):
            return
        limits = self._others_limits(board)
        if hidden:
            limits[self.name] = c.Not(c.Numbers(tuple(hidden)))
        allowed = meeting(c.all_of(limits.values()), tuple(pins), desk) if pins else []
        pinned = {number: pins[number] for number in allowed}
        reasons = {number: f"put first by {by_rule(rule)}" for number, rule in pinned.items()}
        reasons |= {number: f"left out by {by_rule(rule)}" for number, rule in hidden.items()}
        yield Post(
            replace(board.citations, limits=limits, pinned=tuple(pinned), hidden=hidden),
            ", ".join(dict.fromkeys((*pinned.values(), *hidden.values()))) or "no rule",
            f"{counted(len(pinned))} pinned, {len(hidden)} hidden",
            about_records(reasons),
        )

    def _others_limits(self, board: Blackboard) -> dict[str, c.Condition]:
        return {by: limit for by, limit in board.citations.limits.items() if by != self.name}


def _chosen(selections: Iterable[Selection], board: Blackboard, desk: Desk) -> dict[int, str]:
    """The numbers of the records that these rules name for this search, each with its rule."""
    chosen: dict[int, str] = {}
    for selection in selections:
        if _is_on(selection.topics, board, desk):
            for record_id in selection.record_ids:
                if (number := record_number(record_id, desk.catalog.number_of)) is not None:
                    chosen.setdefault(number, selection.rule)
    return chosen


def _is_on(topics: tuple[str, ...], board: Blackboard, desk: Desk) -> bool:
    """Somebody who asks for a title or a name gets it, even if it has a topic's words."""
    if board.citations.listing:
        return False
    if _is_for_a_known_item(board):
        return any(says(topic, text.words) for topic in topics for text in typed_texts(board))
    return is_about(topics, topic_texts(board), desk)


def _is_for_a_known_item(board: Blackboard) -> bool:
    """By the readings on offer: the judge's own choice depends on what is hidden."""
    offered = [reading for found in board.citations.readings.values() for reading in found]
    preferred = board.query.preferred_reading
    best = max(offered, key=lambda r: (r.kind == preferred, r.strength), default=None)
    return best is not None and best.kind != TOPIC and not board.terms.selected
