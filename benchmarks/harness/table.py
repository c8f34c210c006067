"""Timings, and the Markdown table that they end up in."""

import os
import platform
import time
from collections.abc import Callable, Sequence
from statistics import median, quantiles


def milliseconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return (time.perf_counter() - start) * 1_000


def percentile_95(values: Sequence[float]) -> float:
    return quantiles(values, n=20, method="inclusive")[-1]


class Table:
    """Prints each row as soon as it is measured. The ratio is the first figure over the second."""

    def __init__(self, first: str, second: str) -> None:
        print(
            f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, "
            f"load average {os.getloadavg()[0]:.1f} at the start\n"
        )
        print(f"| Measure | {first} | {second} | Ratio |\n| --- | ---: | ---: | ---: |")

    def row(self, name: str, unit: str, first: float, second: float | None = None) -> None:
        other = "" if second is None else _figure(second, unit)
        ratio = f"{first / second:.2f}" if second else ""
        print(f"| {name} | {_figure(first, unit)} | {other} | {ratio} |", flush=True)

    def spread(self, name: str, first: Sequence[float], second: Sequence[float] = ()) -> None:
        for label, summary in (("median", median), ("95th percentile", percentile_95)):
            self.row(f"{name}, {label}", "ms", summary(first), summary(second) if second else None)


def _figure(value: float, unit: str) -> str:
    decimals = 0 if value >= 100 or not unit else 1 if value >= 10 else 2
    return f"{value:,.{decimals}f} {unit}".strip()
