"""Infers how well the searcher knows the subject, the headings and Metacat."""

from collections.abc import Iterator
from dataclasses import replace

from knowledge_sources.common.inference import describe, slots_of
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.in_force import stated


class UserModelBuilder:
    name = "user model builder"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        return board.user.stated, board.task.stated

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        inference = desk.rules.infer(stated(board))
        slots = slots_of(board.user, inference)
        yield Post(replace(board.user, **slots), *describe(inference, slots))
