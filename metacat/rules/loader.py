"""Builds a rulebook from the shipped folder and a library's overlay."""

import logging
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from metacat.locations import shipped
from metacat.plugins import ACTIVE, PASSIVE, registered
from metacat.rules import engine, vocabulary
from metacat.rules.faults import Findings
from metacat.rules.folders import Declaration, Sections, overlaid, read_entries, read_folder
from metacat.rules.local import as_texts
from metacat.rules.model import Setting
from metacat.rules.nodes import spelling
from metacat.rules.read_questions import QUESTION_FIELDS, offered_values, own_slots, read_questions
from metacat.rules.read_rules import RULE_FIELDS, names_used, read_rule
from metacat.rules.read_settings import changed_settings, limited_to, shipped_settings
from metacat.rules.read_words import read_words
from metacat.rules.retired import without_retired
from metacat.rules.rulebook import Rulebook

_log = logging.getLogger(__name__)

_SOURCE_ORDER = "control.order"
_SWITCHED_OFF = "control.switched_off"


class Loaded(NamedTuple):
    """All that could be read, with what the checker and the listing need beside it."""

    rulebook: Rulebook
    findings: Findings
    rule_names: tuple[str, ...]
    """Of every rule written, sound or not."""
    switched_off: tuple[Declaration, ...]
    own: Sections
    """The overlay's sections, or the shipped ones when there is no overlay."""


def load_rules(overlay: Path | None = None) -> Rulebook:
    """The shipped rules under a library's own. A RulesError lists every fault."""
    loaded = load(overlay)
    loaded.findings.raise_faults()
    for warning in loaded.findings.retired:
        _log.warning("%s", warning)
    return loaded.rulebook


def load(overlay: Path | None) -> Loaded:
    """Load what is sound, and note what is not."""
    findings = Findings()
    base, library = read_folder(shipped("rules"), findings), read_folder(overlay, findings)

    def entries(noun: str, fields: Sequence[str]) -> tuple[list[Declaration], list[Declaration]]:
        ours = read_entries(base[f"{noun}s"], noun, fields, "shipped", findings)
        theirs = read_entries(library[f"{noun}s"], noun, fields, "added", findings)
        return ours, overlaid(ours, theirs, noun, findings)

    def word_list(name: str) -> set[tuple[str, ...]]:
        return read_words(name, base[name] + library[name], findings)

    shipped_rules, all_rules = entries("rule", RULE_FIELDS)
    shipped_questions, all_questions = entries("question", QUESTION_FIELDS)
    settings = shipped_settings(base["settings"], findings)
    # A choice that a library removes stays legal, so the shipped rules about it still load.
    names = offered_values(shipped_questions + all_questions)
    names |= _search_names(shipped_rules, all_rules, settings)
    kinds = vocabulary.kinds(names, own_slots(all_questions))
    slots = kinds[vocabulary.SEARCHER].facts

    read = (read_rule(entry, kinds, findings) for entry in all_rules if entry.enabled)
    rules = engine.in_conflict_order(filter(None, read))
    order = tuple(slots.values())
    with findings.catching():
        order = engine.settling_order(slots, [r for r in rules if r.kind == vocabulary.SEARCHER])

    own_settings = without_retired(library["settings"], findings)
    changed = changed_settings(_naming(settings, names), own_settings, findings)
    rulebook = Rulebook(
        rules=rules,
        kinds=kinds,
        settling_order=order,
        settings=_with_every_shipped_source(changed, settings),
        questions=read_questions((q for q in all_questions if q.enabled), slots, findings),
        stop_words=frozenset(word for (word,) in word_list("stop_words")),
        request_phrases=tuple(sorted(word_list("request_phrases"), key=lambda p: (-len(p), p))),
    )
    switched_off = tuple(entry for entry in all_rules + all_questions if not entry.enabled)
    rule_names = tuple(entry.name for entry in all_rules)
    return Loaded(rulebook, findings, rule_names, switched_off, library if overlay else base)


def _search_names(
    shipped_rules: list[Declaration],
    all_rules: list[Declaration],
    settings: Mapping[str, Setting],
) -> dict[str, list[str]]:
    """Sources, steps and shapes are those the shipped files use. Anybody may name a strategy."""
    sources = _distinct(
        names_used(shipped_rules, "then", "try"),
        as_texts(settings[_SOURCE_ORDER].value) if _SOURCE_ORDER in settings else (),
        (name for name in names_used(shipped_rules, "when", "last_engine") if name != "none"),
        registered(ACTIVE),
    )
    return {
        "try": sources,
        "last_engine": sources,
        "steps": _distinct(names_used(shipped_rules, "then", "steps")),
        "shape": _distinct(names_used(shipped_rules, "when", "shape")),
        "strategy": _distinct(names_used(shipped_rules + all_rules, "when", "strategy")),
    }


def _naming(settings: Mapping[str, Setting], names: Mapping[str, list[str]]) -> dict[str, Setting]:
    """Settings that name sources or a strategy take any that exists."""
    named = dict(settings)
    for name, setting in settings.items():
        if name == _SOURCE_ORDER or name.startswith("control.on_"):
            named[name] = limited_to(setting, names["try"])
        elif name == _SWITCHED_OFF:
            named[name] = limited_to(setting, [*names["try"], *registered(PASSIVE)])
        elif name.endswith(".strategy"):
            named[name] = limited_to(setting, _distinct(setting.slot.choices, names["strategy"]))
    return named


def _with_every_shipped_source(
    changed: Mapping[str, Setting], shipped: Mapping[str, Setting]
) -> Mapping[str, Setting]:
    """A library's order may be older than a source, which then goes before its successor."""
    if _SOURCE_ORDER not in shipped:
        return changed
    order = list(as_texts(changed[_SOURCE_ORDER].value))
    place = len(order)
    for name in reversed(as_texts(shipped[_SOURCE_ORDER].value)):
        if name not in order:
            order.insert(place, name)
        place = order.index(name)
    return {**changed, _SOURCE_ORDER: changed[_SOURCE_ORDER]._replace(value=tuple(order))}


def _distinct(*groups: Iterable[str]) -> list[str]:
    names: dict[str, str] = {}
    for group in groups:
        for name in group:
            names.setdefault(spelling(name), name)
    return list(names.values())
