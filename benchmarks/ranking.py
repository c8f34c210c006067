"""Ranking on judged collections: the figures, what each part adds, and whether weights carry over.

Usage: python benchmarks/ranking.py CATALOG=FOLDER... [--ablate] [--tune] [--set NAME=VALUE]...
Each folder holds topics.tsv and qrels.txt.
"""

import argparse
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from metacat.control.screen import Answer, RecordItem
from metacat.control.session import Session
from metacat.control.sources import SourceSet, load_sources
from metacat.evaluation import baselines
from metacat.evaluation.judgments import read_judgments, read_topics
from metacat.evaluation.measures import measure
from metacat.evaluation.runs import Run, System, simulated_session
from metacat.opening import open_snapshot
from metacat.rules import load_rules
from metacat.rules.rulebook import SettingValue

Changes = dict[str, SettingValue]
Collection = tuple[Path, Path]
Figures = NDArray[np.float64]
"""By collection and measure: nDCG@10, MAP, found."""

SOURCES = (
    "sentence scorer", "sentence retriever", "sentence matcher", "pearl grower", "term expander",
    "online thesaurus", "meaning scorer", "meaning matcher", "heading scorer", "reading scorer",
    "coordinator", "spreader", "sense checker", "intent reader", "query repairer", "second guesser",
)  # fmt: skip
SWITCHES: dict[str, Changes] = {
    "near words": {"meaning.near_word_cosine": 1},
    "the gain for a title": {"ranking.whole_query_in_title": 0},
}
WEIGHTS = (
    "meaning.model_weight", "ranking.best_matches", "ranking.pearls", "ranking.heading_share",
    "ranking.whole_query", "ranking.whole_query_in_title", "ranking.exact_heading",
)  # fmt: skip


def first_screen(sources: SourceSet, query: str, grades: object) -> Run:
    """Enough for nDCG@10, in a fraction of a whole session's time."""
    with closing(Session(sources)) as session:
        session.send(Answer("FIND", query))
        return Run([i.record.id for i in session.screen.items if isinstance(i, RecordItem)], [])


def figures(collections: list[Collection], system: System, changes: Changes) -> Figures:
    found = []
    for catalog_folder, folder in collections:
        judged, topics = read_judgments(folder / "qrels.txt"), read_topics(folder / "topics.tsv")
        with open_snapshot(catalog_folder) as catalog:
            sources = load_sources(catalog, load_rules().with_settings(changes))
            runs = {
                t: system(sources, text, judged[t]) for t, text in topics.items() if t in judged
            }
        means = measure("", runs, judged)
        found.append((means.ndcg_at_10, means.map, means.found))
    return np.array(found)


def left_out(by_settings: Figures) -> Figures:
    """Each collection's nDCG@10 under the settings that did best on all the others."""
    others = by_settings.sum(axis=1, keepdims=True) - by_settings
    held_out: Figures = by_settings[others.argmax(axis=0), range(by_settings.shape[1])]
    return held_out


def print_row(name: str, cells: Iterable[str]) -> None:
    print(f"| {name} | {' | '.join(cells)} |", flush=True)


def print_ndcg(name: str, ndcg: Figures) -> None:
    print_row(name, (f"{figure:.3f}" for figure in ndcg))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collections", nargs="+", metavar="CATALOG=FOLDER")
    parser.add_argument("--ablate", action="store_true", help="switch each part off in turn")
    parser.add_argument("--tune", action="store_true", help="halve and double each weight")
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE")
    given = parser.parse_args()
    collections = [(Path(a), Path(b)) for a, b in (c.split("=") for c in given.collections)]
    base: Changes = dict(setting.split("=") for setting in given.set)
    print_row("", (catalog.name for catalog, _ in collections))
    print_row("---", ["---"] * len(collections))

    if not (given.ablate or given.tune):
        systems = {"Metacat": simulated_session, "Hybrid": baselines.hybrid, "BM25": baselines.bm25}
        for name, system in systems.items():
            found = figures(collections, system, base)
            print_row(name, (f"{ndcg:.3f} / {ap:.3f} / {seen:.1f}" for ndcg, ap, seen in found))
        return
    variants: dict[str, Changes] = {"Shipped": {}}
    if given.ablate:
        variants |= {f"Without the {name}": {"control.switched_off": [name]} for name in SOURCES}
        variants |= {f"Without {name}": changes for name, changes in SWITCHES.items()}
    rules = load_rules()
    retuned = {f"{n} × {by}": {n: rules.number(n) * by} for n in WEIGHTS for by in (0.5, 2)}
    variants |= {name: {**changes} for name, changes in retuned.items() if given.tune}
    measured = {}
    with ProcessPoolExecutor() as pool:
        each = pool.map(
            partial(figures, collections, first_screen), [base | c for c in variants.values()]
        )
        for name, found in zip(variants, each, strict=True):
            measured[name] = found[:, 0]
            print_ndcg(name, measured[name])
    if given.tune:
        print_ndcg(
            "Tuned on the others", left_out(np.array([measured[n] for n in ("Shipped", *retuned)]))
        )


if __name__ == "__main__":
    main()
