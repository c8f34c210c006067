from metacat.model import Concept, Label, Link
from metacat.text.headings import Heading
from tests.support import concept, ids_in, labels_in, record

REPLACEMENT = """
  - name: our wording
    reason: The old heading offends.
    when: {heading: Illegal aliens}
    then: {show_as: Undocumented immigrants}
"""


def test_following_a_heading_keeps_to_its_qualifier(open_with):
    catalog = open_with(
        record("a", "A", "Sonatas (Flute)"),
        record("b", "B", "Sonatas (Cello)", "Trios (Flute, viola, harp)"),
    )
    assert ids_in(catalog.find(heading="Sonatas (Flute)")) == ["a"]


def test_exact_leaves_out_subdivided_forms(open_with):
    catalog = open_with(record("a", "A", "Forestry"), record("b", "B", "Forestry -- Congresses."))
    assert ids_in(catalog.find(heading="Forestry", exact=True)) == ["a"]
    assert sorted(ids_in(catalog.find(heading="Forestry"))) == ["a", "b"]


def test_direct_and_inverted_headings_meet(open_with):
    catalog = open_with(
        record("a", "A", "Computers, Digital"), record("b", "B", "Digital computers")
    )
    assert sorted(ids_in(catalog.find(heading="digital computers", exact=True))) == ["a", "b"]


def test_an_older_form_in_records_joins_its_concept(open_with):
    catalog = open_with(
        record("old", "A", "Cookery -- History"),
        record("new", "B", "Cooking"),
        concept("Cooking", used_for=["Cookery"]),
    )
    for typed in ("cookery", "cooking"):
        result = catalog.search(typed)
        assert (result.headings[0].label, result.headings[0].records) == ("Cooking", 2)
        assert sorted(ids_in(result)) == ["new", "old"]


def test_a_heading_joins_by_its_authority_number(open_with):
    catalog = open_with(
        record("a", "A", Heading("Oiseaux", uri="(DLC)sh 85014310")),
        concept("Birds", uri="https://id.loc.gov/authorities/subjects/sh85014310"),
    )
    assert ids_in(catalog.find(heading="Birds")) == ["a"]


def test_a_deprecated_concept_leads_to_its_successor(open_with):
    catalog = open_with(
        record("a", "A", "Aircraft"),
        Concept("x:1", "Aeroplanes", links=(Link("replaced_by", "x:2"),), deprecated=True),
        Concept("x:2", "Aircraft", labels=(Label("Flying machines", "hidden"),)),
    )
    assert labels_in(catalog.search("aeroplanes")) == ["Aircraft"]
    assert labels_in(catalog.search("flying machines")) == ["Aircraft"]


def test_a_replaced_heading_is_found_by_both_terms_and_shown_by_the_new_one(open_with):
    catalog = open_with(
        record("a", "A", "Illegal aliens -- Texas"), record("b", "B", "Ships"), rules=REPLACEMENT
    )
    for typed in ("illegal aliens", "undocumented immigrants"):
        result = catalog.search(typed)
        assert labels_in(result) == ["Undocumented immigrants", "Undocumented immigrants -- Texas"]
        assert [found.subjects for found in result.records] == [
            ["Undocumented immigrants -- Texas"]
        ]


def test_a_librarys_synonym_works_with_any_ending(open_with):
    rules = "  - {name: uav, reason: Asked often., when: {typed: quadcopter}, then: {see: Drones}}"
    catalog = open_with(record("a", "A", "Drones"), rules=rules)
    assert ids_in(catalog.search("quadcopters")) == ["a"]


def test_advice_is_shown_for_its_topic_only(open_with):
    rules = "  - {name: law, reason: Ours., when: {topic: case law}, then: {advise: Ask upstairs.}}"
    catalog = open_with(record("a", "A", "Law"), rules=rules)
    assert "Ask upstairs." in catalog.search("texas case law").notes
    assert "Ask upstairs." not in catalog.search("law").notes
