"""Infers what kind of records the searcher needs and how many, and checks that it adds up."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from knowledge_sources.common.inference import describe, slots_of
from metacat.blackboard import Blackboard, Desk, Note, Post, Stage
from metacat.blackboard.in_force import stated

_TARGET_FACTORS = ("wanted", "recall_factor", "precision_factor")


class TaskModelBuilder:
    name = "task model builder"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        return board.user.stated, board.task.stated

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        inference = desk.rules.infer(stated(board))
        slots = slots_of(board.task, inference)
        target = 1.0
        for name in _TARGET_FACTORS:
            if isinstance(factor := inference.values[name], int | float):
                target *= factor
        cautions = tuple(Note(warning.text, "warning") for warning in inference.warnings)
        task = replace(board.task, **slots, target=max(ceil(target), 1), cautions=cautions)
        yield Post(task, *describe(inference, {*slots, *desk.rules.own_slots}))
