"""What a change does to past searches, and whether that is for better or worse."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from metacat.evaluation.measures import ndcg
from metacat.teaching.past import PastSearch
from metacat.teaching.searches import Showing

Verdict = Literal["worse", "better", "different", "same"]

_ORDER = ("worse", "better", "different", "same")
_DEPTH = 10


class Score(NamedTuple):
    """How a first screen stands against a search's marks."""

    good: int
    bad: int
    ndcg: float
    """As `metacat eval` has it."""
    bad_ndcg: float
    """The same for the records marked bad: the lower, the better."""

    @classmethod
    def of(cls, showing: Showing, marks: Mapping[str, int]) -> "Score":
        bad = {record_id: 1 for record_id, grade in marks.items() if grade <= 0}
        return cls(
            sum(marks.get(record_id, 0) > 0 for record_id in showing.records),
            sum(record_id in bad for record_id in showing.records),
            ndcg(showing.records, marks, _DEPTH),
            ndcg(showing.records, bad, _DEPTH),
        )


class Effect(NamedTuple):
    past: PastSearch
    before: Showing
    after: Showing

    @property
    def scores(self) -> tuple[Score, Score]:
        return Score.of(self.before, self.past.marks), Score.of(self.after, self.past.marks)

    @property
    def verdict(self) -> Verdict:
        """Marks decide, or else searchers' picks. With neither, only finding nothing is worse."""
        if self.before == self.after:
            return "same"
        old, new = self.scores
        picked_before, picked_after = self._picks_shown
        gains = (
            round((new.ndcg - new.bad_ndcg) - (old.ndcg - old.bad_ndcg), 6),
            picked_after - picked_before,
            -1 if self.before.total and not self.after.total else 0,
        )
        gain = next(filter(None, gains), 0)
        return "better" if gain > 0 else "worse" if gain < 0 else "different"

    @property
    def details(self) -> list[str]:
        return [*self._judged(), *self._differences()]

    @property
    def _picks_shown(self) -> tuple[int, int]:
        picked = self.past.picked
        return len(picked & {*self.before.records}), len(picked & {*self.after.records})

    def _judged(self) -> Iterator[str]:
        old, new = self.scores
        counts = {
            "marked good": (old.good, new.good),
            "marked bad": (old.bad, new.bad),
            "that searchers picked": self._picks_shown,
        }
        for what, (was, now) in counts.items():
            if was != now:
                yield f"records {what} on the first screen: {was} → {now}"
        if old.good == new.good and old.ndcg != new.ndcg:
            yield f"records marked good move {'up' if new.ndcg > old.ndcg else 'down'}"
        if old.bad == new.bad and old.bad_ndcg != new.bad_ndcg:
            yield f"records marked bad move {'up' if new.bad_ndcg > old.bad_ndcg else 'down'}"

    def _differences(self) -> Iterator[str]:
        before, after = self.before, self.after
        if before.total != after.total:
            yield f"found: {before.total:,} → {after.total:,}"
        if new := len({*after.records} - {*before.records}):
            yield f"{new} new on the first screen"
        elif gone := len({*before.records} - {*after.records}):
            yield f"{gone} gone from the first screen"
        elif before.records != after.records:
            yield "the same records in another order"
        if before.headings != after.headings:
            yield "other headings"
        if before.advice != after.advice:
            yield "other advice"


def worst_first(effects: Sequence[Effect]) -> list[Effect]:
    """Those that are any change."""
    changed = (effect for effect in effects if effect.verdict != "same")
    return sorted(changed, key=lambda effect: _ORDER.index(effect.verdict))


def summed_up(effects: Sequence[Effect]) -> str:
    if not effects:
        return "There are no marked or recorded searches to try it on."
    verdicts = [effect.verdict for effect in effects]
    tally = (
        f"{verdicts.count(v):,} {v}" for v in ("better", "worse", "different") if v in verdicts
    )
    searches = "1 past search" if len(effects) == 1 else f"{len(effects):,} past searches"
    return f"Of {searches}: {', '.join(tally) or 'no change'}."
