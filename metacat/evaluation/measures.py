"""From runs and judgments to figures."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import log2
from statistics import fmean

from metacat.evaluation.judgments import Judgments
from metacat.evaluation.runs import SCREENS, Run


@dataclass(frozen=True)
class Figures:
    """Means over the topics."""

    system: str
    ndcg_at_10: float
    map: float
    found: float
    """Relevant records seen on all the screens."""
    recall_by_screen: list[float]


def measure(system: str, runs: Mapping[str, Run], judgments: Judgments) -> Figures:
    qrels = {topic: judgments[topic] for topic in runs}
    relevant = {t: {i for i, grade in grades.items() if grade > 0} for t, grades in qrels.items()}

    def found(topic: str, screens: int) -> int:
        return len(
            relevant[topic] & {i for screen in runs[topic].screens[:screens] for i in screen}
        )

    recall = [
        round(fmean(found(topic, screens) / len(relevant[topic]) for topic in runs), 4)
        for screens in range(1, SCREENS + 1)
    ]
    total = round(fmean(found(topic, SCREENS) for topic in runs), 2)
    first_screen = fmean(ndcg(run.ranking, qrels[topic], 10) for topic, run in runs.items())
    whole = fmean(average_precision(run.ranking, relevant[topic]) for topic, run in runs.items())
    return Figures(system, round(first_screen, 4), round(whole, 4), total, recall)


def ndcg(ranking: Sequence[str], grades: Mapping[str, int], depth: int) -> float:
    """Normalised discounted cumulative gain, with the grade as the gain, as trec_eval has it."""

    def gain(in_order: Sequence[int]) -> float:
        return sum(max(g, 0) / log2(rank + 1) for rank, g in enumerate(in_order[:depth], start=1))

    ideal = gain(sorted(grades.values(), reverse=True))
    return gain([grades.get(record_id, 0) for record_id in ranking]) / ideal if ideal else 0.0


def average_precision(ranking: Sequence[str], relevant: Collection[str]) -> float:
    ranks = (rank for rank, record_id in enumerate(ranking, start=1) if record_id in relevant)
    return sum(found / rank for found, rank in enumerate(ranks, start=1)) / max(len(relevant), 1)


def trec_lines(tag: str, runs: Mapping[str, Run]) -> Iterator[str]:
    for topic, run in runs.items():
        for rank, (record_id, score) in enumerate(_scores(run), start=1):
            yield f"{topic} Q0 {record_id.replace(' ', '_')} {rank} {score} {tag}\n"


def _scores(run: Run) -> Iterator[tuple[str, float]]:
    """Strictly falling, so that no tool breaks a tie its own way."""
    return (
        (record_id, float(len(run.ranking) - place)) for place, record_id in enumerate(run.ranking)
    )
