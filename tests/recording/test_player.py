import pytest

from metacat.control.screen import Answer
from metacat.errors import InputError
from metacat.recording import replayed_screens
from metacat.recording.model import Outcome
from metacat.recording.outcomes import differences
from metacat.recording.player import Player
from metacat.recording.reader import read_recording

LAW = """
rules:
  - {name: law, reason: r, when: {edu_field: law}, then: {recall: high}}
  - {name: desk, reason: r, when: {topic: owls}, then: {advise: Ask upstairs.}}
"""


def played(path, sources):
    return list(Player(read_recording(path), sources).steps())


def test_picks_survive_a_catalog_in_another_order(make_sources, books, sources, recorded):
    path = recorded(sources, "owls", Answer("SEL", records=("b1",)), "QUIT")
    assert played(path, make_sources(*reversed(books)))[-1].outcome.records == ("b1",)


def test_it_says_what_is_gone_and_carries_on(make_sources, books, sources, recorded):
    picks = (Answer("SEL", records=("b1", "b4")), Answer("SEL", headings=("Automobiles",)))
    steps = played(recorded(sources, "owls", *picks, "QUIT"), make_sources(*books[:3]))
    assert steps[1].outcome.skipped == ("The record b4 is gone from the catalog.",)
    assert steps[2].outcome.skipped == ("The heading “Automobiles” is gone from the catalog.",)
    assert steps[3].outcome.records == ("b1",)
    assert "- record 2: b4, which is gone from the catalog" in steps[3].differences


def test_a_changed_conclusion_is_told_once(make_sources, books, sources, recorded):
    path = recorded(sources, "cars", "owls", user={"edu_field": "law"})
    first, second = played(path, make_sources(*books, rules=f"version: 1{LAW}"))
    assert "recall: was medium, now high" in first.differences
    assert second.differences == ("+ advice 1: Ask upstairs.",)


def test_expectations(sources, script):
    text = """
    - {type: owls, expect: {screen: Results, records: b1, headings: owls., model: {wanted: 10}}}
    - type: cars
      expect: {screen: help, records: b1, headings: Owls, advice: x, model: {wanted: 3}}
    """
    met, unmet = played(script(text), sources)
    assert (met.unmet, len(unmet.unmet)) == ((), 5)


def test_a_refused_line_does_not_stop_a_script(sources, script):
    steps = played(script("[owls, 99, QUIT]"), sources)
    assert "no number 99" in steps[1].differences[0]
    assert steps[2].screen.name == "goodbye"


def test_a_value_that_the_rules_lack_names_the_file(sources, script):
    with pytest.raises(InputError, match=r"script\.yaml.*edu_field"):
        played(script("user: {edu_field: lore}\nsteps: []"), sources)


def test_only_items_that_change_order_have_moved(sources):
    def lines(was, now):
        return list(differences(Outcome(headings=was), Outcome(headings=now), sources.desk.catalog))

    assert lines("AB", "CAB") == ["+ heading 1: C"]
    assert lines("ABCD", "BCDA") == ["~ heading 4: A (was 1)"]


def test_replayed_screens(sources, script):
    screens = replayed_screens(script("[owls, HELP]"), sources)
    assert [(line, screen.name) for line, screen in screens] == [
        ("owls", "results"),
        ("HELP", "help"),
    ]
