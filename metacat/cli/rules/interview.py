"""The questions that `metacat rules new` asks. A bad answer is explained and asked again."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

import click

from metacat.cli.rules.common import say
from metacat.errors import RulesError
from metacat.rules import Rulebook, vocabulary
from metacat.rules.conditions import read_condition
from metacat.rules.faults import Findings, Place, quoted
from metacat.rules.nodes import Items, Node, Text, spelling
from metacat.rules.slots import Slot

Answers = dict[str, list[str]]
_Answer = TypeVar("_Answer")

_KINDS = {
    vocabulary.SEE: "A synonym: lead from what people type to a heading",
    vocabulary.REPLACEMENT: "A replacement for an offensive or outdated heading",
    vocabulary.SEARCHER: "A conclusion about a searcher or their task, or a warning",
    vocabulary.ADVICE: "Advice to show for a topic",
    vocabulary.BOOST: "A boost that lifts or lowers some records",
    vocabulary.MAPPING: "A mapping from a term to an expert query",
    vocabulary.PIN: "Records to put first for a topic",
    vocabulary.HIDING: "Records to leave out for a topic",
}
_PROMPTS = {
    "typed": "What do people type? (put ; between several)",
    "see": "Which heading should that lead to? (put ; between several)",
    "heading": "Which heading, as the catalog has it?",
    "show_as": "What should screens show instead?",
    "topic": "For which topic? (put ; between several)",
    "advise": "What is the advice?",
    "boost": "How much? (1 lifts strongly, 0.2 a little, -1 lowers)",
    "pin": "Which records, by their ids? (put ; between several)",
    "hide": "Which records, by their ids? (put ; between several)",
    "term": "Which term?",
    "query": "Which query should it stand for?",
    "warn": "What should the warning say?",
}


class Draft(NamedTuple):
    name: str
    reason: str
    when: Answers
    then: Answers


def interview(rulebook: Rulebook, taken: Iterable[str]) -> Draft:
    kind = rulebook.kinds[_choose("What kind of rule?", _KINDS)]
    subjects = {name: kind.facts[name] for name in kind.subjects}
    when = _part("test", subjects or kind.facts, as_condition=True)
    results = {n: s for n, s in kind.results.items() if n not in when}
    then = _part("set", results, as_condition=False)
    used = set(map(spelling, taken))

    def unused(name: str) -> str:
        if spelling(name) in used:
            raise RulesError(f"There is already a rule named {quoted(name)}. Choose another name.")
        return name

    return Draft(
        _ask("A short name for the rule", unused), _ask("The reason for it", str), when, then
    )


def _part(verb: str, slots: Mapping[str, Slot], as_condition: bool) -> Answers:
    if len(slots) == 1:
        return {name: _values(slot, as_condition) for name, slot in slots.items()}
    answers: Answers = {}
    while left := {n: f"{n}: {slot.meaning}" for n, slot in slots.items() if n not in answers}:
        name = _choose(f"What should the rule {verb}?", left)
        answers[name] = _values(slots[name], as_condition)
        if len(left) == 1 or not click.confirm(f"Should it {verb} something more?"):
            break
    return answers


def _values(slot: Slot, as_condition: bool) -> list[str]:
    several = as_condition or slot.many
    prompt = _PROMPTS.get(slot.name, f"Which value of {slot.name}?")
    if slot.choices:
        _menu(slot.choices)
        prompt += " (one or several)" if several else ""
    elif slot.is_numeric and as_condition:
        prompt += " (such as 5, 3 to 9, at least 5)"

    def read(answer: str) -> list[str]:
        values = _split(answer, slot) if several else [_numbered(answer, slot.choices)]
        texts = tuple(Text(Place(), value) for value in values)
        node: Node = texts[0] if len(texts) == 1 else Items(Place(), texts)
        findings = Findings()
        if as_condition:
            read_condition(slot, node, findings)
        else:
            slot.read(node, findings)
        if findings.faults:
            raise RulesError(findings.faults[0].message)
        return [slot.choice(value) or value for value in values]

    return _ask(prompt, read)


def _split(answer: str, slot: Slot) -> list[str]:
    """Headings hold commas, so only choices can be separated by them."""
    parts = answer.replace(",", ";").split(";") if slot.choices else answer.split(";")
    if slot.choices and all(word.isdecimal() for part in parts for word in part.split()):
        parts = " ".join(parts).split()
    return [_numbered(part.strip(), slot.choices) for part in parts if part.strip()] or [answer]


def _choose(question: str, options: Mapping[str, str]) -> str:
    say(question)
    _menu(list(options.values()))
    slot = Slot("this menu", "choice", choices=tuple(options))

    def read(answer: str) -> str:
        if chosen := slot.choice(_numbered(answer, slot.choices)):
            return chosen
        raise RulesError(f"Type a number from 1 to {len(options)}.")

    return _ask("Number", read)


def _menu(labels: Sequence[str]) -> None:
    for number, label in enumerate(labels, 1):
        say(f"{number:>3}. {label}", hang=5)


def _numbered(answer: str, choices: Sequence[str]) -> str:
    return {str(number): choice for number, choice in enumerate(choices, 1)}.get(answer, answer)


def _ask(prompt: str, read: Callable[[str], _Answer]) -> _Answer:
    while True:
        typed = "".join(c if c.isprintable() else " " for c in click.prompt(prompt))
        try:
            if answer := " ".join(typed.split()):
                return read(answer)
        except RulesError as error:
            say(str(error), indent=2, hang=0)
