"""Reads the questions that open a session."""

from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches

from metacat.rules.faults import FaultError, Findings, quoted
from metacat.rules.folders import Declaration
from metacat.rules.model import Choice, Question
from metacat.rules.nodes import Node, Pairs, Text, fields_of, items_of, spelling, text_of
from metacat.rules.periods import PERIOD_FIELDS
from metacat.rules.slots import Slot
from metacat.rules.vocabulary import OPEN_SLOTS, TASK_SLOTS, USER_SLOTS, kinds

QUESTION_FIELDS = ("slot", "text", "reason", "choices", "add_choices", "remove_choices", "enabled")
YEARS = "years"
"""Asked as one range, and kept as year_from and year_to."""

_OTHER_NAMES = (*PERIOD_FIELDS, "date", "target", "fires", "does_not_fire")
_LIKENESS_OF_A_SLIP = 0.85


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


def own_slots(entries: Iterable[Declaration]) -> list[Slot]:
    """The slots that a library makes by asking a question with choices about something new."""
    slots: dict[str, Slot] = {}
    for entry in entries:
        written = entry.fields.get("slot", Text(entry.place, entry.name))
        values = {spelling(v.text): v.text for v, _ in _written_choices(entry, Findings())}
        if isinstance(written, Text) and values and _is_free(name := _slot_name(written.text)):
            meaning = f"the answer to the question {quoted(entry.name)}"
            slots.setdefault(name, Slot(name, "choice", meaning, tuple(values.values())))
    return list(slots.values())


def _slot_name(text: str) -> str:
    return spelling(text).replace(" ", "_")


def _is_free(name: str) -> bool:
    """A name very like a shipped slot's is taken for a slip."""
    shipped = (*USER_SLOTS, *TASK_SLOTS, YEARS)
    taken = {name for kind in kinds({}).values() for name in (*kind.facts, *kind.results)}
    is_slip = get_close_matches(name, shipped, cutoff=_LIKENESS_OF_A_SLIP)
    return name.isidentifier() and name not in (*taken, *_OTHER_NAMES) and not is_slip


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
    try:
        name = Slot("slot", "choice", choices=askable(slots)).read_text(written_slot)
    except FaultError as error:
        raise FaultError(
            error.fault.place,
            f"{error.fault.message} A slot of your own needs `choices:`, and a plain name that "
            "rules do not use already.",
        ) from None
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
