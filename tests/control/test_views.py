"""Promises that hold on every screen, tried on the sample."""

from contextlib import suppress

import pytest

from metacat.control.commands import COMMANDS
from metacat.control.screen import Choice, HeadingItem
from metacat.control.session import Session
from metacat.errors import MetacatError
from metacat.terminal import hints, render
from tests.support import labels_on, play

WAYS_TO_SCREENS = {
    "start": [],
    "ask": ["aut"],
    "question": ["", ""],
    "known items": ["", "end"],
    "results": ["math"],
    "headings": ["NON math"],
    "record": ["math", "show 1"],
    "why": ["math", "why 1"],
    "picks": ["math", "1-3", "res"],
    "map": ["math", "map"],
    "tree": ["algebra", "tree"],
    "alphabetical": ["abc geo"],
    "shelf": ["shelf QA76"],
    "narrowing": ["math", "nar"],
    "combining": ["NON math", "1 2", "con"],
    "task": ["tas"],
    "enough": ["set wanted 1", "math", "1-3"],
    "help": ["help"],
}


def session_at(sources, lines):
    session = Session(sources, page_size=render.page_size_for(24))
    play(session, *lines)
    return session


def return_to(session, moment):
    session._work.restore(moment)
    session._work._undoable.clear()
    session._screen = None


@pytest.mark.parametrize("name", WAYS_TO_SCREENS)
def test_every_command_on_every_screen_leads_somewhere_that_fits(sample_sources, name):
    session = session_at(sample_sources, WAYS_TO_SCREENS[name])
    assert session.screen.name == name
    moment = session._work.moment
    lines = [command.code for command in COMMANDS if command.code != "UNDO"]
    lines += [f"{command.code} 1" for command in COMMANDS if command.takes_items]
    for line in ["", *lines]:
        with suppress(MetacatError):
            screen = play(session, line)
            assert hints.hint(screen) or session.is_over, line
            laid_out = render.lines(screen, 80, 24)
            assert len(laid_out) < 24, line
            assert max(row.cell_len for row in laid_out) <= 80, line
            return_to(session, moment)


@pytest.mark.parametrize(
    "lines",
    [
        ["math"],
        ["math", "only 1970-1980"],
        ["set years 1973-1989", "NON math"],
        ["math", "1", "end"],
        ["math", "bro"],
        ["math", "map", "2"],
        ["algebra", "tree"],
        ["math", "only 2000-", "abc geo"],
        ["aut knuth", "show 1"],
    ],
    ids=" > ".join,
)
def test_every_heading_offered_finds_as_many_records_as_it_says(sample_sources, lines):
    session = session_at(sample_sources, lines)
    screen, moment = session.screen, session._work.moment
    assert labels_on(screen)
    for number, item in enumerate(screen.items, 1):
        if isinstance(item, HeadingItem):
            play(session, str(number), *([""] if screen.name == "headings" else []))
            assert session.board.citations.total == item.records > 0, item.label
            return_to(session, moment)


@pytest.mark.parametrize("topic", ["math", "computer programming"])
def test_every_limit_offered_leaves_as_many_records_as_it_says(sample_sources, topic):
    session = session_at(sample_sources, [topic, "nar"])
    choices = session.screen.items
    assert len(choices) > 3
    for number, choice in enumerate(choices, 1):
        assert isinstance(choice, Choice)
        play(session, str(number))
        assert session.screen.total == choice.records
        play(session, "undo")


def test_too_many_records_point_to_narrowing(sample_sources):
    assert "NAR" in hints.title(session_at(sample_sources, ["math"]).screen)
    assert "NAR" not in hints.title(session_at(sample_sources, ["trigonometry"]).screen)


def test_the_session_of_the_paper(sample_sources):
    interview = ["", "master's", "business", "5", "textbooks", "1973-1989", "50"]
    session = session_at(sample_sources, [*interview, "NON", "MATH"])
    assert labels_on(session.screen)[0] == "Mathematics"
    assert play(session, "1 2 3", "END").name == "results"
    browsed = labels_on(play(session, "END"))
    wanted = [str(browsed.index(label) + 1) for label in ("Algebra", "Geometry")]
    found = [item.record for item in play(session, " ".join(wanted), "END").sections[0].items]
    for book in found[:5]:
        assert 1973 <= book.year <= 1989
        assert any("Textbooks" in heading.label for heading in book.headings)
