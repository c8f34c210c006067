"""What a search costs does not grow with the session, and a limit only cuts the list."""

import gc
import weakref

import pytest

from metacat.control.screen import Answer
from metacat.control.session import Session
from metacat.control.workspace import UNDO_DEPTH
from metacat.errors import QueryError
from tests.support import ids_on, play, record

WORDS = ["owls", "bats", "moths", "night", "barn", "flight", "prey"]
MANY = [
    record(
        f"r{n}",
        " ".join(word for place, word in enumerate(WORDS) if n >> place & 1) or "hush",
        ["Owls", "Bats", "Moths"][n % 3],
        authors=(f"Author{n}, Ann",),
        year=1900 + n % 97,
    )
    for n in range(300)
]


@pytest.fixture
def sources(make_sources):
    return make_sources(*MANY, settings={"ranking.candidates": 20})


@pytest.mark.parametrize(
    "answer",
    [
        Answer("FIND", "owls"),
        Answer("FIND", "night prey"),
        Answer("QUERY", "o* OR b*"),
        Answer("AUT", "ann"),
    ],
    ids=lambda answer: answer.text,
)
def test_a_longer_list_extends_a_shorter_one(sources, answer):
    def listed(limit):
        session = Session(sources)
        session.send(answer)
        return session.outcome(limit)

    whole = listed(100_000)
    assert len(whole.records) >= whole.total > 60
    assert all(item.why for item, _ in whole.records[: whole.total])
    scores = [score for _, score in whole.records]
    assert scores == sorted(scores, reverse=True)
    for limit in (1, 10, 60):
        assert listed(limit).records == whole.records[:limit]


def test_paging_goes_past_the_candidates_and_repeats_nothing(sources):
    session = Session(sources, page_size=25)
    seen = ids_on(play(session, "SUB Owls"))
    while "FOR" in session.screen.commands:
        seen += ids_on(play(session, "for"))
    assert sorted(seen) == sorted(found.id for found in MANY[::3])


@pytest.mark.parametrize("lines", [["owls", "bats"], ["rej 1"]], ids=["searches", "judgments"])
def test_a_long_session_lets_go_of_its_old_candidates(sources, lines):
    session, candidates = Session(sources), []
    play(session, "owls")
    for step in range(2 * UNDO_DEPTH):
        play(session, lines[step % len(lines)])
        candidates.append(weakref.ref(session.board.citations.candidates))
    gc.collect()
    assert sum(alive() is not None for alive in candidates) <= UNDO_DEPTH + 2


def test_undo_goes_back_its_stated_depth_with_the_reasons(sources):
    session = Session(sources)
    screens = [play(session, "owls"), *(play(session, "rej 1") for _ in range(UNDO_DEPTH + 3))]
    for earlier in screens[-2::-1][:UNDO_DEPTH]:
        assert play(session, "undo").items == earlier.items
    with pytest.raises(QueryError, match="nothing to undo"):
        play(session, "undo")
