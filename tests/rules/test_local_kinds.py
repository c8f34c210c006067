"""Reading dates, pins and a library's own slots."""

from datetime import date

import pytest

from metacat.errors import RulesError
from metacat.rules.writing import rule_text


def rule(dates="", when="topic: owls", then="pin: b1"):
    return f"rules: [{{name: a, reason: b, when: {{{when}}}, then: {{{then}}}, {dates}}}]\n"


@pytest.mark.parametrize(
    "written",
    ["2031-03-04", "2031-3-4", "2031/03/04", "'2031–03–04'", "4 Mar 2031", "'March 4, 2031'"],
)
def test_ways_to_write_a_day(library, written):
    book = library(rule(f"From: {written}"))
    assert (book.on(date(2031, 3, 3)).pins, len(book.on(date(2031, 3, 4)).pins)) == ((), 1)


def test_ids_stay_as_written(library):
    assert library(rule(then="hide: [000123, 1e5, 'a, b']")).hidings[0].record_ids == (
        "000123", "1e5", "a, b",
    )  # fmt: skip


def test_a_written_rule_reads_back(library):
    text = rule_text("a", "b", {"topic": "x"}, {"pin": ["07"]}, {"from": "", "until": "2031-01-02"})
    (read,) = library(f"rules:\n{text}").of_kind("pin")
    assert (read.period, read.then) == ((None, date(2031, 1, 2)), {"pin": ("07",)})


def test_an_own_slot_takes_its_name_from_the_question_or_its_slot(library):
    book = library("""
        questions:
          - {name: Reading Group, text: Which?, choices: [owls]}
          - {name: where, slot: campus, text: Where?, choices: {north: The north campus}}
        """)
    assert [question.slot for question in book.questions[-2:]] == ["reading_group", "campus"]
    assert book.read_value("reading group", "OWLS") == "owls"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (rule("from: 03/04/2031"), "year-month-day"),
        (rule("until: 2031-02-30"), "no such day"),
        (rule("until: "), "has no value"),
        (rule(when="topic: a, until: 2031-01-01"), "Line up `until:` with `when:`"),
        (rule(when="edu_field: law"), "needs `topic:`"),
        (rule(when="topic: a", then="boost: 1"), "needs `heading:` or `material:`"),
        (rule(then="advize: x"), '1 fault:\n.*Did you mean "advise"'),
        (rule(when="topic: a, edu_field: law", then="hyde: x"), 'Did you mean "hide"'),
        (rule(when="edu_field: law, typed: a", then="goto: x"), "this see reference rule"),
        (rule(then="pin: []"), "at least one record id"),
        (rule(when="heading: A, edu_field: law", then="show_as: B"), '"edu_field" is not known'),
        (rule(when="topic: a, course: b"), '"course" is not known'),
        ("questions: [{name: course, text: x}]", "needs `choices:`"),
        ("questions: [{name: topic, text: x, choices: [a]}]", "rules do not use already"),
        ("questions: [{name: edu_feild, text: x, choices: [a]}]", 'Did you mean "edu_field"'),
    ],
)
def test_faults(library, content, message):
    with pytest.raises(RulesError, match=message):
        library(content)
