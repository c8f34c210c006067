import pytest

from metacat.errors import RulesError
from metacat.rules import Boost, Choice, Replacement, load_rules, see_reference_text
from metacat.rules.checker import check


def test_a_shipped_rule_is_changed_field_by_field(library):
    book = library("rules: [{name: High Recall doubles the target, then: {recall_factor: 3}}]")
    assert book.infer({"recall": "high"}).values["recall_factor"] == 3
    assert book.infer({"recall": "low"}).values["recall_factor"] == 0.5


def test_rules_are_switched_off_and_on(library, shipped):
    book = library("""
        rules:
          - {name: faculty know the subject, enabled: no}
          - {name: enslaved persons, enabled: Yes}
        """)
    assert book.infer({"edu_level": "faculty"}).values["subject_familiarity"] == "medium"
    assert book.replacements == (Replacement("Slaves", "Enslaved persons", "enslaved persons"),)
    assert shipped.replacements == ()


def test_local_knowledge(library, rules):
    book = library(
        rules(
            ("heading: [A, B], material: map", "boost: -0.5"),
            ("material: book", "boost: 1"),
            ("topic: case law", "advise: Ask."),
            ("term: T", "query: a AND b"),
        )
    )
    assert book.boosts == (
        Boost("A", "map", -0.5, "r1"),
        Boost("B", "map", -0.5, "r1"),
        Boost("", "book", 1, "r2"),
    )
    assert book.advice == ((("case law",), "Ask.", "r3"),)
    assert book.term_mappings == (("T", "a AND b", "r4"),)


@pytest.mark.parametrize(
    "text", ["no", "C#", "a: b", "x #1", "[y]", 'say "hi"', "Computers, Digital", "- a", "*", "“q”"]
)
def test_pasted_see_references_load_as_written(library, text):
    book = library("rules:\n" + see_reference_text(f"{text} a", f"{text} b"))
    assert book.see_references[0][:2] == ((f"{text} a",), (f"{text} b",))


def test_questions_are_changed_and_their_choices_become_legal(library, rules):
    book = library(
        rules(("edu_field: Nursing", "wanted: 3")) + "questions:\n"
        "  - {name: edu_field, add_choices: [nursing: Care], remove_choices: [law]}\n"
        "  - {name: edu_level, choices: [pupil, {value: adult, label: Grown up}]}\n"
        "  - {name: years, enabled: no}\n"
        "  - {name: depth, slot: recall, text: How deep}\n"
    )
    asked = {question.slot: question.choices for question in book.questions}
    assert list(asked) == ["edu_level", "edu_field", "purpose", "material", "wanted", "recall"]
    assert asked["edu_level"] == (Choice("pupil", "Pupil"), Choice("adult", "Grown up"))
    assert asked["edu_field"][-1] == Choice("nursing", "Care")
    assert "law" not in dict(asked["edu_field"])
    assert list(dict(asked["recall"])) == ["low", "medium", "high"]
    assert book.infer({"edu_field": "nursing"}).values["wanted"] == 3


def test_words_are_added_and_removed_singly(library, shipped):
    book = library("""
        stop_words: {add: [Über], remove: over}
        request_phrases: {add: [Have you got], remove: [books on]}
        """)
    assert book.stop_words == shipped.stop_words - {"over"} | {"uber"}
    changed = set(book.request_phrases) ^ set(shipped.request_phrases)
    assert changed == {("have", "you", "got"), ("books", "on")}


def test_every_fault_is_reported_with_its_line(library):
    with pytest.raises(RulesError) as raised:
        library("""
            rules:
              - name: one
                reason: Why.
                when:
                  edu_levl: freshman
                  purpose: [disertation, thesiss]
                then:
                  recall: hihg
                  recall: low
              - name: two
                when: {edu_field: law}
                then: {wanted: many}
            setings: []
            """)
    expected = {
        5: 'Did you mean "edu_level"', 6: 'Did you mean "dissertation"', 8: 'Did you mean "high"',
        9: "written twice", 10: "needs a `reason:`", 12: "whole number", 13: '"settings"',
    }  # fmt: skip
    lines = str(raised.value).splitlines()
    assert lines[0] == "The rules have 8 faults:"
    for number, message in expected.items():
        assert any(f"local.yaml, line {number}:" in line and message in line for line in lines)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("rules: [{name: faculty know teh subject, enabled: no}]", '"faculty know the subject"?'),
        ("rules: [{name: map subdivison, then: {wanted: 1}}]", '"map subdivision"?'),
        ("rules: [{reason: x}]", "starts with `- name:`"),
        ("rules: [{name: zq, reason: x}]", "does nothing"),
        ("rules: [{name: a, reason: x, then: {see: B}}]", "has no condition"),
        ("rules: [{name: a, reason: x, when: , then: {wanted: 1}}]", "has no condition"),
        ("rules: [{name: a, reason: x, when: {typed: a}, then: {se: B}}]", 'mean "see"'),
        ("rules: [{name: a, reason: x, when: {typed: a}, then: {see: B, c}}]", "holds a comma"),
        ("rules: [{name: a, reason: x, when: {typed: '?!'}, then: {see: B}}]", "no searchable"),
        ("rules: [{name: a, reason: x, when: {typed: a}, then: {see: }}]", "at least one heading"),
        ("rules: [{name: a, reason: x, when: {wanted: lots}, then: {warn: x}}]", "`at least 5`"),
        ("rules: [{name: a, reason: x, then: {recall_factor: '0,5'}}]", "without commas"),
        ("rules: [{name: a, reason: x, then: {recall_factor: .nan}}]", "takes a number"),
        ("rules: [{name: a, reason: x, then: {wanted: 0}}]", "from 1 to"),
        ("rules: [{name: a, reason: x, then: {recall: [low, high]}}]", "not a list"),
        ("rules: []\nrules: []", "written twice"),
        ("stop_words: [two words]", "more than one word"),
        ("questions: [{name: q, slot: purpose, text: x}]", "already asks"),
        ("questions: [{name: wanted, choices: [a]}]", "takes no choices"),
        ("questions: [{name: q, slot: recall, text: x, choices: [lots]}]", "low, medium, high"),
        ("just words", "name: value"),
    ],
)
def test_faults(checked, content, message):
    (fault,) = checked(content).faults
    assert message in fault.message


def test_a_name_is_used_once_across_files(folder_with, rules):
    folder_with(rules(("", "wanted: 1")), "a.yaml")
    (fault,) = check(folder_with(rules(("", "wanted: 2")), "b.YML")).faults
    assert fault.place.path.name == "b.YML"
    assert "a.yaml, line 2" in fault.message


def test_stray_files_are_skipped_and_misnamed_ones_pointed_out(folder_with):
    folder_with(b"\0\5\26\7", "._local.yaml")
    folder_with("", "empty.yaml")
    report = check(folder_with("rules: []", "mine.yaml.txt"))
    assert not report.faults
    assert [warning.message for warning in report.warnings] == [
        "This file is not read. Rename it to mine.yaml."
    ]


def test_a_missing_folder_is_an_error(tmp_path):
    with pytest.raises(RulesError, match="no such rules folder"):
        load_rules(tmp_path / "typo")
