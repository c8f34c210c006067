"""Ranking on judged topics: what each knowledge source adds, and whether the weights are overfit.

Usage: python benchmarks/ranking.py TOPICS QRELS CATALOG...
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from metacat.control.sources import load_sources
from metacat.evaluation.judgments import read_judgments, read_topics
from metacat.evaluation.measures import measure
from metacat.evaluation.runs import simulated_session
from metacat.opening import open_snapshot
from metacat.rules import load_rules
from metacat.rules.rulebook import SettingValue

Changes = dict[str, SettingValue]
Figures = NDArray[np.float64]
"""By catalog, topic and measure."""

SOURCES = (
    "pearl grower", "term expander", "online thesaurus", "meaning scorer", "heading scorer",
    "coordinator", "query repairer", "second guesser", "meaning matcher", "known title scorer",
)  # fmt: skip
WEIGHTS = (
    "ranking.best_matches", "ranking.picks", "ranking.rejections", "ranking.heading_share",
    "meaning.weight",
)  # fmt: skip
FOLDS, REPEATS = 5, 50


def by_topic(topics: Path, qrels: Path, catalogs: list[Path], changes: Changes) -> Figures:
    queries, judgments, figures = read_topics(topics), read_judgments(qrels), []
    for folder in catalogs:
        with open_snapshot(folder) as catalog:
            sources = load_sources(catalog, load_rules().with_settings(changes))
            runs = {
                t: simulated_session(sources, text, judgments[t]) for t, text in queries.items()
            }
        each = (measure("", {topic: run}, judgments) for topic, run in runs.items())
        figures.append([(found.ndcg_at_10, found.map, found.found) for found in each])
    return np.array(figures)


def cross_validated(candidates: list[Figures]) -> Figures:
    """Each topic's figures under the settings that did best on the other folds."""
    stacked = np.array(candidates)
    merit = (stacked / stacked[0].mean(axis=1, keepdims=True)).sum(axis=(1, 3))
    chance, total = np.random.default_rng(0), np.zeros_like(candidates[0])
    for _ in range(REPEATS):
        for fold in np.array_split(chance.permutation(merit.shape[1]), FOLDS):
            best = np.delete(merit, fold, axis=1).sum(axis=1).argmax()
            total[:, fold] += stacked[best][:, fold]
    return total / REPEATS


def print_row(name: str, by_catalog: NDArray[np.float64]) -> None:
    cells = (f"{ndcg:.3f} / {ap:.3f} / {found:.1f}" for ndcg, ap, found in by_catalog)
    print(f"| {name} | {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("topics", type=Path)
    parser.add_argument("qrels", type=Path)
    parser.add_argument("catalogs", type=Path, nargs="+")
    given = parser.parse_args()
    rules = load_rules()
    variants: dict[str, Changes] = {
        "Shipped": {},
        **{f"Without the {name}": {"control.switched_off": [name]} for name in SOURCES},
        "Without near words": {"meaning.near_word_cosine": 1},
        "Strategy `trees`": {"search.strategy": "trees"},
        "Coordination `pre`": {"coordination.mode": "pre"},
    }
    retuned: list[Changes] = [
        {name: rules.number(name) * by} for name in WEIGHTS for by in (0.5, 2)
    ]
    evaluate = partial(by_topic, given.topics, given.qrels, given.catalogs)

    print(f"| nDCG@10 / MAP / found | {' | '.join(folder.name for folder in given.catalogs)} |")
    print("| --- " * (len(given.catalogs) + 1) + "|", flush=True)
    with ProcessPoolExecutor() as pool:
        measured = []
        for name, figures in zip(variants, pool.map(evaluate, variants.values()), strict=True):
            print_row(name, figures.mean(axis=1))
            measured.append(figures)
        candidates = [measured[0], *pool.map(evaluate, retuned)]
    print_row("Cross-validated", cross_validated(candidates).mean(axis=1))
    print_row("Worst retuning", np.min([found.mean(axis=1) for found in candidates], axis=0))
    print_row("Standard error", measured[0].std(axis=1, ddof=1) / np.sqrt(measured[0].shape[1]))


if __name__ == "__main__":
    main()
