"""Ranking, load rate and latency on loopback clusters, beside the embedded store.

Usage: python benchmarks/cluster.py RECORDS --judged FILE... --topics FILE --qrels FILE
"""

import argparse
import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from itertools import accumulate
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

import metacat

QUERIES = (
    "acid rain",
    "water",
    "united states history",
    "health care for veterans",
    "how to prevent forest fires",
    "child nutrition in schools",
    "nuclear waste disposal",
    "small business loans",
    "effects of climate change on agriculture",
    "airport security",
    "earthquakes in california",
    "endangered fish",
    "income tax reform",
    "drug abuse among teenagers",
    "space exploration",
    "immigration law",
    "solar energy research",
    "highway safety statistics",
    "native american land rights",
    "foreign trade with china",
)
ROUNDS = 3


def command(folder: Path, *arguments: object) -> str:
    line = [sys.executable, "-m", "metacat", *map(str, arguments), "--catalog", str(folder)]
    done = subprocess.run(line, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


@contextmanager
def new_catalog(shards: int, port: int) -> Iterator[Path]:
    """With no shards, an embedded one."""
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if shards:
            command(folder, "cluster", "init", "--shards", shards, "--port", port)
            command(folder, "cluster", "start")
        try:
            yield folder
        finally:
            if shards:
                command(folder, "cluster", "stop")


def ranking(options: argparse.Namespace, shards: int, port: int) -> list[str]:
    with new_catalog(shards, port) as folder:
        command(folder, "import", *options.judged)
        judgments = ("--topics", options.topics, "--qrels", options.qrels)
        report = command(folder, "eval", *judgments, "--json")
    ndcg = {found["system"]: found["ndcg_at_10"] for found in json.loads(report)["systems"]}
    return [f"{ndcg['Metacat']:.3f}", f"{ndcg['BM25']:.3f}"]


def speed(folder: Path, records: Path) -> list[str]:
    started = time.perf_counter()
    command(folder, "import", records)
    seconds = time.perf_counter() - started
    with metacat.open_catalog(folder) as catalog:
        catalog.search("warming up")
        turns = [turn_milliseconds(catalog, query) for query in QUERIES * ROUNDS]
        rate = catalog.info().records / seconds
    return [f"{rate:,.0f}", f"{median(turns):.0f}", f"{quantiles(turns, n=20)[-1]:.0f}"]


def turn_milliseconds(catalog: metacat.Catalog, query: str) -> float:
    started = time.perf_counter()
    if catalog.search(query).partial:
        sys.exit(f"A shard did not answer “{query}”.")
    return 1000 * (time.perf_counter() - started)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", type=Path, help="a large export, for load rate and latency")
    parser.add_argument("--judged", type=Path, nargs="+", required=True, help="files to import")
    parser.add_argument("--topics", type=Path, required=True)
    parser.add_argument("--qrels", type=Path, required=True)
    parser.add_argument("--shards", type=int, nargs="+", default=[1, 2, 4])
    parser.add_argument("--port", type=int, default=19306)
    options = parser.parse_args()
    stores = [0, *options.shards]
    # Ranking is not timed, so its clusters run side by side, each on ports of its own.
    ports = accumulate((2 * (shards + 1) for shards in stores), initial=options.port)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        rankings = list(pool.map(partial(ranking, options), stores, ports))
    print("| Store | nDCG@10 | BM25 alone | Records/s | Median turn, ms | 95th percentile |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for shards, figures in zip(stores, rankings, strict=True):
        name = {0: "Embedded", 1: "1 shard"}.get(shards, f"{shards} shards")
        with new_catalog(shards, options.port) as folder:
            cells = [name, *figures, *speed(folder, options.records)]
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
