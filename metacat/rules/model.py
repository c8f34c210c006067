"""What rules are, and what they tell the rest of Metacat."""

from collections.abc import Mapping
from typing import NamedTuple

from metacat.rules.conditions import Condition
from metacat.rules.faults import Place
from metacat.rules.periods import ALWAYS, Period
from metacat.rules.slots import Slot, Value


class Rule(NamedTuple):
    name: str
    reason: str
    kind: str
    when: tuple[Condition, ...]
    then: Mapping[str, Value]
    place: Place
    origin: str
    """`shipped`, or what the library did: `added` or `changed`."""
    period: Period = ALWAYS

    def holds(self, facts: Mapping[str, Value]) -> bool:
        return all(condition.holds(facts.get(condition.slot)) for condition in self.when)


class Setting(NamedTuple):
    slot: Slot
    value: Value
    reason: str
    origin: str


class Choice(NamedTuple):
    value: str
    label: str


class Question(NamedTuple):
    name: str
    slot: str
    text: str
    choices: tuple[Choice, ...] = ()
    """Empty when the answer is a number or a range of years."""


class Conclusion(NamedTuple):
    slot: str
    value: Value
    rule: str
    reason: str


class Caution(NamedTuple):
    """A consistency warning for the searcher."""

    text: str
    rule: str


class Inference(NamedTuple):
    values: Mapping[str, Value]
    """Every slot: as stated, else as concluded, else its default; None when unknown."""
    conclusions: tuple[Conclusion, ...]
    warnings: tuple[Caution, ...]


class Decision(NamedTuple):
    """Sources or steps in the order to try them. All is empty when no rule applies."""

    names: tuple[str, ...] = ()
    rule: str = ""
    reason: str = ""


class SeeReference(NamedTuple):
    typed: tuple[str, ...]
    headings: tuple[str, ...]
    rule: str


class Replacement(NamedTuple):
    old: str
    new: str
    rule: str


class Boost(NamedTuple):
    heading: str
    material: str
    weight: float
    rule: str
    topics: tuple[str, ...] = ()
    """Empty when it holds in every search."""


class Selection(NamedTuple):
    """Records to pin, or to hide, in searches on some topics."""

    topics: tuple[str, ...]
    record_ids: tuple[str, ...]
    rule: str


class Advice(NamedTuple):
    topics: tuple[str, ...]
    text: str
    rule: str


class TermMapping(NamedTuple):
    term: str
    expression: str
    rule: str


class FormRequest(NamedTuple):
    typed: str
    forms: tuple[str, ...]
    rule: str
