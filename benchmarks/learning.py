"""What learning and searching by meaning cost, as Markdown tables.

rate        `metacat learn` on a copy of the catalog, against bare onnxruntime on the same texts.
synthetic   Gives the catalog's records random vectors, which are good only for timing.
            Its headings are really read. This changes the catalog, so use a copy.
search      The processor time of each step of a search by meaning, in a catalog with vectors.
"""

import argparse
import resource
import shutil
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from harness.processes import METACAT, measure
from harness.table import Table

from metacat.catalog.meaning import Meaning, record_text
from metacat.catalog.meaning.layout import EditionFiles, meaning_folder
from metacat.catalog.meaning.table import TableWriter
from metacat.catalog.meaning.texts import heading_text
from metacat.importing import editions, learning
from metacat.opening import open_snapshot
from metacat.text.sentence_model.encoders import BATCH_TOKENS, batches, import_onnxruntime
from metacat.text.sentence_model.files import ModelFiles
from metacat.text.sentence_model.finding import DEFAULT_MODEL, find, full_name
from metacat.text.sentence_model.model import PASSAGE_TOKENS
from metacat.text.tokenizer import Tokenizer

USUAL_BATCH = 32
SYNTHETIC_BLOCK = 50_000
QUERIES = 100
NEAREST = 200


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("job", choices=["rate", "synthetic", "search"])
    parser.add_argument("catalog", type=Path)
    parser.add_argument("--model", default=DEFAULT_MODEL, help="one with an ONNX file")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    if options.job == "rate":
        compare_rates(options.catalog, find(full_name(options.model)).files, options.rounds)
    elif options.job == "synthetic":
        if meaning_folder(options.catalog).exists():
            parser.error(f"{meaning_folder(options.catalog)} already exists")
        write_synthetic_vectors(options.catalog, options.model)
    else:
        time_searches(options.catalog)


def compare_rates(catalog: Path, model: ModelFiles, rounds: int) -> None:
    """The whole command is timed, from its start. Of the bare runs, only the model's calls are."""
    ids = token_ids(catalog, model)
    by_length = sorted(ids, key=len)
    small = [[ids[place] for place in places] for places in batches([*map(len, ids)], BATCH_TOKENS)]
    usual = [by_length[start : start + USUAL_BATCH] for start in range(0, len(ids), USUAL_BATCH)]
    bare_runs = {
        "a small batch on each core": partial(run_bare, model, small, learning.cores(), 1),
        f"{USUAL_BATCH} texts on all cores": partial(run_bare, model, usual, 1, learning.cores()),
    }
    runs = {"learn": partial(run_learn, catalog, model), **bare_runs}
    table = Table("metacat learn", "Bare onnxruntime")
    costs = [{name: run() for name, run in runs.items()} for _ in range(rounds)]
    for name in bare_runs:
        for place, unit in enumerate(("second", "processor second")):
            rates = (
                len(ids) / median(cost[run][place] for cost in costs) for run in ("learn", name)
            )
            table.row(f"Texts a {unit}, against {name}", "", *rates)


def token_ids(catalog: Path, model: ModelFiles) -> list[list[int]]:
    with open_snapshot(catalog) as snapshot:
        texts = [heading_text(*each) for each in learning.headings_to_read(snapshot).values()]
        for numbers in snapshot.all_numbers():
            texts += map(record_text, snapshot.records(numbers).values())
    tokenizer = Tokenizer(model.folder / "tokenizer.json")
    most = min(PASSAGE_TOKENS, model.most_tokens)
    return [tokenizer.ids(model.passage_prefix + text, with_markers=True)[:most] for text in texts]


def run_learn(catalog: Path, model: ModelFiles) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, "catalog")
        shutil.copytree(catalog, copy, ignore=shutil.ignore_patterns(meaning_folder(copy).name))
        cost = measure([*METACAT, "learn", "--model", model.folder, "--catalog", copy])
    return cost.seconds, cost.processor_seconds


def run_bare(
    model: ModelFiles, groups: Sequence[list[list[int]]], callers: int, threads: int
) -> tuple[float, float]:
    onnxruntime = import_onnxruntime()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = threads
    session = onnxruntime.InferenceSession(str(model.folder / model.onnx), options)
    feeds = [padded(group, [needed.name for needed in session.get_inputs()]) for group in groups]
    start, processor_start = time.perf_counter(), time.process_time()
    with ThreadPoolExecutor(callers) as pool:
        for _ in pool.map(partial(session.run, None), feeds):
            pass
    return time.perf_counter() - start, time.process_time() - processor_start


def padded(rows: list[list[int]], names: list[str]) -> dict[str, Any]:
    lengths = np.array([len(row) for row in rows])
    mask = np.arange(lengths.max()) < lengths[:, np.newaxis]
    ids = np.zeros(mask.shape, np.int64)
    ids[mask] = np.concatenate(rows)
    given = {"input_ids": ids, "attention_mask": mask.astype(np.int64), "token_type_ids": ids * 0}
    return {name: given[name] for name in names}


def write_synthetic_vectors(catalog: Path, model: str = DEFAULT_MODEL) -> None:
    meaning_folder(catalog).mkdir()
    edition = editions.begin(catalog, model)
    table = TableWriter(EditionFiles(catalog, edition).records, edition.dimensions)
    random = np.random.default_rng(1)
    with open_snapshot(catalog) as snapshot:
        digests = learning.record_digests(snapshot)
        unread = table.keep_only(digests)
        for rows in np.array_split(unread, len(unread) // SYNTHETIC_BLOCK + 1):
            vectors = random.standard_normal((len(rows), edition.dimensions), np.float32)
            table.fill(rows, digests[rows], vectors)
        learning.learn(snapshot)


def milliseconds(action: Callable[[], object]) -> float:
    start = time.process_time()
    action()
    return (time.process_time() - start) * 1_000


def time_searches(catalog: Path) -> None:
    with open_snapshot(catalog) as snapshot:
        numbers = next(snapshot.all_numbers(QUERIES))
        titles = [record.title for record in snapshot.records(numbers).values()]
        table = Table(f"{snapshot.size:,} records", "")
        table.row("Opening", "ms", milliseconds(lambda: Meaning(snapshot)))
        meaning = Meaning(snapshot)
        if not meaning.has_records:
            raise SystemExit(f"{catalog} has no vectors. {meaning.problem}")
        table.row("Loading the model", "ms", milliseconds(lambda: meaning.vector("")))
        table.spread(
            "A query's vector", [milliseconds(partial(meaning.vectors, [t])) for t in titles]
        )
        vectors = meaning.vectors(titles)
        for name, nearest in (
            ("headings", meaning.nearest_headings),
            ("records", meaning.nearest_records),
        ):
            times = [milliseconds(partial(nearest, vector, NEAREST)) for vector in vectors]
            table.spread(f"The {NEAREST} nearest {name}", times)
        table.row("Peak memory", "MB", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1_000)


if __name__ == "__main__":
    main()
