"""Reads the questions that open a session."""

from collections.abc import Iterable, Iterator, Mapping

from metacat.rules.faults import FaultError, Findings, quoted
from metacat.rules.folders import Declaration
from metacat.rules.model import Choice, Question
from metacat.rules.nodes import Node, Pairs, Text, fields_of, items_of, spelling, text_of
from metacat.rules.slots import Slot
from metacat.rules.vocabulary import OPEN_SLOTS

QUESTION_FIELDS = ("slot", "text", "reason", "choices", "add_choices", "remove_choices", "enabled")
YEARS = "years"
"""Asked as one range, and kept as year_from and year_to."""


def offered_values(entries: Iterable[Declaration]) -> dict[str, list[str]]:
    """The values that questions add to each open slot. Their faults are reported elsewhere."""
    values: dict[str, dict[str, str]] = {spelling(name): {} for name in OPEN_SLOTS}
    ignored = Findings()
    for entry in entries:
        slot = entry.fields.get("slot", Text(entry.place, entry.name))
        if isinstance(slot, Text) and spelling(slot.text) in values:
            for value, _ in _written_choices(entry, ignored):
                values[spelling(slot.text)].setdefault(spelling(value.text), value.text)
    return {name: list(values[spelling(name)].values()) for name in OPEN_SLOTS}


def read_questions(
    entries: Iterable[Declaration], slots: Mapping[str, Slot], findings: Findings
) -> tuple[Question, ...]:
    questions: dict[str, Question] = {}
    for entry in entries:
        with findings.catching():
            question = _question(entry, slots, findings)
            if (first := questions.setdefault(question.slot, question)) is not question:
                raise FaultError(
                    entry.place,
                    f"The question {quoted(first.name)} already asks for {first.slot}. "
                    "Use that name to change it.",
                )
    return tuple(questions.values())


def askable(slots: Mapping[str, Slot]) -> tuple[str, ...]:
    fit = (slot.name for slot in slots.values() if slot.kind in ("choice", "whole number"))
    return (*fit, YEARS)


def _question(entry: Declaration, slots: Mapping[str, Slot], findings: Findings) -> Question:
    written_slot = entry.fields.get("slot", Text(entry.place, entry.name))
    name = Slot("slot", "choice", choices=askable(slots)).read_text(written_slot)
    if "text" not in entry.fields:
        raise FaultError(entry.place, f"The question {quoted(entry.name)} needs a `text:` to ask.")
    text = text_of(entry.fields["text"], "text")
    written = list(_written_choices(entry, findings))
    if name == YEARS or slots[name].is_numeric:
        if written:
            raise FaultError(written[0][0].place, f"{name} is typed in, so it takes no choices.")
        return Question(entry.name, name, text)
    slot = slots[name]
    labels = {slot.read_text(value): label for value, label in written}
    labels = labels or {choice: choice.capitalize() for choice in slot.choices}
    if removed := entry.fields.get("remove_choices"):
        for value in slot.read_each(removed, findings):
            labels.pop(value, None)
    if not labels:
        raise FaultError(entry.place, "No choice is left. Use `enabled: no` to drop a question.")
    return Question(entry.name, name, text, tuple(Choice(*pair) for pair in labels.items()))


def _written_choices(entry: Declaration, findings: Findings) -> Iterator[tuple[Text, str]]:
    for field in ("choices", "add_choices"):
        for item in items_of(entry.fields[field]) if field in entry.fields else ():
            with findings.catching():
                yield from _choices_in(item, findings)


def _choices_in(item: Node, findings: Findings) -> list[tuple[Text, str]]:
    """A choice is `value`, `value: Label`, or `{value: ..., label: ...}`."""
    if not isinstance(item, Pairs):
        text = text_of(item, "A choice")
        return [(Text(item.place, text), text[0].upper() + text[1:])]
    if "value" not in {spelling(key.text) for key, _ in item.pairs}:
        return [(key, text_of(label, quoted(key.text))) for key, label in item.pairs]
    fields = fields_of(item, "this choice", ("value", "label"), findings)
    value = text_of(fields["value"], "value")
    return [(Text(item.place, value), text_of(fields.get("label", fields["value"]), "label"))]
