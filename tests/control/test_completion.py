import pytest

from metacat.control.completion import commands_begun, complete, heading_begun
from metacat.control.screen import OPENING, Answer, Screen
from tests.support import record


def test_headings_that_start_so_come_first(sample_sources):
    assert complete("alge", sample_sources.desk)[0].label == "Algebra"


def test_a_librarys_own_wording_is_completed(make_sources):
    rule = "{name: r, reason: Ours., when: {heading: Seamen}, then: {show_as: Sailors}}"
    desk = make_sources(record("a", "Aloft", "Seamen"), rules=f"rules:\n- {rule}").desk
    assert [completion.label for completion in complete("sail", desk)] == ["Sailors"]


def test_two_dashes_lead_to_subdivisions(sample_sources):
    found = complete("algebra -- te", sample_sources.desk)
    assert [completion.label for completion in found] == ["Algebra -- Textbooks"]


@pytest.mark.parametrize(
    ("line", "begun"),
    [
        ("alge", "alge"),
        ("birds; alge", "alge"),
        ("MAP alge", "alge"),
        ("tree dis", "tree dis"),
        ("1 3 5-7", ""),
        ("show 2", ""),
        ("aut knu", ""),
    ],
)
def test_only_topics_are_completed(line, begun):
    assert heading_begun(line, OPENING) == begun


def test_a_title_is_not_completed():
    asking = Screen("ask", "Which title?", on_text=Answer("TIL"))
    assert not heading_begun("alge", asking)
    assert not commands_begun("sh", asking)


def test_the_screens_own_commands_come_first():
    assert [code for code, _ in commands_begun("he", OPENING)] == ["HELP", "HEA"]
