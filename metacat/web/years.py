"""When the records of a result were published, as the bars of a small chart."""

from typing import NamedTuple

from metacat.catalog.conditions import Condition, Years, all_of
from metacat.catalog.snapshot import Snapshot

_BARS = 10
_WIDTHS = (1, 2, 5, 10, 20, 50)
_STRAGGLERS = 0.05
"""The share of the records that may be too old for the bars. One more bar holds them all."""


class Bar(NamedTuple):
    first: int | None
    last: int
    records: int

    @property
    def limit(self) -> str:
        """As a limit on years is typed."""
        return f"{self.first:04}-{self.last:04}" if self.first else f"-{self.last:04}"

    @property
    def label(self) -> str:
        if self.first is None:
            return f"Up to {self.last}"
        return str(self.last) if self.first == self.last else f"{self.first}–{self.last}"


def year_bars(catalog: Snapshot, matching: Condition, total: int, this_year: int) -> list[Bar]:
    """Oldest first. There are none if fewer than two would have records."""

    def bar(first: int | None, last: int) -> Bar:
        return Bar(first, last, catalog.store.count(all_of([matching, Years(first, last)])))

    dated = all_of([matching, Years(1, this_year + 1)])
    years = [record.year for record in catalog.records(catalog.store.select(dated, 1)).values()]
    if not (years and (newest := years[0])):
        return []
    for width in _WIDTHS:
        start = max((newest // width + 1 - _BARS) * width, width)
        if (earlier := bar(None, start - 1)).records <= _STRAGGLERS * total:
            break
    firsts = range(start, newest + 1, width)
    bars = [earlier, *(bar(first, min(first + width - 1, newest)) for first in firsts)]
    filled = [place for place, each in enumerate(bars) if each.records]
    return bars[filled[0] :] if len(filled) > 1 else []
