"""Rules that hold for some searchers, or on some days."""

from datetime import date

import pytest

from metacat.control import workspace
from metacat.control.session import Session
from metacat.errors import QueryError
from tests.support import ids_on, labels_on, play

TERM = "from: 2031-01-10, until: 2031-05-01"


def advice_on(screen):
    return [note.text for note in screen.notes if note.kind == "advice"]


def test_a_synonym_for_one_course_does_not_leak_to_other_sessions(sources_with):
    sources = sources_with(("typed: zymurgy, course: nurs101", "see: Nursing"))
    student, other = Session(sources), Session(sources)
    assert ids_on(play(student, "SET course Nursing 101", "zymurgy"))[0] == "n1"
    assert "n1" not in ids_on(play(other, "zymurgy"))
    assert "n1" not in ids_on(play(other, "SET course bio2", "zymurgy"))


@pytest.mark.parametrize(
    ("test", "answer"),
    [
        ("course: nurs101", "SET course nurs101"),
        ("edu_field: law", "SET edu_field law"),
        ("wanted: at least 50", "SET wanted 60"),
        ("recall: high", "SET purpose dissertation"),
    ],
)
def test_advice_boosts_and_pins_follow_an_answer_at_once(session_with, test, answer):
    session = session_with(
        (f"topic: diabetes, {test}", "advise: Ask us."),
        (f"heading: Diabetes in children, {test}", "boost: 5"),
        (f"topic: diabetes, {test}", "pin: n1"),
    )
    before = play(session, "diabetes")
    assert not advice_on(before) and ids_on(before)[0] != "n1" and "raised" not in str(before)
    after = play(session, answer)
    assert (advice_on(after), ids_on(after)[0]) == (["Ask us."], "n1")
    assert ids_on(after).index("d3") < ids_on(after).index("d2")
    assert ids_on(play(session, "UNDO")) == ids_on(before)


def test_a_withdrawn_answer_lifts_its_rules(session_with):
    session = session_with(
        ("topic: diabetes, course: bio2", "hide: d2"), ("topic: diabetes, course: bio2", "pin: n1")
    )
    found = ids_on(play(session, "SET course bio2", "diabetes"))
    assert "d2" not in found and found[0] == "n1"
    found = ids_on(play(session, "SET course none"))
    assert "d2" in found and found[0] != "n1"


def test_every_test_of_the_searcher_must_hold(session_with):
    session = session_with(("topic: peas, course: bio2, edu_field: law", "advise: Ask us."))
    assert not advice_on(play(session, "SET course bio2", "peas"))
    assert advice_on(play(session, "SET edu_field law"))


def test_a_boost_for_one_topic(session_with):
    session = session_with(("heading: Diabetes in children, topic: sugar sickness", "boost: 5"))
    assert "raised" not in str(play(session, "diabetes"))
    assert "raised by the library's rule “r1”" in str(play(session, "sugar sickness young"))


def test_an_own_question_is_asked_and_chains(session_with):
    session = session_with(("course: nurs101", "recall: high"))
    assert play(session, "GUIDE", *[""] * 6).title == "Which?"
    play(session, "1")
    assert session.board.task.recall == "high"
    assert "course" not in session.board.user.stated  # A profile keeps those.
    assert "Nursing 101" in str(play(session, "TAS"))
    with pytest.raises(QueryError, match="no value of course"):
        play(session, "SET course art9")


@pytest.mark.parametrize(
    ("day", "holds"),
    [("2031-01-09", False), ("2031-01-10", True), ("2031-05-01", True), ("2031-05-02", False)],
)
def test_every_kind_keeps_to_its_dates(session_with, day, holds):
    session = session_with(
        ("topic: diabetes", "pin: n1", TERM),
        ("topic: diabetes", "advise: Ask us.", TERM),
        ("heading: Diabetes", "show_as: Glycosuria", TERM),
        ("typed: zymurgy", "see: Peas", TERM),
        ("course: unknown", "recall: high", TERM),
        ("strategy: ladder, shape: several words", "steps: surname", TERM),
        today=date.fromisoformat(day),
    )
    screen = play(session, "diabetes")
    effects = [ids_on(screen)[0] == "n1", bool(advice_on(screen))]
    effects += ["Glycosuria" in labels_on(screen), session.board.task.recall == "high"]
    effects += ["b2" in ids_on(play(session, "zymurgy"))]
    effects += [session.desk.rules.steps("ladder", "several words").rule == "r6"]
    assert effects == [holds] * 6


def test_an_open_session_notices_the_new_day_unless_its_day_is_fixed(sources_with, monkeypatch):
    class Calendar(date):
        day_shown = date(2031, 1, 9)

        @classmethod
        def today(cls):
            return cls.day_shown

    monkeypatch.setattr(workspace, "date", Calendar)
    sources = sources_with(("topic: diabetes", "pin: n1", TERM))
    sessions = Session(sources), Session(sources, today=date(2031, 1, 9))
    assert [ids_on(play(s, "diabetes"))[0] == "n1" for s in sessions] == [False, False]
    Calendar.day_shown = date(2031, 1, 10)
    assert [ids_on(play(s, "diabetes"))[0] == "n1" for s in sessions] == [True, False]
