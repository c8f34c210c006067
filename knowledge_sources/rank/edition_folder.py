"""Groups the top of the ranking into works, so that a work's editions take one line."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.catalog.works import same_work, work_key
from metacat.model import Record

_LOOK_AHEAD = 30
"""How far past the works demanded it looks for their other editions."""


class EditionFolder:
    name = "edition folder"
    stage = Stage.RANK

    def wants(self, board: Blackboard) -> object:
        citations = board.citations
        return (tuple(citations.ranked), citations.demand) if citations.demand.works else None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        citations = board.citations
        numbers, needed = list(citations.ranked), citations.demand.works + 1
        picks = () if citations.listing else desk.catalog.records(citations.liked).values()
        works = _Works(picks)
        read, depth = 0, needed + _LOOK_AHEAD
        while len(works) < needed and read < len(numbers):
            for number, record in desk.catalog.records(numbers[read:depth]).items():
                works.add(number, record)
            read, depth = depth, 2 * depth
        if len(works) < needed and len(numbers) >= max(citations.demand.records, needed):
            deeper = citations.demand._replace(records=4 * len(numbers))
            yield Post(replace(citations, demand=deeper), "look deeper")
        else:
            folded = tuple(map(tuple, works))[:needed]
            yield Post(replace(citations, works=folded), "fold", f"{len(folded)} works")


class _Works(list[list[int]]):
    """Record numbers by work, in order of first appearance, but for the works already picked."""

    def __init__(self, picks: Iterable[Record]) -> None:
        self._alike: dict[object, list[tuple[list[Record], list[int]]]] = {}
        for pick in picks:
            self._alike.setdefault(work_key(pick), []).append(([pick], []))

    def add(self, number: int, record: Record) -> None:
        alike = self._alike.setdefault(work_key(record), [])
        for editions, numbers in alike:
            # With all of them: a record with no dates must not join two namesakes' books.
            if all(same_work(record, edition) for edition in editions):
                editions.append(record)
                numbers.append(number)
                return
        self.append([number])
        alike.append(([record], self[-1]))
