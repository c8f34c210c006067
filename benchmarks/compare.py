"""Metacat beside Zebra on one file of binary MARC, as a Markdown table.

Usage: python benchmarks/compare.py RECORDS [--thesaurus FILE]
       python benchmarks/compare.py --catalog DIR            only Metacat's searches
       python benchmarks/compare.py --catalog DIR RECORDS    searches, with Zebra's beside them
"""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path

from harness import growing, searching, starting
from harness.processes import disk_megabytes, measure_import
from harness.searching import Query
from harness.table import Table, milliseconds
from harness.zebra import Client, Zebra

from metacat.catalog.snapshot import Snapshot
from metacat.control.sources import load_sources
from metacat.opening import open_snapshot
from metacat.rules import load_rules

ADDED = 100
WARM_UP = 10


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("records", type=Path, nargs="?", help="binary MARC, gzipped or not")
    parser.add_argument("--thesaurus", type=Path, help="imported after the records")
    parser.add_argument("--catalog", type=Path, help="search this catalog, and import nothing")
    parser.add_argument("--imports", type=int, default=5, help="how often each imports")
    parser.add_argument("--queries", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if not (options.records or options.catalog):
        parser.error("give RECORDS, --catalog or both")
    if options.imports < 1:
        parser.error("--imports is at least 1")
    with tempfile.TemporaryDirectory() as scratch:
        run(options, Path(scratch), Table("Metacat", "Zebra"))


def run(options: argparse.Namespace, scratch: Path, table: Table) -> None:
    folder, zebra = options.catalog or scratch / "catalog", None
    if options.records:
        # Zebra reads no gzip, so both get the plain file.
        records = growing.write(scratch / "records.mrc", growing.real_records(options.records))
        zebra = Zebra(scratch / "zebra")
        if options.catalog:
            zebra.index(records)
        else:
            compare_imports(table, folder, zebra, records, options.thesaurus, options.imports)

    with open_snapshot(folder) as catalog:
        queries = searching.draw_queries(catalog, WARM_UP + options.queries, options.seed)
        if len(queries) < 2 * WARM_UP:
            sys.exit(f"Too few queries to measure: {folder} gave {len(queries)}.")
        if zebra:
            with zebra.serving() as client:
                compare_look_ups(table, catalog, client, queries)
        else:
            compare_look_ups(table, catalog, None, queries)
        time_sessions(table, catalog, queries, options.seed)
    time_commands(table, folder, queries[: starting.RUNS])
    if zebra and not options.catalog:
        compare_additions(table, folder, zebra, records)


def compare_imports(
    table: Table, folder: Path, zebra: Zebra, records: Path, thesaurus: Path | None, runs: int
) -> None:
    """They take turns, so that a machine whose speed drifts treats both alike."""
    pairs = []
    for _ in range(runs):
        shutil.rmtree(folder, ignore_errors=True)
        zebra.empty()
        pairs.append((measure_import(folder, records), zebra.index(records)))
    pairs.sort(key=lambda pair: pair[0].seconds / pair[1].seconds)
    ours, theirs = pairs[runs // 2]
    table.row(f"Import, median ratio of {runs}", "s", ours.seconds, theirs.seconds)
    for name, pair in (("lowest", pairs[0]), ("highest", pairs[-1])):
        table.row(f"Import, {name} ratio", "s", *(cost.seconds for cost in pair))
    table.row("Import, processor time", "s", ours.processor_seconds, theirs.processor_seconds)
    table.row("Import, peak memory", "MB", ours.megabytes, theirs.megabytes)
    table.row("Disk", "MB", disk_megabytes(folder), disk_megabytes(zebra.register))
    if thesaurus:
        table.row("Importing the thesaurus as well", "s", measure_import(folder, thesaurus).seconds)
        table.row("Disk with the thesaurus", "MB", disk_megabytes(folder))


def compare_look_ups(
    table: Table, catalog: Snapshot, zebra: Client | None, queries: list[Query]
) -> None:
    searches: list[Callable[[Query, int], int]] = [partial(searching.look_up, catalog)]
    if zebra:
        searches.append(zebra.search)
    # This also brings both indexes into memory.
    answered = [sum(search(query, 0) > 0 for query in queries) for search in searches]
    table.row(f"Queries with hits, of {len(queries)}", "", *answered)
    for name, fetched in (
        ("Ranked look-up", 0),
        ("Ranked look-up and ten records", searching.PAGE),
    ):
        times = [[milliseconds(partial(s, query, fetched)) for query in queries] for s in searches]
        table.spread(name, *times)


def time_sessions(table: Table, catalog: Snapshot, queries: list[Query], seed: int) -> None:
    print("Timing sessions", file=sys.stderr)
    sources = load_sources(catalog, load_rules())
    searching.turns(sources, queries[:WARM_UP])
    first, feedback = searching.turns(sources, queries[WARM_UP:])
    table.spread("Turn, first screen", first)
    table.spread("Turn, after two picks", feedback)
    table.spread("Completion, a keystroke", searching.keystrokes(sources, queries[WARM_UP:]))
    browses, browser_alone = searching.browses(sources, seed)
    if browses:
        table.spread("The browser, from ten terms", browser_alone)
        table.spread("Turn, browsing from ten terms", browses)


def time_commands(table: Table, folder: Path, queries: list[Query]) -> None:
    table.row("First prompt", "s", starting.first_prompt(folder))
    table.row("One-shot search", "s", starting.one_shot(folder, queries))
    slips = list(map(starting.misspelled, queries))
    table.row("One-shot search, misspelled", "s", starting.one_shot(folder, slips))


def compare_additions(table: Table, folder: Path, zebra: Zebra, records: Path) -> None:
    more = growing.variants(islice(growing.real_records(records), ADDED), copy=1)
    added = growing.write(records.with_name("added.mrc"), more)
    ours, theirs = measure_import(folder, added), zebra.index(added)
    table.row(f"Adding {ADDED} records", "s", ours.seconds, theirs.seconds)
    alone = measure_import(folder.with_name("empty"), added)
    table.row(f"The same {ADDED} into an empty catalog", "s", alone.seconds)


if __name__ == "__main__":
    main()
