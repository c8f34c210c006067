"""The tests under a rule's `when`."""

import math
import re
from typing import NamedTuple

from metacat.rules.faults import FaultError, Findings, quoted
from metacat.rules.nodes import Items, Node, Pairs, Text, fields_of, text_of
from metacat.rules.phrases import places
from metacat.rules.slots import NUMBER, Slot, Value, shown
from metacat.text.headings import heading_key
from metacat.text.normalise import words

UNKNOWN = "unknown"
QUERY_SLOTS = ("typed", "topic", "term", "asks_for")
"""Their phrases are looked for within a query."""

_RANGE = re.compile(rf"({NUMBER.pattern}) ?(?:to|-|–) ?({NUMBER.pattern})")
_BOUND = re.compile(r"(at least|at most|more than|less than) (\S+)|(\S+) (or more|or less)")


class OneOf(NamedTuple):
    slot: str
    values: tuple[Value, ...]

    def holds(self, value: Value) -> bool:
        return value in self.values

    @property
    def wording(self) -> str:
        return " or ".join(map(shown, self.values))


class Words(NamedTuple):
    """Like OneOf, but blind to case, accents and punctuation."""

    slot: str
    values: tuple[str, ...]

    def holds(self, value: Value) -> bool:
        given = value if isinstance(value, tuple) else (value,)
        texts = [text for text in given if isinstance(text, str)]
        if self.slot in QUERY_SLOTS and any(
            places(phrase, words(text)) for phrase in self.values for text in texts
        ):
            return True
        return not set(map(heading_key, self.values)).isdisjoint(map(heading_key, texts))

    @property
    def wording(self) -> str:
        return " or ".join(self.values)


class Between(NamedTuple):
    slot: str
    low: float
    high: float
    wording: str

    def holds(self, value: Value) -> bool:
        return isinstance(value, int | float) and self.low <= value <= self.high


Condition = OneOf | Words | Between


def read_condition(slot: Slot, node: Node, findings: Findings) -> Condition:
    if isinstance(node, Items) and not node.items:
        raise FaultError(node.place, f"The list for {slot.name} is empty.")
    if slot.kind == "words":
        return Words(slot.name, slot.read_each(node, findings))
    if slot.is_numeric:
        return _numeric(slot, node)
    if slot.kind == "yes/no":
        return OneOf(slot.name, slot.read_each(node, findings))
    return _choices(slot, node, findings)


def _choices(slot: Slot, node: Node, findings: Findings) -> OneOf:
    if isinstance(node, Pairs):
        excluded = fields_of(node, slot.name, ["not"], findings).get("not")
        return _all_but(slot, excluded or Items(node.place, ()), findings)
    if isinstance(node, Text) and node.text[:4].lower() == "not " and not slot.choice(node.text):
        return _all_but(slot, node._replace(text=node.text[4:]), findings)
    named = _with_unknown(slot).read_each(node, findings)
    return OneOf(slot.name, tuple(name if name in slot.choices else None for name in named))


def _all_but(slot: Slot, node: Node, findings: Findings) -> OneOf:
    excluded = _with_unknown(slot).read_each(node, findings)
    return OneOf(slot.name, tuple(choice for choice in slot.choices if choice not in excluded))


def _with_unknown(slot: Slot) -> Slot:
    return slot if slot.default else slot._replace(choices=(*slot.choices, UNKNOWN))


def _numeric(slot: Slot, node: Node) -> Condition:
    def number(text: str) -> float:
        return slot.read_number(Text(node.place, text))

    if isinstance(node, Items):
        return OneOf(slot.name, tuple(map(slot.read_number, node.items)))
    text = "" if isinstance(node, Pairs) else text_of(node, slot.name).casefold()
    if text == UNKNOWN:
        return OneOf(slot.name, (None,))
    if NUMBER.fullmatch(text):
        return OneOf(slot.name, (number(text),))
    if span := _RANGE.fullmatch(text):
        return Between(slot.name, number(span[1]), number(span[2]), text)
    if bound := _BOUND.fullmatch(text):
        limit = slot._replace(least=None).read_number(Text(node.place, bound[2] or bound[3]))
        low, high = {
            "at least": (limit, math.inf),
            "or more": (limit, math.inf),
            "more than": (math.nextafter(limit, math.inf), math.inf),
            "at most": (-math.inf, limit),
            "or less": (-math.inf, limit),
            "less than": (-math.inf, math.nextafter(limit, -math.inf)),
        }[bound[1] or bound[4]]
        return Between(slot.name, low, high, text)
    raise FaultError(
        node.place,
        f"{slot.name} is a number{', not ' + quoted(text) if text else ''}. "
        "Test it with `5`, `3 to 9`, `at least 5`, `at most 5`, `more than 5` or `less than 5`.",
    )
