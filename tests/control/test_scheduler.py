import pytest

from metacat.control.screen import Answer
from metacat.control.session import Session
from metacat.control.sources import load_sources
from metacat.errors import RulesError
from metacat.plugins import ACTIVE, PASSIVE, registered
from tests.support import concept, ids_on, play, record

KNOWN, KEYWORD, BROWSER = "known item instantiator", "keyword searcher", "thesaurus browser"
ITEMS = (
    record("m", "Sums", "Mathematics", authors=("Ash, Ann",)),
    record("a", "Rings", "Algebra"),
    record("l", "Vectors", "Linear algebra"),
    concept("Algebra", broader=["Mathematics"]),
    concept("Mathematics"),
)


@pytest.fixture
def session(make_sources):
    return Session(make_sources(*ITEMS))


def engines(session):
    return [run.source for run in session.board.runs() if run.rule]


def test_a_known_item_starts_with_the_instantiator(session):
    play(session, "AUT ash")
    assert engines(session) == [KNOWN]


def test_with_no_picks_each_engine_hands_on_to_the_next_until_all_is_tried(session):
    play(session, "mathematics")
    assert engines(session) == [KEYWORD]
    play(session, "END")
    assert engines(session) == [KEYWORD, BROWSER]
    play(session, "END")
    assert engines(session) == [KEYWORD, BROWSER, KEYWORD]
    screen = play(session, "END")
    assert engines(session) == [KEYWORD, BROWSER, KEYWORD]
    assert "other words" in " ".join(note.text for note in screen.notes)


@pytest.mark.parametrize("moves", [0, 1, 2])
def test_new_picks_after_any_engine_lead_to_the_instantiator(session, moves):
    play(session, "mathematics", *["END"] * moves)
    session.send(Answer("SEL", records=("a",)))
    assert engines(session)[-1] == KNOWN


def test_an_engine_never_repeats_an_input(session):
    play(session, "mathematics")
    for command in ("SEL", "UNS", "SEL"):
        session.send(Answer(command, records=("a",)))
    assert engines(session).count(KNOWN) == 1


def test_after_the_instantiator_comes_the_first_engine_with_something_untried(session):
    play(session, "mathematics", "1", "END", "END")
    assert engines(session) == [KEYWORD, KNOWN, BROWSER]


def test_the_control_table_is_the_librarys_to_change(make_sources):
    rules = """
version: 1
rules:
  - name: after the words, the thesaurus
    reason: We have no thesaurus worth walking.
    when: {new_picks: no, last_engine: keyword searcher}
    then: {try: [known item instantiator]}
"""
    session = Session(make_sources(*ITEMS, rules=rules))
    play(session, "mathematics", "END")
    assert engines(session) == [KEYWORD]


def test_an_unknown_source_cannot_be_switched_off(sample_sources):
    desk = sample_sources.desk
    with pytest.raises(RulesError, match="pearl grower"):
        load_sources(
            desk.catalog, desk.rules.with_settings({"control.switched_off": ["pearl grover"]})
        )


@pytest.mark.parametrize("name", [*registered(ACTIVE), *registered(PASSIVE)])
def test_a_session_runs_without_any_one_source(sample_sources, name):
    desk = sample_sources.desk
    sources = load_sources(desk.catalog, desk.rules.with_settings({"control.switched_off": [name]}))
    session = Session(sources)
    screen = play(session, "history of algebra")
    assert name not in [run.source for run in session.board.runs()]
    assert bool(ids_on(screen)) == (name not in ("query reader", "collector", "ranker"))
