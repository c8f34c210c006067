"""Pages a second from `metacat serve` with many searchers at once, and its memory meanwhile.

Usage: python benchmarks/serving.py CATALOG [--searches N] [--searchers N] [--workers N]
Every request is a whole page of results, facets and chart included, for a query not seen before.
It needs Linux, and a machine with nothing else to do.
"""

import argparse
import gc
import os
import subprocess
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from statistics import median
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

from harness.processes import MEGABYTE, METACAT
from harness.searching import draw_queries
from harness.table import percentile_95

from metacat.control.library import Library
from metacat.control.screen import Answer
from metacat.control.session import Session

SEED = 1
WARMING = 100
"""Searches that each process makes before anything is timed."""
TURNS = 500
CHECKPOINTS = 10


class Usage(NamedTuple):
    processor_seconds: float
    megabytes: float
    """Without mapped files, whose pages the system shares and can take back."""


class Searchers:
    """Each keeps a connection open, and asks again as soon as it is answered."""

    def __init__(self, address: str) -> None:
        self._host = urlsplit(address).netloc
        self._own = threading.local()

    def ask(self, query: str) -> float | None:
        """The seconds that the page took, or None for an error."""
        if not hasattr(self._own, "connection"):
            self._own.connection = HTTPConnection(self._host, timeout=120)
        connection, start = self._own.connection, time.perf_counter()
        try:
            connection.request("GET", f"/?{urlencode({'q': query})}")
            response = connection.getresponse()
            is_whole = response.read().endswith(b"</html>")
        except (OSError, HTTPException):
            connection.close()
            return None
        return time.perf_counter() - start if response.status == 200 and is_whole else None


def one_turn(library: Library, queries: Sequence[str]) -> tuple[float, float]:
    """The mean time from a query to the terminal's first screen: by the clock, and of processor."""
    start, processor_start = time.perf_counter(), time.process_time()
    for query in queries:
        with closing(Session(library.current())) as session:
            session.send(Answer("FIND", query))
            _ = session.screen
    spent = time.perf_counter() - start, time.process_time() - processor_start
    return spent[0] / len(queries), spent[1] / len(queries)


@contextmanager
def serving(catalog: Path, workers: int) -> Iterator[tuple[str, int]]:
    """The server's address and process id."""
    command = [*METACAT, "serve", f"--catalog={catalog}", "--port=0", f"--workers={workers}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            words = server.stdout.readline().split()
            yield next(word for word in words if word.startswith("http://")), server.pid
        finally:
            server.terminate()


def usage(process_id: int) -> Usage:
    """Of a process and its descendants."""
    folder = Path(f"/proc/{process_id}")
    user, system = (folder / "stat").read_text().rpartition(")")[2].split()[11:13]
    kilobytes = (folder / "status").read_text().partition("RssAnon:")[2].split()[0]
    own = Usage(
        (int(user) + int(system)) / os.sysconf("SC_CLK_TCK"), int(kilobytes) * 1024 / MEGABYTE
    )
    children = (folder / "task" / str(process_id) / "children").read_text().split()
    return Usage(*map(sum, zip(own, *(usage(int(child)) for child in children), strict=True)))


def main() -> None:
    cores, load = len(os.sched_getaffinity(0)), os.getloadavg()[0]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", type=Path)
    parser.add_argument("--searches", type=int, default=10_000)
    parser.add_argument("--searchers", type=int, default=20)
    parser.add_argument("--workers", type=int, default=cores)
    given = parser.parse_args()

    gc.set_threshold(50_000, 10, 10)  # as the command does, so that a turn is at its best
    warming = WARMING * given.workers
    with closing(Library(given.catalog)) as library:
        drawn = draw_queries(library.current().desk.catalog, warming + given.searches, SEED)
        first, queries = (
            [" ".join(q) for q in part] for part in (drawn[:warming], drawn[warming:])
        )
        one_turn(library, first[:WARMING])
        turn, turn_processor = one_turn(library, queries[:: max(len(queries) // TURNS, 1)])

    with (
        serving(given.catalog, given.workers) as (address, server),
        ThreadPoolExecutor(given.searchers) as pool,
    ):
        searchers = Searchers(address)
        list(pool.map(searchers.ask, first))
        checkpoints, waits, start = [usage(server)], [], time.perf_counter()
        for done, wait in enumerate(pool.map(searchers.ask, queries), start=1):
            waits.append(wait)
            if done * CHECKPOINTS >= len(checkpoints) * len(queries):
                checkpoints.append(usage(server))
        seconds = time.perf_counter() - start

    answered = [wait for wait in waits if wait is not None]
    rate = len(answered) / seconds
    page = (checkpoints[-1].processor_seconds - checkpoints[0].processor_seconds) / len(queries)
    rows = {
        "Searches": f"{len(queries):,}, by {given.searchers} searchers",
        "Errors": f"{len(waits) - len(answered)}",
        "One turn": f"{1000 * turn:.1f} ms",
        "Pages a second": f"{rate:.1f}",
        "As a share of cores ÷ one turn": f"{rate * turn / cores:.2f}",
        "Processor time of a turn": f"{1000 * turn_processor:.1f} ms",
        "Processor time of a page": f"{1000 * page:.1f} ms",
        "Wait, median": f"{median(answered):.2f} s",
        "Wait, 95th percentile": f"{percentile_95(answered):.2f} s",
        "Memory after each tenth, MB": ", ".join(f"{c.megabytes:.0f}" for c in checkpoints[1:]),
    }
    print(f"{cores} cores, {given.workers} workers, load average {load:.1f} at the start\n")
    print("| Measure | Value |\n| --- | ---: |")
    for name, value in rows.items():
        print(f"| {name} | {value} |")


if __name__ == "__main__":
    main()
