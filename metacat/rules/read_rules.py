"""Reads when/then rules."""

from collections.abc import Iterable, Mapping

from metacat.rules.conditions import Condition, read_condition
from metacat.rules.faults import FaultError, Findings, nearest, quoted
from metacat.rules.folders import Declaration
from metacat.rules.model import Rule
from metacat.rules.nodes import (
    Items,
    Node,
    Pairs,
    Text,
    fields_of,
    items_of,
    pairs_of,
    spelling,
    text_of,
)
from metacat.rules.periods import ALWAYS, PERIOD_FIELDS, read_period
from metacat.rules.slots import Value
from metacat.rules.vocabulary import SEARCHER, Kind

RULE_FIELDS = ("reason", "when", "then", "enabled", *PERIOD_FIELDS)
_NEVER_EMPTY = {"see": "heading", "pin": "record id", "hide": "record id"}


def read_rule(entry: Declaration, kinds: Mapping[str, Kind], findings: Findings) -> Rule | None:
    """The rule, or None when it has faults."""
    faults_before = len(findings.faults)
    reason, period, nothing = "", ALWAYS, Text(entry.place, "")
    with findings.catching():
        if "reason" not in entry.fields:
            raise FaultError(entry.place, f"{quoted(entry.name)} needs a `reason:` saying why.")
        reason = text_of(entry.fields["reason"], "reason")
    with findings.catching():
        period = read_period(entry.fields)
    with findings.catching():
        when, then = entry.fields.get("when", nothing), entry.fields.get("then", nothing)
        kind = _kind(entry, when, then, kinds)
        conditions = _conditions(entry, when, kind, findings)
        results = _results(then, kind, findings)
        if len(findings.faults) == faults_before:
            return Rule(
                entry.name,
                reason,
                kind.name,
                conditions,
                results,
                entry.place,
                entry.origin,
                period,
            )
    return None


def names_used(entries: Iterable[Declaration], part: str, slot: str) -> list[str]:
    """The values that rules give a slot under `when` or `then`, before anything is checked."""
    return [
        item.text
        for entry in entries
        if isinstance(table := entry.fields.get(part), Pairs | Items)
        for block in items_of(table)
        if isinstance(block, Pairs)
        for key, node in block.pairs
        if spelling(key.text) == spelling(slot)
        for item in items_of(node)
        if isinstance(item, Text) and item.text
    ]


def _kind(entry: Declaration, when: Node, then: Node, kinds: Mapping[str, Kind]) -> Kind:
    """Its results tell what kind of rule this is; if they are misspelt, its conditions do."""
    results = [spelling(key.text) for key, _ in pairs_of(then, "`then`")]
    if not results:
        raise FaultError(
            entry.place,
            f"{quoted(entry.name)} does nothing. Write `then:`, and indent what follows under it.",
        )
    by_result = _by_result(kinds.values())
    if kind := next((by_result[name] for name in results if name in by_result), None):
        return kind
    facts = {spelling(key.text) for key, _ in pairs_of(when, "`when`")}
    likely = [kind for kind in kinds.values() if facts & set(map(spelling, kind.own_facts))]
    likely.sort(key=lambda kind: facts.isdisjoint(map(spelling, kind.subjects)))
    by_result = _by_result(likely) or by_result
    if meant := nearest(results[0], by_result):
        return by_result[meant]
    return likely[0] if likely else kinds[SEARCHER]


def _by_result(kinds: Iterable[Kind]) -> dict[str, Kind]:
    return {spelling(name): kind for kind in kinds for name in kind.results}


def _conditions(
    entry: Declaration, when: Node, kind: Kind, findings: Findings
) -> tuple[Condition, ...]:
    if not pairs_of(when, "`when`") and (kind.needs_condition or _left_blank(entry, when)):
        raise FaultError(
            when.place,
            f"{quoted(entry.name)} has no condition. Indent one under `when:`, "
            f"such as `{next(iter(kind.facts))}: ...`.",
        )
    conditions = []
    what = f"the `when` of this {kind.name} rule"
    faults_before = len(findings.faults)
    tests = fields_of(_without_dates(when, findings), what, kind.facts, findings)
    is_all_known = len(findings.faults) == faults_before
    if kind.subjects and is_all_known and tests.keys().isdisjoint(kind.subjects):
        needed = " or ".join(f"`{name}:`" for name in kind.subjects)
        findings.fault(when.place, f"{quoted(entry.name)} needs {needed} under `when:`.")
    for name, node in tests.items():
        with findings.catching():
            conditions.append(read_condition(kind.facts[name], node, findings))
    return tuple(conditions)


def _without_dates(when: Node, findings: Findings) -> Node:
    pairs = []
    for key, value in pairs_of(when, "`when`"):
        if spelling(key.text) in PERIOD_FIELDS:
            findings.fault(key.place, f"Line up `{key.text}:` with `when:`, and not under it.")
        else:
            pairs.append((key, value))
    return Pairs(when.place, tuple(pairs))


def _left_blank(entry: Declaration, when: Node) -> bool:
    return "when" in entry.fields and isinstance(when, Text)


def _results(then: Node, kind: Kind, findings: Findings) -> dict[str, Value]:
    results = {}
    what = f"the `then` of this {kind.name} rule"
    for name, node in fields_of(then, what, kind.results, findings).items():
        with findings.catching():
            if name in _NEVER_EMPTY and not items_of(node):
                raise FaultError(node.place, f"{name} needs at least one {_NEVER_EMPTY[name]}.")
            results[name] = kind.results[name].read(node, findings)
    return results
