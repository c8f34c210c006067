from datetime import date

import pytest
from click.testing import CliRunner

from metacat.blackboard.verdicts import rule_verdicts
from metacat.cli import metacat
from metacat.control.session import Session
from tests.support import play

SNAP = ("typed: SNAP", "see: Food stamps")


def verdicts_after(session, *lines):
    play(session, *lines)
    return {v.rule.name: v for v in rule_verdicts(session.board, session.desk)}


@pytest.mark.parametrize(
    ("rule", "query", "fired", "why"),
    [
        (SNAP, "snap", True, "led from “snap” to Food stamps"),
        (SNAP, "beans", False, "the search lacks “SNAP”"),
        (SNAP, "snap beans", False, "only a part of the longer name “snap beans”"),
        (("typed: snap", "see: Nothing"), "snap", False, "no record has its heading"),
        (("typed: chinook", "see: Peas"), "chinook salmon", False, "read as “chinook salmon”"),
        (("typed: snap, course: bio2", "see: Peas"), "snap", False, "course is unknown, not bio2"),
        (("topic: diabetes", "advise: Ask."), "diabetes in children", True, "advise: Ask."),
        (("topic: diabetes", "advise: Ask."), "beans", False, "is not about “diabetes”"),
        (("topic: peas", "advise: Ask.", "until: 2030-01-01"), "peas", False,
         "it holds until 2030-01-01, and the day is 2031-01-01"),
        (("heading: Eskimos", "show_as: Inuit"), "canada", True, "shows Eskimos as Inuit"),
        (("heading: Eskimos", "show_as: Inuit"), "TIL upstream", False, "has “Eskimos”"),
        (("heading: Diabetes", "boost: -1"), "diabetes", True, "lowered 3 records"),
        (("material: video", "boost: 1"), "diabetes", False, "none of the records"),
        (("topic: peas", "pin: [n1, gone]"), "peas", True, "put first: n1"),
        (("topic: peas", "pin: gone"), "peas", False, "the catalog lacks"),
        (("topic: peas", "pin: n1"), "SUB Peas", False, "outside the searcher's limits"),
        (("topic: peas", "hide: b2"), "peas", True, "left out: b2"),
        (("topic: diabetes", "hide: d4"), "magnets against diabetes", False, "a known item"),
        (("term: legumes", "query: beans OR peas"), "legumes", True, "as beans OR peas"),
        (("term: legumes", "query: beans OR peas"), "QUERY legumes", True, "beans OR peas"),
        (("term: legumes", "query: beans OR peas"), "salmon", False, "lacks “legumes”"),
        (("asks_for: schooling", "form: Education"), "schooling eskimos", True, "for Education"),
        (("asks_for: schooling", "form: Education"), "schooling salmon", False, "in that form"),
        (("course: unknown", "recall: high"), "peas", True, "recall: high"),
        (("course: bio2", "recall: high"), "peas", False, "course is unknown"),
        (("shape: one word", "steps: exact heading"), "peas", True, "steps: exact heading"),
        (("shape: one word", "steps: exact heading"), "food stamps", False, "“the ladder”"),
        (("new_picks: no", "try: keyword searcher"), "peas", True, "chose the keyword searcher"),
        (("new_picks: yes", "try: keyword searcher"), "peas", False, "chose none"),
    ],
)  # fmt: skip
def test_a_verdict_says_why(session_with, rule, query, fired, why):
    verdict = verdicts_after(session_with(rule, today=date(2031, 1, 1)), query)["r1"]
    assert (verdict.fired, why in "; ".join(verdict.why)) == (fired, True), verdict.why


def test_rules_that_give_way_to_others(session_with):
    pin, replacement = ("topic: peas", "pin: n1"), ("heading: Peas", "show_as: Pulses")
    session = session_with(
        pin, pin, replacement, replacement, ("topic: peas", "pin: b1"), ("topic: peas", "hide: b1")
    )
    verdicts = verdicts_after(session, "peas")
    assert [verdicts[f"r{n}"].fired for n in range(1, 7)] == [True, False, True, False, False, True]
    assert verdicts["r5"].why == ("the rule “r6” hides its record",)
    assert len(verdicts) == len(session.desk.rules.rules)


def test_only_what_is_on_the_board_has_fired(sources_with):
    off = "settings: {control.switched_off: [adviser]}"
    session = Session(sources_with(("topic: peas", "advise: Ask."), more=off))
    assert not verdicts_after(session, "peas")["r1"].fired


@pytest.mark.parametrize(
    ("description", "fires"),
    [
        (["topic=diabetes in children", "course=bio2"], True),
        (["typed=sugar sickness", "course=bio2"], True),
        (["topic=diabetes in children"], False),
        (["topic=diabetes", "course=bio2", "date=2019-12-31"], False),
    ],
)
def test_explain_agrees_with_the_search(catalog, write_rules, description, fires):
    folder = write_rules(("topic: diabetes, course: bio2", "advise: Ask.", "from: 2020-01-01"))
    arguments = ["rules", "explain", str(folder), *description, "--catalog", str(catalog.folder)]
    idle, fired = CliRunner().invoke(metacat, arguments).output.split("Rules that fire")
    assert ("\nr1\n" in fired, "\nr1\n" in idle) == (fires, not fires)
