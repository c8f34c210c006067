"""Given/expect examples: a librarian's tests of their own rules."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from metacat.rules.conditions import UNKNOWN
from metacat.rules.faults import FaultError, Findings, Place, quoted
from metacat.rules.folders import Declaration, read_entries
from metacat.rules.local import as_texts
from metacat.rules.nodes import Node, Text, fields_of, pairs_of
from metacat.rules.rulebook import Rulebook
from metacat.rules.slots import YES_NO, Slot, Value, shown
from metacat.rules.trace import Trace, read_given, trace
from metacat.text.headings import heading_key

EXAMPLE_FIELDS = ("reason", "given", "expect")
ABOUT_RULES = ("fires", "does_not_fire")
_MESSAGES = ("warn", "advise")


class Example(NamedTuple):
    name: str
    place: Place
    given: Mapping[str, Value]
    expect: Mapping[str, Value]


def read_examples(
    section: Iterable[Node], rulebook: Rulebook, rule_names: Iterable[str], findings: Findings
) -> list[Example]:
    slots = {name: slot for kind in rulebook.kinds.values() for name, slot in kind.results.items()}
    names = tuple(rule_names)
    slots |= {name: Slot(name, "choice", choices=names, many=True) for name in ABOUT_RULES}
    examples = []
    for entry in read_entries(section, "example", EXAMPLE_FIELDS, "added", findings):
        with findings.catching():
            examples.append(_example(entry, rulebook, slots, findings))
    return examples


def failures(example: Example, rulebook: Rulebook) -> list[str]:
    """How the rules fall short of an example; empty when it passes."""
    outcome = trace(rulebook, example.given)
    found: list[str] = []
    for name, expected in example.expect.items():
        if name in ABOUT_RULES:
            found.extend(_misfires(outcome, as_texts(expected), should_fire=name == "fires"))
        elif not _agrees(name, expected, outcome.values.get(name)):
            actual = outcome.values.get(name)
            causes = [quoted(v.rule.name) for v in outcome.verdicts if name in v.effects]
            found.append(
                f"expected {name}: {_or_none(expected)}, but got {_or_none(actual)} "
                + (f"from {', '.join(causes)}" if causes else "because no rule set it")
            )
    return found


def _example(
    entry: Declaration, rulebook: Rulebook, slots: Mapping[str, Slot], findings: Findings
) -> Example:
    nothing = Text(entry.place, "")
    given = read_given(rulebook, entry.fields.get("given", nothing), findings)
    written = entry.fields.get("expect", nothing)
    if not pairs_of(written, "`expect`"):
        raise FaultError(entry.place, f"{quoted(entry.name)} needs something under `expect:`.")
    expect = {}
    for name, node in fields_of(written, "`expect`", slots, findings).items():
        with findings.catching():
            expect[name] = None if _is_none(node, slots[name]) else slots[name].read(node, findings)
    return Example(entry.name, entry.place, given, expect)


def _is_none(node: Node, slot: Slot) -> bool:
    if not isinstance(node, Text) or slot.name in ABOUT_RULES or slot.choice(node.text):
        return False
    return node.text.casefold() in ("none", UNKNOWN)


def _agrees(name: str, expected: Value, actual: Value) -> bool:
    if expected is None or expected == ():
        return actual is None or actual == ()
    if name in _MESSAGES:
        text = str(expected).casefold()
        if text in YES_NO:
            return bool(actual) == (YES_NO[text] == "yes")
        return any(text in message.casefold() for message in as_texts(actual))
    if name in ("pin", "hide"):
        return set(as_texts(expected)) == set(as_texts(actual))
    if name == "see":
        return set(map(heading_key, as_texts(expected))) == set(map(heading_key, as_texts(actual)))
    return actual is not None and shown(expected).casefold() == shown(actual).casefold()


def _misfires(outcome: Trace, names: Iterable[str], should_fire: bool) -> Iterator[str]:
    verdicts = {verdict.rule.name: verdict for verdict in outcome.verdicts}
    for name in names:
        verdict = verdicts.get(name)
        fired = bool(verdict and verdict.effects)
        if fired and not should_fire:
            yield f"{quoted(name)} fired"
        elif should_fire and not fired:
            why = verdict.obstacles if verdict else ["it is off, or tests nothing that is given"]
            yield f"{quoted(name)} did not fire: {'; '.join(why)}"


def _or_none(value: Value) -> str:
    return "none" if value is None else shown(value)
