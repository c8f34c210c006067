"""When the records of a result were published, as the bars of a small chart."""

from typing import NamedTuple

from metacat.catalog.conditions import Condition, Years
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

    def bars(spans: list[tuple[int | None, int]]) -> list[Bar]:
        counts = catalog.store.counts(matching, [Years(*span) for span in spans])
        return [Bar(*span, count) for span, count in zip(spans, counts, strict=True)]

    records = catalog.records(catalog.store.select(matching, 1)).values()
    latest = max((record.year or 0 for record in records), default=0)
    if not (newest := min(latest, this_year + 1)):  # a mistyped year must not stretch the chart
        return []
    starts = [max((newest // width + 1 - _BARS) * width, width) for width in _WIDTHS]
    scales = list(zip(_WIDTHS, bars([(None, start - 1) for start in starts]), strict=True))
    fitting = (scale for scale in scales if scale[1].records <= _STRAGGLERS * total)
    width, earlier = next(fitting, scales[-1])
    firsts = range(earlier.last + 1, newest + 1, width)
    chart = [earlier, *bars([(first, min(first + width - 1, newest)) for first in firsts])]
    filled = [place for place, bar in enumerate(chart) if bar.records]
    return chart[filled[0] :] if len(filled) > 1 else []
