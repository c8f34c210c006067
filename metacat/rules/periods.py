"""The days on which a rule holds."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from time import strptime
from typing import NamedTuple

from metacat.rules.faults import FaultError, quoted
from metacat.rules.nodes import Node, text_of

PERIOD_FIELDS = ("from", "until")

_YEAR_FIRST = re.compile(r"(\d{4})[-–/.](\d\d?)[-–/.](\d\d?)")
_MONTH_NAMED = ("%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y")


class Period(NamedTuple):
    """Both days count. None leaves that end open."""

    first: date | None = None
    last: date | None = None

    @property
    def start(self) -> date:
        return self.first or date.min

    @property
    def end(self) -> date:
        return self.last or date.max

    @property
    def wording(self) -> str:
        """Empty for a rule that always holds."""
        return " ".join(
            f"{name} {day}" for name, day in zip(PERIOD_FIELDS, self, strict=True) if day
        )

    def includes(self, day: date) -> bool:
        return self.start <= day <= self.end

    def covers(self, other: "Period") -> bool:
        return self.start <= other.start and other.end <= self.end


ALWAYS = Period()


def read_period(fields: Mapping[str, Node]) -> Period:
    return Period(*(read_day(fields[n], n) if n in fields else None for n in PERIOD_FIELDS))


def read_day(node: Node, what: str) -> date:
    """With the year first or the month named: 03/04/2027 means two different days."""
    text = text_of(node, what)
    if written := _YEAR_FIRST.fullmatch(text):
        with suppress(ValueError):
            return date(*map(int, written.groups()))
        raise FaultError(node.place, f"There is no such day as {quoted(text)}.")
    for form in _MONTH_NAMED:
        with suppress(ValueError):
            return date(*strptime(" ".join(re.findall(r"\w+", text)), form)[:3])
    raise FaultError(
        node.place, f"{what} takes a day as year-month-day, such as 2027-01-31, not {quoted(text)}."
    )
