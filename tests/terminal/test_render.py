from dataclasses import replace

import pytest

from metacat.blackboard import Note
from metacat.control.screen import Action, Answer, HeadingItem, RecordItem, Screen, Section
from metacat.control.session import Session
from metacat.model import Record
from metacat.terminal import render, styles
from tests.support import play


def results(*items, **fields):
    return Screen("results", "Found", sections=(Section("", items),), **fields)


def test_record_text_is_never_markup_or_escapes():
    hostile = "[bold red]a[/] :smile: \x1b[2J\x1b]0;x\x07 \u202eb"
    record = Record("1", hostile, authors=(hostile,), links=(hostile,))
    screen = results(
        RecordItem(record, (hostile,)),
        HeadingItem(hostile, 1),
        notes=(Note(hostile),),
        facts=((hostile, hostile),),
    )
    for height in (None, 10, 60):
        text = "\n".join(line.plain for line in render.lines(screen, 80, height))
        assert "[bold red]a[/] :smile:" in text
        assert not set(text) & set("\x1b\x07\u202e")


def test_query_words_are_highlighted_however_they_are_written():
    screen = results(
        RecordItem(Record("1", "Gödel's proof of C++")), highlights=frozenset(["godel", "c++"])
    )
    (line,) = (line for line in render.lines(screen, 80, 24) if "proof" in line.plain)
    marked = [line.plain[s.start : s.end] for s in line.spans if s.style == styles.MATCH]
    assert marked == ["Gödel's", "C++"]


def test_the_rival_reading_is_offered_in_a_sentence():
    screen = results(rival=Action(Answer("INSTEAD"), "works about Twain"))
    assert "INSTEAD finds works about Twain" in [
        line.plain for line in render.lines(screen, 80, 24)
    ]


def test_folded_editions_are_counted():
    record = Record("1", "Calculus", year=1999)
    screen = results(RecordItem(record, editions=(record, record)))
    for height in (None, 5):
        assert "+2 editions" in "".join(line.plain for line in render.lines(screen, 80, height))


@pytest.mark.parametrize("width", [30, 80])
def test_wide_characters_stay_within_the_width(width):
    screen = results(
        RecordItem(Record("1", "数学の歴史" * 30, year=2001)), HeadingItem("数" * 70, 2)
    )
    for height in (None, 8, 40):
        assert max(line.cell_len for line in render.lines(screen, width, height)) <= width


@pytest.mark.parametrize(("width", "height"), [(80, 24), (80, 30), (100, 40), (200, 60)])
def test_results_fit_and_say_more_where_there_is_room(sample_sources, width, height):
    screen = play(Session(sample_sources, page_size=render.page_size_for(height)), "matematics")
    lines = [line.plain for line in render.lines(screen, width, height)]
    assert len(lines) < height
    call_number = screen.items[0].record.call_number
    assert any(call_number in line for line in lines) == (height >= 40)


def test_a_reason_is_not_repeated_down_the_list():
    reasons = ["in the title", "in the title", "in the summary"]
    items = (RecordItem(Record(str(n), "Owls"), (why,)) for n, why in enumerate(reasons))
    lines = [line.plain.strip() for line in render.lines(results(*items), 80, 40)]
    assert [line for line in lines if "why" in line] == ["why: in the title", "why: in the summary"]


def test_screens_grow_terser(sample_sources):
    screen = play(Session(sample_sources), "math")
    full, normal, terse = (
        "\n".join(line.plain for line in render.lines(replace(screen, detail=detail), 80, 60))
        for detail in ("full", "normal", "terse")
    )
    assert full.count("\n") > normal.count("\n") > terse.count("\n")
    assert "REJ reject" in full
    assert "REJ  SHOW" in normal
    assert "Press Enter" in normal
    assert "Press Enter" not in terse
