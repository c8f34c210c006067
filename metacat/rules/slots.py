"""A slot is anything that a rule can test or set. It knows which values it takes."""

import re
from typing import Literal, NamedTuple

from metacat.rules.faults import FaultError, Findings, quoted, suggestion
from metacat.rules.nodes import Node, Text, items_of, spelling, text_of
from metacat.text.normalise import key

Value = str | int | float | tuple[str, ...] | None

YES_NO = {
    "yes": "yes", "true": "yes", "on": "yes", "y": "yes",
    "no": "no", "false": "no", "off": "no", "n": "no",
}  # fmt: skip
NUMBER = re.compile(r"[-+]?(?:\d{1,12}(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d{1,2})?")
_SEVERAL = re.compile(r"\s*,\s*(?:or\s+)?|\s+or\s+")


class Slot(NamedTuple):
    name: str
    kind: Literal["choice", "yes/no", "whole number", "number", "words", "text"]
    """`words` are matched against a catalog or a query, so they must be searchable."""
    meaning: str = ""
    choices: tuple[str, ...] = ()
    default: Value = None
    many: bool = False
    least: float | None = None
    most: float | None = None

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("whole number", "number")

    @property
    def takes(self) -> str:
        """The legal values, in words."""
        if self.kind == "choice":
            return ", ".join(self.choices)
        if self.kind == "yes/no":
            return "yes or no"
        if not self.is_numeric:
            return self.kind
        if self.least is not None and self.most is not None:
            return f"a {self.kind} from {shown(self.least)} to {shown(self.most)}"
        if self.least is not None:
            return f"a {self.kind}, at least {shown(self.least)}"
        return f"a {self.kind}" + ("" if self.most is None else f", at most {shown(self.most)}")

    def read(self, node: Node, findings: Findings) -> Value:
        """The value written for this slot. Each bad item of a list is a fault of its own."""
        if self.kind == "text" and node == Text(node.place, "", in_quotes=True) and not self.many:
            return ""
        if self.many:
            return self.read_each(node, findings)
        return self.read_number(node) if self.is_numeric else self.read_text(node)

    def read_each(self, node: Node, findings: Findings) -> tuple[str, ...]:
        values = []
        for item in self._listed(node):
            with findings.catching():
                values.append(self.read_text(item))
        return tuple(dict.fromkeys(values))

    def read_text(self, node: Node) -> str:
        text = text_of(node, self.name)
        if self.kind == "choice":
            if (choice := self.choice(text)) is None:
                hint = suggestion(text, self.choices)
                raise FaultError(node.place, f"{quoted(text)} is no value of {self.name}. {hint}")
            return choice
        if self.kind == "yes/no":
            if text.casefold() not in YES_NO:
                raise self._refusal(node, text)
            return YES_NO[text.casefold()]
        if self.kind == "words" and not key(text):
            raise FaultError(node.place, f"{quoted(text)} has no searchable words.")
        return text

    def read_number(self, node: Node) -> float:
        text = text_of(node, self.name).replace("−", "-")
        if not NUMBER.fullmatch(text):
            raise self._refusal(node, text)
        number = float(text)
        if (
            (self.kind == "whole number" and not number.is_integer())
            or (self.least is not None and number < self.least)
            or (self.most is not None and number > self.most)
        ):
            raise self._refusal(node, text)
        return int(number) if number.is_integer() else number

    def choice(self, text: str) -> str | None:
        spelled = spelling(text)
        return next((choice for choice in self.choices if spelling(choice) == spelled), None)

    def _listed(self, node: Node) -> tuple[Node, ...]:
        """Choices may be listed without brackets: `freshman or sophomore`."""
        if not isinstance(node, Text):
            return items_of(node)
        if self.kind == "choice" and self.choice(node.text) is None:
            return tuple(Text(node.place, part) for part in _SEVERAL.split(node.text))
        return (node,)

    def _refusal(self, node: Node, text: str) -> FaultError:
        message = f"{self.name} takes {self.takes}, not {quoted(text)}."
        if self.is_numeric and "," in text:
            message += " Write numbers without commas, as in 1000 or 0.5."
        return FaultError(node.place, message)


def shown(value: Value) -> str:
    """A value as a librarian would write it."""
    if value is None:
        return "unknown"
    if isinstance(value, tuple):
        return ", ".join(value) or "none"
    return f"{value:.12g}" if isinstance(value, float) else str(value)
