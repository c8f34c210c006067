"""What every rule does in a described situation, and why."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import NamedTuple

from metacat.rules import vocabulary
from metacat.rules.conditions import Condition
from metacat.rules.faults import Findings, quoted
from metacat.rules.local import as_texts
from metacat.rules.model import Rule
from metacat.rules.nodes import Node, fields_of
from metacat.rules.periods import read_day
from metacat.rules.rulebook import Rulebook
from metacat.rules.slots import Slot, Value, shown

DATE = "date"
"""Given beside the slots. Without it, every rule is taken to be within its dates."""
CUMULATIVE = ("warn", "see", "advise", "boost", "pin", "hide")
"""Results to which every rule that holds contributes. For the others, one rule wins."""


class Verdict(NamedTuple):
    rule: Rule
    effects: Mapping[str, Value]
    """Empty when the rule did not fire."""
    obstacles: tuple[str, ...]


class Trace(NamedTuple):
    verdicts: tuple[Verdict, ...]
    values: Mapping[str, Value]
    """The facts given and every result, premises before what follows from them."""


def describable(rulebook: Rulebook) -> dict[str, Slot]:
    """Everything that can be given to describe a searcher or a search."""
    slots: dict[str, Slot] = {}
    for kind in rulebook.kinds.values():
        slots |= {name: slot for name, slot in kind.facts.items() if name not in slots}
    return slots


def read_given(rulebook: Rulebook, node: Node, findings: Findings) -> dict[str, Value]:
    slots = describable(rulebook)
    given: dict[str, Value] = {}
    for name, value in fields_of(node, "a description", (*slots, DATE), findings).items():
        with findings.catching():
            is_day = name == DATE
            given[name] = (
                str(read_day(value, name)) if is_day else slots[name].read(value, findings)
            )
    return given


def trace(rulebook: Rulebook, given: Mapping[str, Value]) -> Trace:
    """Judge the rules of every kind that the given facts speak to."""
    kinds = [name for name, kind in rulebook.kinds.items() if kind.own_facts.keys() & given.keys()]
    kinds = kinds or [vocabulary.SEARCHER]
    day = date.fromisoformat(str(given[DATE])) if DATE in given else None
    facts = {**(rulebook.on(day) if day else rulebook).infer(given).values, **given}
    winners: dict[str, Rule] = {}
    verdicts = [
        Verdict(rule, {}, (out_of_date(rule, day),))
        if day and not rule.period.includes(day)
        else _verdict(rule, facts, given, winners)
        for kind in kinds
        for rule in rulebook.of_kind(kind)
    ]
    values = dict(facts if vocabulary.SEARCHER in kinds else given)
    for verdict in verdicts:
        for name, value in verdict.effects.items():
            values[name] = _added(values.get(name), value) if name in CUMULATIVE else value
    return Trace(tuple(verdicts), values)


def _verdict(
    rule: Rule, facts: Mapping[str, Value], given: Mapping[str, Value], winners: dict[str, Rule]
) -> Verdict:
    if failed := unmet(rule.when, facts):
        return Verdict(rule, {}, failed)
    effects, obstacles = {}, []
    for name, value in rule.then.items():
        if name in given:
            obstacles.append(f"the searcher said that {name} is {shown(given[name])}")
        elif name in CUMULATIVE or winners.setdefault(name, rule) is rule:
            effects[name] = value
        else:
            first = winners[name]
            obstacles.append(f"{quoted(first.name)} sets {name}, and {why_first(first, rule)}")
    return Verdict(rule, effects, tuple(obstacles))


def unmet(tests: Iterable[Condition], facts: Mapping[str, Value]) -> tuple[str, ...]:
    return tuple(
        f"{test.slot} is {shown(facts.get(test.slot))}, not {test.wording}"
        for test in tests
        if not test.holds(facts.get(test.slot))
    )


def out_of_date(rule: Rule, day: date) -> str:
    return f"it holds {rule.period.wording}, and the day is {day}"


def why_first(first: Rule, second: Rule) -> str:
    if (first.origin == "added") != (second.origin == "added"):
        return "wins as your library's own"
    if len(first.when) > len(second.when):
        return "wins by having more conditions"
    return "wins by being written first"


def _added(total: Value, value: Value) -> Value:
    if isinstance(value, int | float):
        return value + total if isinstance(total, int | float) else value
    texts = (value,) if isinstance(value, str) else as_texts(value)
    return tuple(dict.fromkeys((*as_texts(total), *texts)))
