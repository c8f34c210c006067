"""Forward chaining over the user and task models.

Slots are settled one at a time, each after every slot that its rules test. So a rule never
fires on a value that is about to change, and one pass is the whole run.
"""

from collections.abc import Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from metacat.rules.faults import FaultError, quoted
from metacat.rules.model import Caution, Conclusion, Inference, Rule
from metacat.rules.slots import Slot, Value


def precedence(rule: Rule) -> tuple[bool, int]:
    """A rule that the library added wins; then the one with more conditions."""
    return rule.origin != "added", -len(rule.when)


def in_conflict_order(rules: Iterable[Rule]) -> tuple[Rule, ...]:
    """Winners first. Among equals, the rule written first wins."""
    return tuple(sorted(rules, key=precedence))


def winner(rules: Iterable[Rule], result: str, facts: Mapping[str, Value]) -> Rule | None:
    return next((rule for rule in rules if result in rule.then and rule.holds(facts)), None)


def settling_order(slots: Mapping[str, Slot], rules: Sequence[Rule]) -> tuple[Slot, ...]:
    """The slots, premises first. Rules that reason in a circle are a fault."""
    premises = {
        name: [test.slot for rule in rules if name in rule.then for test in rule.when]
        for name in slots
    }
    try:
        return tuple(slots[name] for name in TopologicalSorter(premises).static_order())
    except CycleError as error:
        raise _circle(error.args[1], rules) from None


def infer(order: Sequence[Slot], rules: Sequence[Rule], stated: Mapping[str, Value]) -> Inference:
    values: dict[str, Value] = {}
    conclusions = []
    for slot in order:
        value = stated.get(slot.name)
        if value is None and (rule := winner(rules, slot.name, values)):
            value = rule.then[slot.name]
            conclusions.append(Conclusion(slot.name, value, rule.name, rule.reason))
        values[slot.name] = slot.default if value is None else value
    warnings = (
        Caution(str(rule.then["warn"]), rule.name)
        for rule in rules
        if "warn" in rule.then and rule.holds(values)
    )
    return Inference(values, tuple(conclusions), tuple(warnings))


def _circle(slots: list[str], rules: Sequence[Rule]) -> FaultError:
    links = [
        (next(r for r in rules if result in r.then and any(c.slot == premise for c in r.when)),
         premise, result)
        for premise, result in pairwise(slots)
    ]  # fmt: skip
    blamed = min((rule for rule, _, _ in links), key=lambda rule: rule.origin == "shipped")
    steps = "; ".join(f"{quoted(r.name)} tests {a} and sets {b}" for r, a, b in links)
    return FaultError(blamed.place, f"Rules go round in a circle: {steps}. Remove one test.")
