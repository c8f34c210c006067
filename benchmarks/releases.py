"""Search times beside another release, as a Markdown table. The two take turns on each query.

Usage: python benchmarks/releases.py CATALOG OTHER_PYTHON OTHER_CATALOG [--queries N]
OTHER_PYTHON has the other release installed, and that release made OTHER_CATALOG.
"""

import argparse
import json
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from harness import searching, starting
from harness.table import Table

from metacat.opening import open_snapshot

WARM_UP = 10
# It uses only the public API, which every release keeps.
SEARCHER = """
import json, resource, sys, time, metacat
def timed(*arguments, **options):
    start = time.perf_counter()
    result = catalog.search(*arguments, **options)
    return result, 1000 * (time.perf_counter() - start)
with metacat.open_catalog(sys.argv[1]) as catalog:
    for query in sys.stdin:
        result, first = timed(query)
        _, picked = timed(query, like=[record.id for record in result.records[:2]])
        memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(json.dumps([first, picked, memory]), flush=True)
"""


def ask(searcher: "subprocess.Popen[str]", query: str) -> list[float]:
    assert searcher.stdin and searcher.stdout
    print(query, file=searcher.stdin, flush=True)
    figures: list[float] = json.loads(searcher.stdout.readline())
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", type=Path)
    parser.add_argument("other_python")
    parser.add_argument("other_catalog", type=Path)
    parser.add_argument("--queries", type=int, default=200)
    given = parser.parse_args()
    with open_snapshot(given.catalog) as catalog:
        queries = searching.draw_queries(catalog, WARM_UP + given.queries, seed=1)
    sides = [(sys.executable, given.catalog), (given.other_python, given.other_catalog)]
    table, pipe = Table("This", "The other"), subprocess.PIPE
    with ExitStack() as stack:
        commands = ([python, "-P", "-c", SEARCHER, str(folder)] for python, folder in sides)
        searchers = [
            stack.enter_context(subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True))
            for command in commands
        ]
        rounds = [[ask(each, " ".join(query)) for each in searchers] for query in queries]
    for place, name in enumerate(("A search", "With two picks")):
        table.spread(name, *([both[side][place] for both in rounds[WARM_UP:]] for side in (0, 1)))
    table.row("Peak memory", "MB", *(figures[2] for figures in rounds[-1]))
    prompts = [
        [starting.until_prompt(folder, (python, "-P", "-m", "metacat")) for python, folder in sides]
        for _ in range(2 * starting.RUNS)
    ]
    table.row("First prompt", "s", *map(median, zip(*prompts, strict=True)))


if __name__ == "__main__":
    main()
