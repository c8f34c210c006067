import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.errors import RulesError
from metacat.rules import TASK_SLOTS, USER_SLOTS, load_rules

SHIPPED = load_rules()
STATEMENTS = st.fixed_dictionaries(
    {},
    optional={
        name: st.sampled_from(slot.choices) if slot.choices else st.integers(1, 20)
        for name, slot in SHIPPED.kinds["searcher"].facts.items()
        if not slot.many
    },
)


@given(STATEMENTS)
def test_what_the_searcher_said_stands(stated):
    inference = SHIPPED.infer(stated)
    assert stated.items() <= inference.values.items()
    assert not stated.keys() & {conclusion.slot for conclusion in inference.conclusions}
    assert set(inference.values) == {*USER_SLOTS, *TASK_SLOTS}


@given(STATEMENTS)
def test_every_conclusion_rests_on_the_final_values(stated):
    inference = SHIPPED.infer(stated)
    by_name = {rule.name: rule for rule in SHIPPED.rules}
    assert all(by_name[c.rule].holds(inference.values) for c in inference.conclusions)


def test_conclusions_are_withdrawn_with_their_premises():
    stated = {"edu_level": "faculty", "purpose": "research paper"}
    assert SHIPPED.infer(stated).values["recall_factor"] == 2
    assert SHIPPED.infer(stated | {"purpose": None}).values["recall_factor"] == 1


def test_rules_chain_whatever_order_they_are_written_in(library, rules):
    book = library(rules(("recency: 3", "wanted: 7"), ("edu_field: law", "recency: 3")))
    assert book.infer({"edu_field": "law"}).values["wanted"] == 7


def test_no_rule_fires_on_a_default_that_another_overturns(library, rules):
    book = library(rules(("subject_familiarity: medium", "wanted: 7")))
    assert book.infer({"edu_level": "freshman"}).values["wanted"] == 10


def test_conflict_order(library, rules):
    book = library(
        rules(
            ("edu_field: law", "recall: medium, wanted: 1"),
            ("purpose: dissertation", "wanted: 2"),
            ("edu_field: law, material: map", "wanted: 3"),
        )
    )
    stated = {"edu_field": "law", "edu_level": "faculty", "purpose": "dissertation"}
    values = book.infer(stated).values
    assert values["recall"] == "medium", "the library's rule beats a more specific shipped one"
    assert values["wanted"] == 1, "among equals the first wins"
    assert book.infer(stated | {"material": "map"}).values["wanted"] == 3


def test_a_circle_is_refused_at_the_library_rule(library, rules):
    with pytest.raises(RulesError, match=r'local.yaml, line 2: .*circle.*"r1" tests recall_factor'):
        library(rules(("recall_factor: 2", "recall: low")))


@pytest.mark.parametrize(
    ("test", "yes", "no"),
    [
        ("wanted: 5", 5, 6),
        ("wanted: [5, 7]", 7, 6),
        ("wanted: At least 5", 5, 4),
        ("wanted: 5 or more", 5, 4),
        ("wanted: more than 5", 6, 5),
        ("wanted: at most 5", 5, 6),
        ("wanted: less than 5", 4, 5),
        ("wanted: 3-5", 3, 6),
        ("year_to: unknown", None, 1990),
        ("edu_level: unknown", None, "junior"),
        ("edu_level: junior or senior", "senior", "faculty"),
        ("edu_level: not faculty", "senior", None),
        ("edu_level: {not: [faculty, senior]}", "junior", "senior"),
        ("form_subdivisions: maps", ("Atlases", "Maps"), ("Congresses",)),
    ],
)
def test_conditions(library, rules, test, yes, no):
    book, slot = library(rules((test, "warn: Met."))), test.split(":")[0]
    assert ("Met.", "r1") in book.infer({slot: yes}).warnings
    assert ("Met.", "r1") not in book.infer({slot: no}).warnings
