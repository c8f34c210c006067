"""A catalog and its thesaurus at several times their size, as a Markdown table.

Usage: python benchmarks/scale.py RECORDS LABELS [--factor 10] [--concepts N] [--keep DIR]

The large catalog has the real records, variants of them, and a concept for every label.
The small one has the real records, and its share of the concepts.
"""

import argparse
import sys
import tempfile
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from harness import growing, searching, starting
from harness.processes import Cost, disk_megabytes, measure_import
from harness.table import Table

from metacat.control.sources import load_sources
from metacat.opening import open_snapshot
from metacat.rules import load_rules

ADDED = 100
WARM_UP = 10


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("records", type=Path, help="binary MARC, gzipped or not")
    parser.add_argument("labels", type=Path, help="gzipped CSV with headings in its last column")
    parser.add_argument("--factor", type=int, default=10)
    parser.add_argument("--concepts", type=int, help="use only this many labels")
    parser.add_argument("--keep", type=Path, help="a new folder in which to leave both catalogs")
    parser.add_argument("--queries", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if options.keep and options.keep.exists():
        parser.error(f"{options.keep} already exists")
    with tempfile.TemporaryDirectory() as scratch:
        run(options, Path(scratch), Table(f"{options.factor} times the size", "Real size"))


def run(options: argparse.Namespace, scratch: Path, table: Table) -> None:
    factor, labels = options.factor, growing.read_labels(options.labels)[: options.concepts]
    folders = large, small = [(options.keep or scratch) / name for name in ("large", "small")]

    def records(copies: range) -> Iterator[bytes]:
        for copy in copies:
            real = growing.real_records(options.records)
            yield from growing.variants(real, copy, labels) if copy else real

    def imported(folder: Path, name: str, pieces: Iterator[bytes]) -> Cost:
        print(f"Writing {name}", file=sys.stderr)
        file = growing.write(scratch / name, pieces)
        cost = measure_import(folder, file)
        file.unlink()
        return cost

    sizes = ((large, factor), (small, 1))
    costs = [imported(folder, "records.mrc", records(range(copies))) for folder, copies in sizes]
    report_imports(table, "Records", costs, folders)

    shares = (labels, labels[::factor])
    table.row("Triples", "", *(len(share) * growing.TRIPLES_PER_CONCEPT for share in shares))
    costs = [
        imported(folder, "thesaurus.nt", growing.thesaurus(share))
        for folder, share in zip(folders, shares, strict=True)
    ]
    report_imports(table, "Thesaurus", costs, folders)
    report_searches(table, large, small, options)

    added = list(islice(records(range(factor, factor + 1)), ADDED))
    costs = [imported(folder, "added.mrc", iter(added)) for folder in folders]
    table.row(f"Adding {ADDED} records", "s", *(cost.seconds for cost in costs))


def report_imports(table: Table, name: str, costs: Sequence[Cost], folders: Sequence[Path]) -> None:
    table.row(f"{name}: import", "s", *(cost.seconds for cost in costs))
    table.row(f"{name}: processor time", "s", *(cost.processor_seconds for cost in costs))
    table.row(f"{name}: peak memory", "MB", *(cost.megabytes for cost in costs))
    table.row(f"{name}: disk afterwards", "MB", *map(disk_megabytes, folders))


def report_searches(table: Table, large: Path, small: Path, options: argparse.Namespace) -> None:
    with open_snapshot(large) as first, open_snapshot(small) as second:
        for name in ("records", "words", "terms", "concepts"):
            sql = f"SELECT count(*) FROM {name}"
            table.row(name.capitalize(), "", first.database.value(sql), second.database.value(sql))
        drawn = searching.draw_queries(second, WARM_UP + options.queries, options.seed)
        warm_up, queries = drawn[:WARM_UP], drawn[WARM_UP:]
        source_sets = [load_sources(catalog, load_rules()) for catalog in (first, second)]
        for sources in source_sets:
            searching.turns(sources, warm_up)
        screens, feedback = zip(
            *(searching.turns(sources, queries) for sources in source_sets), strict=True
        )
        table.spread("Turn, first screen", *screens)
        table.spread("Turn, after two picks", *feedback)
        table.spread(
            "Completion, a keystroke", *(searching.keystrokes(s, queries) for s in source_sets)
        )
        browses = (searching.browses(sources, options.seed)[0] for sources in source_sets)
        table.spread("Turn, browsing from ten terms", *browses)
    one_shots = (starting.one_shot(folder, warm_up[: starting.RUNS]) for folder in (large, small))
    table.row("One-shot search", "s", *one_shots)


if __name__ == "__main__":
    main()
