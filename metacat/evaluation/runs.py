"""What is measured: the session with a simulated searcher, and the two baselines."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from metacat.catalog.conditions import EVERYTHING, NOTHING, Clue, Field, all_of, has, id_token
from metacat.control.screen import Answer, RecordItem
from metacat.control.session import Session
from metacat.control.sources import SourceSet
from metacat.text.normalise import words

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
    # The first screen folds editions, and is what the searcher saw.
    return Run(list(dict.fromkeys((*screens[0], *deep)))[:DEPTH], screens)


def implicit_and(sources: SourceSet, query: str, grades: Mapping[str, int]) -> Run:
    """A classic catalog: records with every word, newest first."""
    families = _families(sources, query)
    needed = all_of(has(Field.FAMILY, family) if family else NOTHING for family in families)
    return _paged(sources, sources.desk.catalog.store.select(needed, DEPTH) if families else [])


def bm25(sources: SourceSet, query: str, grades: Mapping[str, int]) -> Run:
    """The index's own BM25 over stemmed words, with titles and headings counted twice."""
    clues = [Clue(Field.FAMILY, id_token(family)) for family in _families(sources, query) if family]
    return _paged(sources, sources.desk.catalog.store.best(clues, EVERYTHING, DEPTH))


def _families(sources: SourceSet, query: str) -> list[int | None]:
    return [
        sources.desk.suffixer.family(word) for word in sources.desk.stop_list.content(words(query))
    ]


def _paged(sources: SourceSet, numbers: list[int]) -> Run:
    ids = sources.desk.catalog.ids(numbers)
    ranking = [ids[number] for number in numbers]
    starts = range(0, SCREENS * SCREEN_SIZE, SCREEN_SIZE)
    return Run(ranking, [ranking[start : start + SCREEN_SIZE] for start in starts])
