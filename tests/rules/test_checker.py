from datetime import date

import pytest

from metacat.rules.checker import check, own_examples
from metacat.rules.examples import failures
from metacat.rules.loader import load


def test_the_shipped_rules_are_clean_and_pass_their_examples(shipped):
    report = check(None)
    assert (report.faults, report.warnings) == ([], [])
    assert len(shipped.of_kind("searcher")) >= 24
    assert report.examples
    assert [failure for e in report.examples for failure in failures(e, shipped)] == []


def test_the_rules_shipped_off_are_sound(checked):
    names = [entry.name for entry in load(None).switched_off]
    report = checked("".join(f"- {{name: {name}, enabled: yes}}\n" for name in names))
    assert (report.faults, [rule.name for rule in report.rules]) == ([], names)


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ([("edu_level: freshman, subject_familiarity: high", "warn: x")], "never hold together"),
        ([("indexing_familiarity: medium", "warn: x")], "makes indexing_familiarity medium"),
        ([("wanted: 9 to 3", "warn: x")], "can never fire"),
        ([("edu_field: [law, science]", "wanted: 1"), ("edu_field: law", "wanted: 2")],
         'always sets it first, such as "r1"'),
        ([("heading: A", "show_as: B"), ("heading: a.", "show_as: C")], 'conflicts with "r1"'),
        ([("heading: A", "show_as: A")], "with itself"),
        ([("heading: A", "boost: 0")], "changes nothing"),
        ([("term: a", "query: b"), ("term: A", "query: c")], 'conflicts with "r1"'),
        ([("edu_field: law", "sessions: 0")], "which is 0 without it"),
        ([("edu_field: law", "warn: ''")], "empty warning"),
        ([("topic: a", "advise: ''")], "nothing after `advise:`"),
        ([("asks_for: a", "form: []")], "nothing after `form:`"),
        ([("typed: OWLS", "see: Owls")], "that same heading"),
        ([("typed: a", "see: B"), ("typed: a", "see: B")], 'only repeats "r1"'),
        ([("topic: a, indexing_familiarity: medium", "advise: x")], "can never fire"),
        ([("typed: a, wanted: 9 to 3", "see: B")], "can never fire"),
        ([("material: map, edu_level: freshman, subject_familiarity: high", "boost: 1")],
         "never hold together"),
        ([("topic: owl nests", "pin: b1"), ("topic: owls", "hide: b1")], '"r2" hides'),
    ],
)  # fmt: skip
def test_a_rule_with_no_effect_is_a_fault_but_loads(checked, library, rules, pairs, message):
    report = checked(rules(*pairs))
    (fault,) = report.faults
    assert message in fault.message
    assert (report.idle, report.warnings) == ([fault], [])
    assert sum(rule.origin == "added" for rule in library(rules(*pairs)).rules) == len(pairs)


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ([("edu_field: law", "wanted: 1"), ("purpose: other", "wanted: 2")],
         "conflict when edu_field is law and purpose is other"),
        ([("edu_field: law", "wanted: 1"), ("edu_field: law", "wanted: 2, recency: 3")],
         "can never fire for wanted"),
        ([("heading: A", "show_as: B"), ("heading: B", "show_as: C")], "replaces in its turn"),
        ([("heading: A", "show_as: B"), ("heading: [A, D]", "show_as: C")], 'conflicts with "r1"'),
        ([("topic: owls", "pin: [b1, b2]"), ("topic: owls", "hide: b1")], '"r2" hides'),
        ([("typed: 'cars, autos'", "see: A")], "as one phrase"),
    ],
)  # fmt: skip
def test_warnings(checked, rules, pairs, message):
    report = checked(rules(*pairs))
    assert not report.faults
    (warning,) = report.warnings
    assert message in warning.message


@pytest.mark.parametrize(
    "pairs",
    [
        [("edu_field: law", "recall: high")],
        [("edu_field: law", "recall: medium")],
        [("heading: Aids", "show_as: AIDS")],
        [("material: map", "boost: 1"), ("material: map", "boost: 1")],
        [("topic: owls", "pin: b1"), ("topic: owl nests", "hide: b1")],
        [("topic: owls", "pin: b1"), ("topic: owls, edu_field: law", "hide: b1")],
        [("edu_field: law", "wanted: 1"), ("edu_field: science", "wanted: 2")],
        [("edu_field: law", "wanted: 1"), ("edu_field: law, purpose: other", "wanted: 2")],
        [("", "wanted: 20"), ("sessions: more than 40, year_to: at most 1900", "wanted: 2")],
    ],
)
def test_deliberate_exceptions_draw_no_warning(checked, rules, pairs):
    assert checked(rules(*pairs))[:2] == ([], [])


def test_a_changed_rule_that_contradicts_a_shipped_one(checked):
    report = checked(
        "rules: [{name: beginners are new to the subject, when: {edu_level: [freshman, masters]}}]"
    )
    (warning,) = report.warnings
    assert '"graduates know the subject" conflict when edu_level is masters' in warning.message


def test_a_choice_that_is_no_longer_offered(checked, rules):
    report = checked(
        rules(("edu_field: law", "wanted: 1")) + "questions: [{name: edu_field, enabled: no}]"
    )
    assert "no question and no rule makes edu_field law" in report.faults[0].message


def test_headings_that_the_catalog_lacks(checked, rules):
    text = rules(("typed: x", "see: [Old, New, Gone]"), ("heading: Old", "show_as: New"))
    (warning,) = checked(text, {"Old"}.__contains__).warnings
    assert '"Gone", which the catalog lacks' in warning.message


@pytest.mark.parametrize(
    ("given", "expect", "failure"),
    [
        ("typed: CARS", "see: automobiles, fires: r1", None),
        ("typed: vans", "see: none, does_not_fire: r1", None),
        ("heading: A, material: map", "boost: 1.5", None),
        ("edu_level: freshman, purpose: dissertation", "warn: unusual", None),
        ("typed: vans", "see: Automobiles", "got none because no rule set it"),
        ("typed: vans", "fires: r1", "typed is vans, not cars"),
        ("typed: cars", "does_not_fire: r1", '"r1" fired'),
        ("recall: low", "recall_factor: 2", 'got 0.5 from "low recall halves the target"'),
        ("purpose: dissertation, recall: low", "fires: a dissertation covers its literature",
         "the searcher said that recall is low"),
        ("purpose: other", "warn: yes", "expected warn"),
    ],
)  # fmt: skip
def test_examples(folder_with, rules, given, expect, failure):
    text = rules(
        ("typed: cars", "see: Automobiles"),
        ("heading: A", "boost: 1"),
        ("material: map", "boost: .5"),
    )
    example = f"examples: [{{name: e, given: {{{given}}}, expect: {{{expect}}}}}]"
    loaded = load(folder_with(text + example))
    (read,) = own_examples(loaded)
    assert not loaded.findings.faults
    found = failures(read, loaded.rulebook)
    assert [failure in line for line in found] == [True] if failure else found == []


def test_an_example_that_expects_nothing_is_a_fault(checked):
    assert "expect" in checked("examples: [{name: e, given: {typed: x}}]").faults[0].message


def test_switching_off_the_steps_of_a_strategy_is_warned_of(checked, shipped):
    name = shipped.steps("ladder", "one word").rule
    (warning,) = checked(f"rules: [{{name: {name}, enabled: no}}]").warnings
    assert '"ladder" has no steps when the shape is one word' in warning.message


@pytest.mark.parametrize(
    ("dates", "message"),
    [
        ("until: 2030-06-14", "ended on 2030-06-14"),
        ("from: 2031-02-01, until: 2031-01-31", "before it begins"),
        ("until: 2030-06-15", None),
        ("from: 2031-02-01, until: 2031-02-01", None),
    ],
)
def test_dates_that_are_past_or_reversed(folder_with, dates, message):
    rule = f"- {{name: a, reason: b, {dates}, when: {{topic: x}}, then: {{advise: y}}}}"
    report = check(folder_with(rule), today=date(2030, 6, 15))
    assert [message in fault.message for fault in report.idle] == ([True] if message else [])


@pytest.mark.parametrize(
    ("when", "first", "second"),
    [("heading: A", "show_as: B", "show_as: C"), ("edu_field: law", "wanted: 1", "wanted: 2")],
)
@pytest.mark.parametrize("end", ["from", "until"])
def test_a_rule_for_some_days_is_an_exception_to_one_for_all(folder_with, when, first, second, end):
    dated = f"- {{name: a, reason: b, {end}: 2031-01-01, when: {{{when}}}, then: {{{first}}}}}\n"
    lasting = f"- {{name: c, reason: d, when: {{{when}}}, then: {{{second}}}}}\n"
    assert check(folder_with(dated + lasting), today=date(2030, 1, 1))[:2] == ([], [])
    (fault,) = check(folder_with(lasting + dated), today=date(2030, 1, 1)).faults
    assert fault.message.startswith('"a"')


def test_an_own_slot_that_no_rule_tests(checked, rules):
    question = "questions: [{name: course, text: Which?, choices: [a, b]}]"
    report = checked(rules(("edu_field: law", "course: a")) + question)
    assert "sets course, which no rule tests" in report.faults[0].message
    assert "fills course, which no rule tests" in report.warnings[0].message


@pytest.mark.parametrize(
    ("given", "expect"),
    [
        ("topic: owls in art, edu_field: law", "pin: [b2, b1]"),
        ("topic: owls", "pin: none"),
        ("topic: owls, edu_field: law, date: 2020-01-01", "fires: a"),
        ("topic: owls, edu_field: law, date: 2020-01-02", "does_not_fire: a"),
    ],
)
def test_examples_know_searchers_and_days(folder_with, given, expect):
    loaded = load(
        folder_with(f"""
        rules:
          - name: a
            reason: b
            until: 2020-01-01
            when: {{topic: owls, edu_field: law}}
            then: {{pin: [b1, b2]}}
        examples: [{{name: e, given: {{{given}}}, expect: {{{expect}}}}}]
        """)
    )
    assert [failures(example, loaded.rulebook) for example in own_examples(loaded)] == [[]]
