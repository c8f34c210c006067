"""Groups the top of the ranking into works, so that a work's editions take one line."""

from collections.abc import Iterator
from dataclasses import replace

from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.catalog.works import work_key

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
        picked = set(map(work_key, picks))
        works: dict[object, list[int]] = {}
        read, depth = 0, needed + _LOOK_AHEAD
        while len(works) < needed and read < len(numbers):
            for number, record in desk.catalog.records(numbers[read:depth]).items():
                if (key := work_key(record)) not in picked:
                    works.setdefault(key, []).append(number)
            read, depth = depth, 2 * depth
        if len(works) < needed and len(numbers) >= max(citations.demand.records, needed):
            deeper = citations.demand._replace(records=4 * len(numbers))
            yield Post(replace(citations, demand=deeper), "look deeper")
        else:
            folded = tuple(map(tuple, works.values()))[:needed]
            yield Post(replace(citations, works=folded), "fold", f"{len(folded)} works")
