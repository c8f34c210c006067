"""Shared by the two model builders: from the rules' conclusions to a frame's slots."""

from collections.abc import Collection
from dataclasses import fields
from typing import Any

from metacat.blackboard.frames import TaskModel, UserModel
from metacat.rules import Inference
from metacat.rules.slots import shown


def slots_of(frame: UserModel | TaskModel, inference: Inference) -> dict[str, Any]:
    names = {slot.name for slot in fields(frame)}
    return {name: value for name, value in inference.values.items() if name in names}


def describe(inference: Inference, slots: Collection[str]) -> tuple[str, str]:
    """The rules that settled these slots, and what they concluded, for the log."""
    conclusions = [found for found in inference.conclusions if found.slot in slots]
    rules = ", ".join(dict.fromkeys(found.rule for found in conclusions))
    return rules or "defaults", "; ".join(f"{c.slot} = {shown(c.value)}" for c in conclusions)
