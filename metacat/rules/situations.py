"""Every situation that can make a difference to a rule, for the checker to try."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from metacat.rules import engine, vocabulary
from metacat.rules.conditions import Between, Condition
from metacat.rules.model import Rule
from metacat.rules.read_questions import YEARS
from metacat.rules.rulebook import Rulebook
from metacat.rules.slots import Slot, Value

MOST_SITUATIONS = 20_000

Facts = Mapping[str, Value]


def situations(rulebook: Rulebook, rule: Rule) -> Iterator[Facts] | None:
    """Facts for the rule and its rivals to test, or None when there are too many to try.

    Values that no condition tells apart count as one, which keeps the number small.
    """
    peers = rulebook.of_kind(rule.kind)
    rivals = [peer for peer in peers if peer.then.keys() & rule.then.keys() - {"warn"}]
    names, rules = _bearing_on([rule, *rivals], peers)
    slots = rulebook.kinds[rule.kind].facts
    options = {}
    for name in (name for name in slots if name in names):
        tests = [test for peer in rules for test in peer.when if test.slot == name]
        options[name] = _distinct(_possible(rulebook, rule.kind, slots[name], tests), tests)
    if math.prod(map(len, options.values())) > MOST_SITUATIONS:
        return None
    stated = (dict(zip(options, values, strict=True)) for values in product(*options.values()))
    if rule.kind != vocabulary.SEARCHER:
        return stated
    order = [slot for slot in rulebook.settling_order if slot.name in names]
    setters = [peer for peer in peers if peer.then.keys() & names]
    lasting = [peer for peer in setters if peer.period.covers(rule.period)]
    # Rules with dates of their own may or may not hold on this rule's days.
    days = [setters] if len(lasting) == len(setters) else [setters, lasting]
    return (engine.infer(order, day, facts).values for facts in stated for day in days)


def _bearing_on(rules: list[Rule], peers: Sequence[Rule]) -> tuple[set[str], list[Rule]]:
    """The slots that these rules test, directly or through others, and all those rules."""
    names: set[str] = set()
    while tested := {test.slot for rule in rules for test in rule.when} - names:
        names |= tested
        rules = rules + [peer for peer in peers if peer.then.keys() & tested]
    return names, rules


def _possible(rulebook: Rulebook, kind: str, slot: Slot, tests: list[Condition]) -> list[Value]:
    if slot.kind == "yes/no":
        return ["yes", "no"]
    if kind != vocabulary.SEARCHER:
        return [*slot.choices]
    asked = YEARS if slot.name in ("year_from", "year_to") else slot.name
    question = next((q for q in rulebook.questions if q.slot in (asked, slot.name)), None)
    if question and question.choices:
        return [None, *(choice.value for choice in question.choices)]
    if question or slot.name == "sessions":
        return [None, *_numbers(slot, tests)]
    return [None]


def _numbers(slot: Slot, tests: list[Condition]) -> list[int]:
    """The whole numbers at and beside every limit that a condition names."""
    limits: list[Value] = [slot.least]
    for test in tests:
        limits.extend((test.low, test.high) if isinstance(test, Between) else test.values)
    finite = (n for n in limits if isinstance(n, int | float) and math.isfinite(n))
    near = {round(limit) + step for limit in finite for step in (-1, 0, 1)}
    return sorted(n for n in near if (slot.least or 0) <= n <= (slot.most or math.inf))


def _distinct(values: list[Value], tests: list[Condition]) -> list[Value]:
    """Saying nothing is always a case of its own, since defaults and rules then step in."""
    cases: dict[tuple[bool, ...], Value] = {}
    for value in values:
        cases.setdefault((value is None, *(test.holds(value) for test in tests)), value)
    return list(cases.values())
