"""The form for a rule, made from what its kind may say, and the draft that comes back."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from hashlib import sha256
from typing import Literal, NamedTuple

from metacat.rules import Rulebook, vocabulary
from metacat.rules.conditions import UNKNOWN
from metacat.rules.periods import PERIOD_FIELDS
from metacat.rules.slots import Slot
from metacat.rules.vocabulary import Kind
from metacat.teaching.drafts import RECORD_SLOTS, Draft, Values, as_written, synonym
from metacat.workbench import wording
from metacat.workbench.bench import Fields

_HEADING_SLOTS = ("heading", "see")
_LONG_SLOTS = ("advise", "warn")
_USUAL_RESULTS = ("material", "wanted", "recency", "recall", "precision", "warn")

Widget = Literal["line", "heading", "paragraph", "menu", "boxes", "records"]


class Control(NamedTuple):
    name: str
    label: str
    hint: str
    widget: Widget
    values: tuple[str, ...]
    options: Mapping[str, str]
    """Labels by value."""
    takes_several: bool
    is_required: bool = False


class Form(NamedTuple):
    when: list[Control]
    then: list[Control]
    rarely: list[Control]
    """Results that few rules about searchers set."""
    searcher: list[Control]
    """What searchers are asked."""
    inferred: list[Control]
    """What other rules conclude about them."""


def form_for(kind: Kind, draft: Draft, rulebook: Rulebook) -> Form:
    def controls(part: str, slots: Iterable[Slot], values: Values) -> list[Control]:
        return [_control(part, slot, values.get(slot.name, ()), rulebook) for slot in slots]

    about = kind.facts.keys() if kind.name == vocabulary.SEARCHER else kind.searcher_facts
    asked = {question.slot for question in rulebook.questions}
    facts = kind.facts.values()
    when = controls("when", (slot for slot in facts if slot.name not in about), draft.when)
    then = controls("then", kind.results.values(), draft.then)
    if len(kind.subjects) == 1:
        when[0] = when[0]._replace(is_required=True)
    if len(then) == 1:
        then[0] = then[0]._replace(is_required=True)
    is_long = kind.name == vocabulary.SEARCHER
    rarely = [c for c in then if is_long and c.name.removeprefix("then.") not in _USUAL_RESULTS]
    return Form(
        when,
        [control for control in then if control not in rarely],
        rarely,
        controls("when", (slot for slot in facts if slot.name in about & asked), draft.when),
        controls("when", (slot for slot in facts if slot.name in about - asked), draft.when),
    )


def draft_in(fields: Fields) -> Draft:
    dates = {name: fields[name] for name in PERIOD_FIELDS if fields[name]}
    name, reason = (" ".join(fields[part].split()) for part in ("name", "reason"))
    when, then = (as_written(fields.under(part)) for part in ("when", "then"))
    return Draft(name, reason, when, then, dates)


def with_reason(draft: Draft) -> Draft:
    """A synonym's reason goes without saying."""
    if draft.reason or not ("typed" in draft.when and "see" in draft.then):
        return draft
    return replace(draft, reason=synonym(draft.when["typed"][0], draft.then["see"][0]).reason)


def fields_of(draft: Draft) -> list[tuple[str, str]]:
    parts = (("when", draft.when), ("then", draft.then))
    slots = [(f"{part}.{s}", v) for part, given in parts for s, each in given.items() for v in each]
    return [("name", draft.name), ("reason", draft.reason), *slots, *draft.dates.items()]


def stamp(draft: Draft) -> str:
    """Tells whether a rule is still as it was when its form was opened."""
    return sha256(draft.text.encode()).hexdigest()[:12]


def _control(part: str, slot: Slot, values: tuple[str, ...], rulebook: Rulebook) -> Control:
    is_test = part == "when"
    choices = ("yes", "no") if slot.kind == "yes/no" else slot.choices
    options = {value: wording.value_label(rulebook, slot.name, value) for value in choices}
    if UNKNOWN in values or (is_test and options and _may_be_skipped(slot, rulebook)):
        options[UNKNOWN] = "Did not say"
    hint = wording.FIELDS[slot.name][1] if slot.name in wording.FIELDS else f"{slot.meaning}."
    if is_test and slot.is_numeric:
        hint += " Such as 5, 3 to 9, or at least 5."
    return Control(
        f"{part}.{slot.name}",
        wording.label(slot.name),
        hint.lstrip(". "),
        _widget(slot, is_test, bool(choices)),
        values,
        options,
        takes_several=slot.many or (is_test and not slot.is_numeric),
    )


def _may_be_skipped(slot: Slot, rulebook: Rulebook) -> bool:
    return slot == rulebook.searcher_slots.get(slot.name) and not slot.default


def _widget(slot: Slot, is_test: bool, has_choices: bool) -> Widget:
    if has_choices:
        return "boxes" if is_test else "menu"
    if slot.name in RECORD_SLOTS:
        return "records"
    if slot.name in _HEADING_SLOTS:
        return "heading"
    return "paragraph" if slot.name in _LONG_SLOTS else "line"
