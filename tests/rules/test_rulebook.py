"""Settings, control and strategies, against a small stand-in for the shipped folder."""

import pytest

from metacat.errors import RulesError
from metacat.rules import Decision, load_rules, loader

BASE = """
rules:
  - {name: fallback, reason: F., when: {new_picks: no}, then: {try: [keyword searcher]}}
  - name: after keywords
    reason: K.
    when: {new_picks: no, last_engine: keyword searcher}
    then: {try: [browser]}
  - {name: ladder, reason: L., when: {strategy: ladder}, then: {steps: [exact, title]}}
  - {name: names, reason: N., when: {strategy: ladder, shape: person}, then: {steps: [name]}}
  - {name: short, reason: S., when: {strategy: ladder, shape: letter}, then: {steps: [exact]}}
settings:
  - {name: a.weight, reason: W., value: 1, least: 0, most: 9}
  - {name: a.flag, reason: F., value: yes}
  - {name: a.mode, reason: M., value: fast, choices: [fast, slow]}
  - {name: a.note, reason: N., value: ""}
  - {name: search.strategy, reason: S., value: ladder}
  - {name: control.order, reason: O., value: [browser, tidier]}
"""


@pytest.fixture(autouse=True)
def _small_shipped_folder(monkeypatch, tmp_path_factory):
    folder = tmp_path_factory.mktemp("shipped")
    (folder / "base.yaml").write_text(BASE)
    monkeypatch.setattr(loader, "shipped", lambda _: folder)


def test_the_most_specific_rule_decides():
    book = load_rules()
    assert book.next_engines("keyword searcher", False) == (("browser",), "after keywords", "K.")
    assert book.next_engines("none", False).rule == "fallback"
    assert book.next_engines("none", True) == Decision()
    assert book.steps("ladder", "person").names == ("name",)
    assert book.steps("ladder", "one word").names == ("exact", "title")
    with pytest.raises(RulesError, match='Did you mean "ladder"'):
        book.steps("lader", "person")


def test_a_changed_general_rule_still_yields_to_its_exceptions(library):
    book = library("rules: [{name: ladder, then: {steps: [Title]}}]")
    assert book.steps("ladder", "one word").names == ("title",)
    assert book.steps("ladder", "person").names == ("name",)


def test_a_library_names_a_strategy_and_makes_it_the_default(library, rules):
    book = library(
        rules(("strategy: quick", "steps: exact")) + "settings: {search.strategy: quick}"
    )
    assert book.strategies == ("ladder", "quick")
    assert book.steps(book.text("search.strategy"), "person").names == ("exact",)


def test_an_installed_source_can_be_named(library, rules, monkeypatch):
    monkeypatch.setattr(loader, "registered", lambda group: ["shelf walker"])
    book = library(rules(("new_picks: TRUE", "try: [shelf_walker, tidier]")))
    assert book.next_engines("none", True).names == ("shelf walker", "tidier")


def test_settings_have_the_shipped_type(library):
    book = library("""
        settings:
          - {name: A.Weight, value: 2.5}
          - a.flag: Off
          - {name: control.order, value: [tidier, browser]}
        """)
    assert book.number("a.weight") == 2.5
    assert book.flag("a.flag") is False
    assert book.texts("control.order") == ("tidier", "browser")
    assert (book.text("a.mode"), book.text("a.note")) == ("fast", "")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("settings: {a.wieght: 2}", 'Did you mean "a.weight"'),
        ("settings: {a.weight: 10}", "from 0 to 9"),
        ("settings: {a.flag: maybe}", "yes or no"),
        ("settings: {a.mode: medium}", "fast, slow"),
        ("settings: {control.order: [browsr]}", 'Did you mean "browser"'),
        ("settings: [{name: a.weight}]", "needs a `value:`"),
        ("settings: [{name: a.weight, value: 1, most: 99}]", '"most" is not known'),
        ("rules: [{name: ladder, then: {steps: [exakt]}}]", 'Did you mean "exact"'),
    ],
)
def test_faults(library, content, message):
    with pytest.raises(RulesError, match=message):
        library(content)


def test_with_settings_checks_and_copies():
    book = load_rules()
    changed = book.with_settings({"a.weight": 3, "a.flag": False, "control.order": ["tidier"]})
    assert (changed.count("a.weight"), changed.flag("a.flag")) == (3, False)
    assert (book.count("a.weight"), book.flag("a.flag")) == (1, True)
    with pytest.raises(RulesError, match="from 0 to 9"):
        book.with_settings({"a.weight": -1})


def test_typed_values_are_read_as_a_file_would_be():
    book = load_rules()
    assert (book.read_value("Recall", "HIGH"), book.read_value("wanted", "5")) == ("high", 5)
    with pytest.raises(RulesError, match='Did you mean "high"'):
        book.read_value("recall", "hihg")


def test_a_strategy_with_a_gap_is_warned_of(checked, rules):
    report = checked(rules(("strategy: quick, shape: person", "steps: exact")))
    assert "no steps when the shape is letter" in report.warnings[0].message
