"""What every rule does in a described situation, and why."""

from collections.abc import Mapping
from typing import NamedTuple

from metacat.rules import vocabulary
from metacat.rules.faults import Findings, quoted
from metacat.rules.local import as_texts
from metacat.rules.model import Rule
from metacat.rules.nodes import Node, fields_of
from metacat.rules.rulebook import Rulebook
from metacat.rules.slots import Slot, Value, shown

CUMULATIVE = ("warn", "see", "advise", "boost")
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
    given = {}
    for name, value in fields_of(node, "a description", slots, findings).items():
        with findings.catching():
            given[name] = slots[name].read(value, findings)
    return given


def trace(rulebook: Rulebook, given: Mapping[str, Value]) -> Trace:
    """Judge the rules of every kind that the given facts speak to."""
    kinds = [kind.name for kind in rulebook.kinds.values() if kind.facts.keys() & given.keys()]
    kinds = kinds or [vocabulary.SEARCHER]
    facts = dict(given)
    if vocabulary.SEARCHER in kinds:
        facts = {**rulebook.infer(given).values, **given}
    winners: dict[str, Rule] = {}
    verdicts = [
        _verdict(rule, facts, given, winners) for kind in kinds for rule in rulebook.of_kind(kind)
    ]
    values = dict(facts)
    for verdict in verdicts:
        for name, value in verdict.effects.items():
            values[name] = _added(values.get(name), value) if name in CUMULATIVE else value
    return Trace(tuple(verdicts), values)


def _verdict(
    rule: Rule, facts: Mapping[str, Value], given: Mapping[str, Value], winners: dict[str, Rule]
) -> Verdict:
    unmet = tuple(
        f"{test.slot} is {shown(facts.get(test.slot))}, not {test.wording}"
        for test in rule.when
        if not test.holds(facts.get(test.slot))
    )
    if unmet:
        return Verdict(rule, {}, unmet)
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
