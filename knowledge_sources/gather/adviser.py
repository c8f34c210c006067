"""Shows a librarian's advice when the search touches its topic."""

from collections.abc import Iterator
from dataclasses import replace

from metacat.blackboard import Blackboard, Desk, Note, Post, Stage
from metacat.blackboard.in_force import stated
from metacat.blackboard.mentions import is_about, topic_texts
from metacat.rules import vocabulary


class Adviser:
    name = "adviser"
    stage = Stage.GATHER
    applies = (vocabulary.ADVICE,)

    def wants(self, board: Blackboard) -> object:
        return topic_texts(board), stated(board)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        texts = topic_texts(board)
        fired = [advice for advice in desk.rules.advice if is_about(advice.topics, texts, desk)]
        if fired or board.query.advice:
            notes = tuple(Note(advice.text, "advice") for advice in fired)
            yield Post(replace(board.query, advice=notes), ", ".join(a.rule for a in fired))
