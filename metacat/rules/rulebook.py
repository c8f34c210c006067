"""The loaded rules, and every question that Metacat puts to them."""

import logging
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, lru_cache

from metacat.catalog.vocabulary.renaming import Renaming
from metacat.errors import RulesError
from metacat.rules import engine, local, retired, vocabulary
from metacat.rules.conditions import Condition
from metacat.rules.faults import Findings, Place
from metacat.rules.model import (
    Advice,
    Boost,
    Decision,
    FormRequest,
    Inference,
    Question,
    Replacement,
    Rule,
    SeeReference,
    Selection,
    Setting,
    TermMapping,
)
from metacat.rules.nodes import Items, Node, Text
from metacat.rules.read_settings import find_setting
from metacat.rules.slots import Slot, Value, shown
from metacat.rules.vocabulary import Kind

_log = logging.getLogger(__name__)

_DAYS_REMEMBERED = 8

SettingValue = bool | float | str | Sequence[str]


@dataclass(frozen=True, eq=False, repr=False)
class Rulebook:
    rules: tuple[Rule, ...]
    """The rules that are switched on, in conflict order."""
    kinds: Mapping[str, Kind]
    settling_order: tuple[Slot, ...]
    settings: Mapping[str, Setting]
    questions: tuple[Question, ...]
    stop_words: frozenset[str]
    request_phrases: tuple[tuple[str, ...], ...]
    """Normalised word sequences, longest first."""
    dormant: frozenset[str] = frozenset()
    """Names of rules that are not for this day, searcher or query. No answer below uses them."""

    def of_kind(self, kind: str) -> tuple[Rule, ...]:
        return self._by_kind.get(kind, ())

    def without(self, names: Iterable[str]) -> "Rulebook":
        """A copy in which these rules are dormant too."""
        dormant = self.dormant.union(names)
        return self if dormant == self.dormant else replace(self, dormant=dormant)

    def on(self, day: date) -> "Rulebook":
        """The rules that hold on this day."""
        return self._on(day)

    def not_for(self, stated: Mapping[str, Value]) -> set[str]:
        """The names of the local rules that are meant for other searchers or tasks."""
        model = self.infer(stated).values if self._for_some_searchers else {}
        return {
            rule.name
            for rule, tests in self._for_some_searchers
            if not all(test.holds(model[test.slot]) for test in tests)
        }

    def searcher_tests(self, rule: Rule) -> tuple[Condition, ...]:
        """The conditions that say for whom a local rule holds."""
        facts = self.kinds[rule.kind].searcher_facts
        return tuple(test for test in rule.when if test.slot in facts)

    @property
    def searcher_slots(self) -> Mapping[str, Slot]:
        """The slots of the user and task models, then the library's own."""
        return self.kinds[vocabulary.SEARCHER].facts

    @property
    def own_slots(self) -> dict[str, Slot]:
        """Those that the library's questions add."""
        shipped = (*vocabulary.USER_SLOTS, *vocabulary.TASK_SLOTS)
        return {name: slot for name, slot in self.searcher_slots.items() if name not in shipped}

    def infer(self, stated: Mapping[str, Value]) -> Inference:
        """The user and task models that follow from what the searcher said, and only that."""
        return engine.infer(self.settling_order, self.of_kind(vocabulary.SEARCHER), stated)

    def read_value(self, slot: str, typed: str) -> Value:
        """Typed text as a legal value of a user or task slot, or a RulesError saying why not."""
        slots = self.searcher_slots
        name = Slot("the slot", "choice", choices=tuple(slots)).read_text(_node(slot))
        return _read(slots[name], typed)

    def next_engines(self, last_engine: str, new_picks: bool) -> Decision:
        facts = {"last_engine": last_engine or "none", "new_picks": "yes" if new_picks else "no"}
        return self._decide(vocabulary.CONTROL, "try", facts)

    def steps(self, strategy: str, shape: str) -> Decision:
        known = self.kinds[vocabulary.STRATEGY].facts["strategy"]
        facts = {"strategy": _read(known, strategy), "shape": shape}
        return self._decide(vocabulary.STRATEGY, "steps", facts)

    @property
    def strategies(self) -> tuple[str, ...]:
        return self.kinds[vocabulary.STRATEGY].facts["strategy"].choices

    def number(self, name: str) -> float:
        value = self._setting(name).value
        if not isinstance(value, int | float):
            raise RulesError(f"The setting {name} is not a number.")
        return float(value)

    def count(self, name: str) -> int:
        return round(self.number(name))

    def flag(self, name: str) -> bool:
        setting = self._setting(name)
        if setting.slot.kind != "yes/no":
            raise RulesError(f"The setting {name} is not a yes or no.")
        return setting.value == "yes"

    def text(self, name: str) -> str:
        return shown(self._setting(name).value)

    def texts(self, name: str) -> tuple[str, ...]:
        value = self._setting(name).value
        return value if isinstance(value, tuple) else (shown(value),)

    def with_settings(self, changes: Mapping[str, SettingValue]) -> "Rulebook":
        """A copy with these settings changed, each checked as if a library had written it."""
        settings = dict(self.settings)
        for name, value in changes.items():
            listed = [] if isinstance(value, bool | float | int | str) else list(value)
            for text in filter(None, map(retired.notice, [name, *listed])):
                _log.warning("%s", text)
            if retired.notice(name):
                continue
            if listed:
                value = [each for each in listed if not retired.notice(each)]
            old = self._setting(name)
            settings[old.slot.name] = old._replace(value=_read(old.slot, value), origin="option")
        return replace(self, settings=settings)

    @cached_property
    def see_references(self) -> tuple[SeeReference, ...]:
        return local.see_references(self.of_kind(vocabulary.SEE))

    @cached_property
    def replacements(self) -> tuple[Replacement, ...]:
        return local.replacements(self.of_kind(vocabulary.REPLACEMENT))

    @cached_property
    def renaming(self) -> Renaming:
        return Renaming((found.old, found.new) for found in self.replacements)

    @cached_property
    def pins(self) -> tuple[Selection, ...]:
        return local.selections(self.of_kind(vocabulary.PIN), "pin")

    @cached_property
    def hidings(self) -> tuple[Selection, ...]:
        return local.selections(self.of_kind(vocabulary.HIDING), "hide")

    @cached_property
    def boosts(self) -> tuple[Boost, ...]:
        return local.boosts(self.of_kind(vocabulary.BOOST))

    @cached_property
    def advice(self) -> tuple[Advice, ...]:
        return local.advice(self.of_kind(vocabulary.ADVICE))

    @cached_property
    def term_mappings(self) -> tuple[TermMapping, ...]:
        return local.term_mappings(self.of_kind(vocabulary.MAPPING))

    @cached_property
    def form_requests(self) -> tuple[FormRequest, ...]:
        return local.form_requests(self.of_kind(vocabulary.FORM))

    @cached_property
    def _by_kind(self) -> dict[str, tuple[Rule, ...]]:
        awake = [rule for rule in self.rules if rule.name not in self.dormant]
        return {kind: tuple(rule for rule in awake if rule.kind == kind) for kind in self.kinds}

    @cached_property
    def _for_some_searchers(self) -> list[tuple[Rule, tuple[Condition, ...]]]:
        return [(rule, tests) for rule in self.rules if (tests := self.searcher_tests(rule))]

    @cached_property
    def _on(self) -> Callable[[date], "Rulebook"]:
        return lru_cache(_DAYS_REMEMBERED)(
            lambda day: self.without(r.name for r in self.rules if not r.period.includes(day))
        )

    def _decide(self, kind: str, result: str, facts: Mapping[str, Value]) -> Decision:
        if rule := engine.winner(self.of_kind(kind), result, facts):
            return Decision(local.as_texts(rule.then[result]), rule.name, rule.reason)
        return Decision()

    def _setting(self, name: str) -> Setting:
        return self.settings.get(name) or find_setting(self.settings, Text(Place(), name))


def _read(slot: Slot, value: SettingValue) -> Value:
    findings = Findings()
    result = slot.read(_node(value), findings)
    if findings.faults:
        raise RulesError(" ".join(fault.message for fault in findings.faults))
    return result


def _node(value: SettingValue) -> Node:
    if isinstance(value, bool):
        return Text(Place(), "yes" if value else "no")
    if isinstance(value, str | int | float):
        return Text(Place(), shown(value).strip(), in_quotes=True)
    return Items(Place(), tuple(map(_node, value)))
