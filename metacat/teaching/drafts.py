"""A rule as its author gives it: all text, and not yet checked."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from itertools import count
from urllib.parse import quote

from metacat.rules.conditions import Between
from metacat.rules.model import Rule
from metacat.rules.nodes import spelling
from metacat.rules.slots import shown
from metacat.rules.writing import rule_text

Values = Mapping[str, tuple[str, ...]]

RECORD_SLOTS = ("pin", "hide")

_LONGEST_NAME = 80
_NAMES = {
    "see": "{subject} see {value}",
    "show_as": "{subject} shown as {value}",
    "pin": "pinned for {subject}",
    "hide": "hidden for {subject}",
    "advise": "advice on {subject}",
    "boost": "boost for {subject}",
    "warn": "caution for {subject}",
    "query": "query for {subject}",
}
_WORDED_SLOTS = ("typed", "see", "heading", "show_as", "topic", "term", "asks_for")


@dataclass(frozen=True)
class Draft:
    name: str
    """Left empty, one is made from what the rule says."""
    reason: str
    when: Values
    then: Values
    dates: Mapping[str, str] = field(default_factory=dict)
    """`from` and `until`, for a rule that has them."""

    @property
    def text(self) -> str:
        return rule_text(self.name, self.reason, self.when, self.then, dates=self.dates)

    @property
    def texts(self) -> list[str]:
        """The phrases and headings that it names."""
        slots = {**self.when, **self.then}
        return [text for slot in _WORDED_SLOTS for text in slots.get(slot, ())]

    def free_name(self, taken: Collection[str]) -> str:
        """A name that says what the rule does. `taken` holds names as `spelling` gives them."""
        subject = next((values[0] for values in self.when.values()), "everybody")
        slot, value = next(((slot, values[0]) for slot, values in self.then.items()), ("", ""))
        pattern = _NAMES.get(slot, "{slot} {value} for {subject}")
        name = pattern.format(subject=subject, slot=slot.replace("_", " "), value=value)
        name = name[:_LONGEST_NAME].strip()
        names = (name if number == 1 else f"{name} ({number})" for number in count(1))
        return next(name for name in names if spelling(name) not in taken)


def as_written(given: Values) -> Values:
    """Typed values as they will read back from a file, without the slots that have none."""
    return {
        slot: tuple(written_id(v) if slot in RECORD_SLOTS else " ".join(v.split()) for v in values)
        for slot, values in given.items()
        if values
    }


def written_id(record_id: str) -> str:
    """A rules file closes up a run of spaces, so such an id is written as in a web address."""
    return record_id if record_id == " ".join(record_id.split()) else quote(record_id)


def synonym(typed: str, heading: str) -> Draft:
    reason = f"Searchers type {typed} when the catalog says {heading}."
    return Draft("", reason, {"typed": (typed,)}, {"see": (heading,)})


def draft_of(rule: Rule) -> Draft:
    when = {
        test.slot: (test.wording,) if isinstance(test, Between) else tuple(map(shown, test.values))
        for test in rule.when
    }
    then = {
        slot: value if isinstance(value, tuple) else (shown(value),)
        for slot, value in rule.then.items()
    }
    days = {"from": rule.period.first, "until": rule.period.last}
    return Draft(rule.name, rule.reason, when, then, {k: str(v) for k, v in days.items() if v})
