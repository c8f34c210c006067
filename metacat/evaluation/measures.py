"""From runs and judgments to figures."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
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
    import ir_measures

    qrels = {topic: judgments[topic] for topic in runs}
    scored = {topic: dict(_scores(run)) for topic, run in runs.items()}
    ndcg, average_precision = ir_measures.nDCG @ 10, ir_measures.AP
    means = ir_measures.calc_aggregate([ndcg, average_precision], qrels, scored)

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
    return Figures(system, round(means[ndcg], 4), round(means[average_precision], 4), total, recall)


def trec_lines(tag: str, runs: Mapping[str, Run]) -> Iterator[str]:
    for topic, run in runs.items():
        for rank, (record_id, score) in enumerate(_scores(run), start=1):
            yield f"{topic} Q0 {record_id.replace(' ', '_')} {rank} {score} {tag}\n"


def _scores(run: Run) -> Iterator[tuple[str, float]]:
    """Strictly falling, so that no tool breaks a tie its own way."""
    return (
        (record_id, float(len(run.ranking) - place)) for place, record_id in enumerate(run.ranking)
    )
