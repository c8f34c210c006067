"""What is measured: the real session, with a simulated searcher."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from metacat.control.screen import Answer, RecordItem
from metacat.control.session import Session
from metacat.control.sources import SourceSet

DEPTH = 1_000
SCREENS = 5
SCREEN_SIZE = 10


class Run(NamedTuple):
    """One system's work on one topic, as record ids."""

    ranking: list[str]
    """Before any judgment."""
    screens: list[list[str]]


System = Callable[[SourceSet, str, Mapping[str, int]], Run]


def simulated_session(sources: SourceSet, query: str, grades: Mapping[str, int]) -> Run:
    """A searcher who picks each relevant record on a screen and rejects the others."""
    session = Session(sources, page_size=SCREEN_SIZE)
    session.send(Answer("FIND", query))
    deep, screens = session.ranked_ids(DEPTH), []
    for _ in range(SCREENS):
        if session.screen.name == "enough":
            session.send(Answer("END"))
        shown = [item.record.id for item in session.screen.items if isinstance(item, RecordItem)]
        screens.append(shown)
        for command, is_relevant in (("REJ", False), ("SEL", True)):
            if ids := tuple(i for i in shown if (grades.get(i, 0) > 0) == is_relevant):
                session.send(Answer(command, records=ids))
    session.close()
    # The first screen folds editions, and is what the searcher saw.
    return Run(list(dict.fromkeys((*screens[0], *deep)))[:DEPTH], screens)
