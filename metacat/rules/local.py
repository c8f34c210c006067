"""A library's local knowledge, in the form that the search applies it."""

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from urllib.parse import unquote

from metacat.rules.conditions import Between
from metacat.rules.model import (
    Advice,
    Boost,
    FormRequest,
    Replacement,
    Rule,
    SeeReference,
    Selection,
    TermMapping,
)
from metacat.rules.slots import Value
from metacat.text.headings import heading_key


def see_references(rules: Iterable[Rule]) -> tuple[SeeReference, ...]:
    return tuple(SeeReference(tested(r, "typed"), as_texts(r.then["see"]), r.name) for r in rules)


def replacements(rules: Iterable[Rule]) -> tuple[Replacement, ...]:
    return tuple(Replacement(*found) for found in _winners(rules, "heading", "show_as"))


def term_mappings(rules: Iterable[Rule]) -> tuple[TermMapping, ...]:
    return tuple(TermMapping(*found) for found in _winners(rules, "term", "query"))


def form_requests(rules: Iterable[Rule]) -> tuple[FormRequest, ...]:
    """The longest wording first."""
    found = (
        FormRequest(typed, as_texts(rule.then["form"]), rule.name)
        for rule in rules
        for typed in tested(rule, "asks_for")
    )
    return tuple(sorted(found, key=lambda request: -len(request.typed)))


def advice(rules: Iterable[Rule]) -> tuple[Advice, ...]:
    return tuple(Advice(tested(r, "topic"), str(r.then["advise"]), r.name) for r in rules)


def boosts(rules: Iterable[Rule]) -> tuple[Boost, ...]:
    return tuple(
        Boost(heading, material, float(str(rule.then["boost"])), rule.name, tested(rule, "topic"))
        for rule in rules
        for heading, material in product(
            tested(rule, "heading") or ("",), tested(rule, "material") or ("",)
        )
    )


def selections(rules: Iterable[Rule], result: str) -> tuple[Selection, ...]:
    return tuple(Selection(tested(r, "topic"), as_texts(r.then[result]), r.name) for r in rules)


def record_number(written_id: str, number_of: Callable[[str], int | None]) -> int | None:
    """A rules file closes up a run of spaces, so an id may be written as in a web address."""
    number = number_of(written_id)
    return number_of(unquote(written_id)) if number is None and "%" in written_id else number


def tested(rule: Rule, slot: str) -> tuple[str, ...]:
    """The texts that a rule accepts for a slot."""
    return tuple(
        value
        for condition in rule.when
        if condition.slot == slot and not isinstance(condition, Between)
        for value in condition.values
        if isinstance(value, str)
    )


def as_texts(value: Value) -> tuple[str, ...]:
    return value if isinstance(value, tuple) else ()


def _winners(rules: Iterable[Rule], fact: str, result: str) -> Iterator[tuple[str, str, str]]:
    seen = set()
    for rule in rules:
        for text in tested(rule, fact):
            if (identity := heading_key(text)) not in seen:
                seen.add(identity)
                yield text, str(rule.then[result]), rule.name
