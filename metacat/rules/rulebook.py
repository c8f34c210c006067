"""The loaded rules, and every question that Metacat puts to them."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from metacat.errors import RulesError
from metacat.rules import engine, local, retired, vocabulary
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
    Setting,
    TermMapping,
)
from metacat.rules.nodes import Items, Node, Text
from metacat.rules.read_settings import find_setting
from metacat.rules.slots import Slot, Value, shown
from metacat.rules.vocabulary import Kind

_log = logging.getLogger(__name__)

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

    def of_kind(self, kind: str) -> tuple[Rule, ...]:
        return tuple(rule for rule in self.rules if rule.kind == kind)

    def infer(self, stated: Mapping[str, Value]) -> Inference:
        """The user and task models that follow from what the searcher said, and only that."""
        return engine.infer(self.settling_order, self.of_kind(vocabulary.SEARCHER), stated)

    def read_value(self, slot: str, typed: str) -> Value:
        """Typed text as a legal value of a user or task slot, or a RulesError saying why not."""
        slots = self.kinds[vocabulary.SEARCHER].facts
        name = Slot("the slot", "choice", choices=tuple(slots)).read_text(_node(slot))
        return _read(slots[name], typed)

    def next_engines(self, last_engine: str, new_picks: bool) -> Decision:
        facts = {"last_engine": last_engine or "none", "new_picks": "yes" if new_picks else "no"}
        return self._decide("try", facts)

    def steps(self, strategy: str, shape: str) -> Decision:
        known = self.kinds[vocabulary.STRATEGY].facts["strategy"]
        return self._decide("steps", {"strategy": _read(known, strategy), "shape": shape})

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

    def _decide(self, result: str, facts: Mapping[str, Value]) -> Decision:
        if rule := engine.winner(self.rules, result, facts):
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
