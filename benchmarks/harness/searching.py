"""Times searches in an open catalog, with queries drawn from its own records."""

import random
import zlib
from collections.abc import Sequence
from functools import partial
from unittest.mock import patch

from harness.table import milliseconds
from metacat.blackboard import Blackboard, Desk, Post
from metacat.catalog.conditions import EVERYTHING, Clue, Field, id_token
from metacat.catalog.snapshot import Snapshot
from metacat.control.completion import complete
from metacat.control.screen import Answer, RecordItem
from metacat.control.session import Session
from metacat.control.sources import SourceSet, load_sources
from metacat.text.normalise import words

PAGE = 10

_SHORTEST_WORD = 4
_HUBS, _OTHER_SOURCES, _BROWSES = 3, 7, 100

Query = list[str]


def draw_queries(catalog: Snapshot, count: int, seed: int) -> list[Query]:
    """Two to four neighbouring words of a title or a heading, by turns. No query comes twice."""
    numbers = catalog.database.column("SELECT number FROM records")
    chance = random.Random(seed)
    chance.shuffle(numbers)
    queries: dict[str, Query] = {}
    for number in numbers:
        record = catalog.records([number])[number]
        is_heading = len(queries) % 2 and record.headings
        text = chance.choice(record.headings).label if is_heading else record.title
        found = [word for word in words(text) if word.isalpha() and len(word) >= _SHORTEST_WORD]
        if len(found) >= 2:
            start = chance.randrange(len(found) - 1)
            query = found[start : start + chance.randint(2, 4)]
            queries[" ".join(query)] = query
        if len(queries) == count:
            break
    return list(queries.values())


def look_up(catalog: Snapshot, query: Query, fetched: int) -> int:
    """Ranks the records with any of the words, reads the best, and tells how many it ranked."""
    clues = [Clue(Field.FAMILY, id_token(word.family)) for word in catalog.lexicon.known(query)]
    numbers = catalog.store.best(clues, EVERYTHING, PAGE)
    if fetched:
        for packed in catalog.store.packed(numbers[:fetched]).values():
            zlib.decompress(packed)  # undecoded MARC, which is also what Zebra returns
    return len(numbers)


def turns(sources: SourceSet, queries: Sequence[Query]) -> tuple[list[float], list[float]]:
    """The time to each query's first screen, and to a new ranking once two records are picked."""
    first, feedback = [], []
    for query in queries:
        session = Session(sources)
        first.append(_turn(session, Answer("FIND", " ".join(query))))
        if shown := [i.record.id for i in session.screen.items if isinstance(i, RecordItem)]:
            feedback.append(_turn(session, Answer("SEL", records=tuple(shown[:2]))))
    return first, feedback


def keystrokes(sources: SourceSet, queries: Sequence[Query]) -> list[float]:
    """Completion after every letter of each query's first two words, from the third on."""
    texts = [" ".join(query[:2]) for query in queries]
    return [
        milliseconds(partial(complete, text[:length], sources.desk))
        for text in texts
        for length in range(3, len(text) + 1)
    ]


def browses(sources: SourceSet, seed: int) -> tuple[list[float], list[float]]:
    """Whole BRO turns, and the browser's part in them.

    Each starts from ten linked concepts, three of them among the twenty largest hubs. Each has
    new sources too, which remember nothing of those hubs.
    """
    labels = sources.desk.catalog.database.column(
        "SELECT min(label) FROM (SELECT key, count(*) AS links FROM edges GROUP BY key) "
        "JOIN concepts USING (key) WHERE NOT deprecated AND NOT instr(label, ';') "
        "GROUP BY key ORDER BY links DESC, key"
    )
    hubs, others, chance = labels[:20], labels[20:], random.Random(seed)
    if len(others) < _OTHER_SOURCES:
        return [], []
    starts = (
        chance.sample(hubs, _HUBS) + chance.sample(others, _OTHER_SOURCES) for _ in range(_BROWSES)
    )
    timings = [
        _browse(load_sources(sources.desk.catalog, sources.desk.rules), ten) for ten in starts
    ]
    return [turn for turn, _ in timings], [alone for _, alone in timings]


def _browse(sources: SourceSet, labels: list[str]) -> tuple[float, float]:
    browser = next(source for source in sources.active if source.name == "thesaurus browser")
    run, alone = browser.run, []

    def timed(board: Blackboard, desk: Desk) -> list[Post]:
        posts: list[Post] = []
        alone.append(milliseconds(lambda: posts.extend(run(board, desk))))
        return posts

    with patch.object(browser, "run", timed):
        turn = _turn(Session(sources), Answer("BRO", ";".join(labels)))
    (browsing,) = alone  # a browser that did not run must not count as instant
    return turn, browsing


def _turn(session: Session, answer: Answer) -> float:
    def take() -> object:
        session.send(answer)
        return session.screen

    return milliseconds(take)
