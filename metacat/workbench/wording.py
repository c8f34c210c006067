"""Rules in a librarian's words."""

import re
from textwrap import shorten
from typing import NamedTuple

from metacat.blackboard import Desk
from metacat.model import Record
from metacat.rules import TASK_SLOTS, USER_SLOTS, Rulebook, vocabulary
from metacat.rules.local import record_number
from metacat.rules.model import Rule
from metacat.rules.slots import NUMBER
from metacat.teaching.drafts import RECORD_SLOTS, draft_of

_LONGEST_TITLE = 90
_COMMAND_HINT = re.compile(r" `metacat [^.]*\.$")
_SLOT_NAME = re.compile("|".join(rf"\b{s}\b" for s in (*USER_SLOTS, *TASK_SLOTS) if "_" in s))


class KindWords(NamedTuple):
    title: str
    purpose: str


KINDS = {
    vocabulary.SEE: KindWords("Synonym", "Lead from what people type to the catalog's heading."),
    vocabulary.REPLACEMENT: KindWords("Replacement", "Reword a harmful or outdated heading."),
    vocabulary.PIN: KindWords("Pin", "Put records first for a topic, as for course reserves."),
    vocabulary.HIDING: KindWords("Hiding", "Leave records out of the results for a topic."),
    vocabulary.ADVICE: KindWords("Advice", "Show a note from the library beside the results."),
    vocabulary.BOOST: KindWords("Boost", "Lift or lower records with a heading, or of a type."),
    vocabulary.SEARCHER: KindWords("Searcher rule", "Change the search for one kind of searcher."),
    vocabulary.MAPPING: KindWords("Term mapping", "Make a term stand for an expert query."),
}  # fmt: skip

# Each slot's label and hint. Any other is labelled with its name and meaning.
FIELDS = {
    "typed": ("When people type", "Plurals and other forms of the words count too."),
    "see": ("Lead them to the heading", "Type a few letters, and choose from the catalog."),
    "heading": ("The heading, as the catalog has it", "Type a few letters, and choose."),
    "show_as": ("Show it as", "Both will find the records, which are not changed."),
    "topic": ("In searches about", "Words that were typed, or a heading that was reached."),
    "advise": ("Show this advice", ""),
    "boost": ("Lift or lower by", "1 lifts strongly, 0.2 a little, and -1 lowers."),
    "material": ("Type of material", ""),
    "pin": ("Put these records first", ""),
    "hide": ("Leave these records out", ""),
    "term": ("The term", ""),
    "query": ("Stands for the query", "Such as: algebra AND coding"),
    "warn": ("Show this caution", ""),
    "edu_level": ("Level of study", ""),
    "edu_field": ("Field", ""),
    "purpose": ("Purpose", ""),
    "wanted": ("Records wanted", ""),
    "sessions": ("Earlier visits", ""),
    "year_from": ("Published from", ""),
    "year_to": ("Published until", ""),
    "recall_factor": ("Recall factor", "Multiplies the records wanted."),
    "precision_factor": ("Precision factor", "Multiplies the records wanted."),
    "form_subdivisions": ("Subdivisions to prefer", "Such as Textbooks."),
}
_CLAUSES = {
    "typed": "people type {}", "topic": "the search is about {}", "heading": "the heading is {}",
    "see": "lead to {}", "show_as": "show it as {}", "advise": "advise {}", "warn": "warn {}",
    "pin": "put first {}", "hide": "leave out {}", "boost": "boost by {}",
    "query": "search for {}",
}  # fmt: skip


def kind_title(kind: str) -> str:
    return KINDS[kind].title if kind in KINDS else f"{kind.capitalize()} rule"


def label(slot: str) -> str:
    return FIELDS[slot][0] if slot in FIELDS else slot.replace("_", " ").capitalize()


def plain(message: str) -> str:
    """A message of the checker's, without names from the files or hints about commands."""
    message = _COMMAND_HINT.sub("", message)
    return _SLOT_NAME.sub(lambda name: label(name[0]).lower(), message)


def value_label(rulebook: Rulebook, slot: str, value: str) -> str:
    """As the question about the slot words it."""
    choices = (
        c for question in rulebook.questions if question.slot == slot for c in question.choices
    )
    return next((choice.label for choice in choices if choice.value == value), value)


def sentence(rule: Rule, desk: Desk) -> str:
    """When people type “motorcars”, lead to “Automobiles”."""
    draft = draft_of(rule)
    tests = [_clause(slot, values, desk, "{} is {}", " or ") for slot, values in draft.when.items()]
    acts = [
        _clause(slot, values, desk, "set {} to {}", ", ") for slot, values in draft.then.items()
    ]
    opening = f"When {' and '.join(tests)}" if tests else "For everybody"
    days = f" This holds {rule.period.wording}." if rule.period.wording else ""
    return f"{opening}, {' and '.join(acts)}.{days}"


def _clause(slot: str, values: tuple[str, ...], desk: Desk, otherwise: str, joiner: str) -> str:
    if slot in RECORD_SLOTS:
        values = tuple(title_of(record_id, desk) for record_id in values)
    named = (value_label(desk.rules, slot, value) for value in values)
    listed = joiner.join(name if NUMBER.fullmatch(name) else f"“{name}”" for name in named)
    if slot in _CLAUSES:
        return _CLAUSES[slot].format(listed)
    return otherwise.format(label(slot).lower(), listed)


def title_of(record_id: str, desk: Desk) -> str:
    record = record_with(record_id, desk)
    return shorten(record.title, _LONGEST_TITLE, placeholder="…") if record else record_id


def record_with(record_id: str, desk: Desk) -> Record | None:
    number = record_number(record_id, desk.catalog.number_of)
    return None if number is None else desk.catalog.records([number]).get(number)
