import pytest

from metacat.importing import import_files, import_items
from metacat.opening import open_snapshot
from metacat.text.headings import Heading
from tests.support import concept, record

PREFIXES = """
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix dct: <http://purl.org/dc/terms/> .
@prefix : <http://example.org/> .
"""


@pytest.fixture
def import_turtle(tmp_path):
    def run(text):
        (tmp_path / "terms.ttl").write_text(PREFIXES + text, encoding="utf-8")
        return import_files(tmp_path / "catalog", [str(tmp_path / "terms.ttl")])

    return run


def targets(folder, form):
    with open_snapshot(folder) as catalog:
        return [entry.target for entry in catalog.vocabulary.entries(form)]


def test_a_cycle_loads_with_a_warning_that_names_its_labels(import_turtle):
    summary = import_turtle("""
        :a a skos:Concept; skos:prefLabel "Eggs, Hens'"; skos:broader :b .
        :b a skos:Concept; skos:prefLabel "Hens"; skos:broader :a .""")
    assert summary.concepts == {"added": 2}
    [trouble] = summary.troubles.values()
    assert set(trouble.positions[0].split(" > ")) == {"Eggs, Hens'", "Hens"}


def test_hidden_and_xl_labels_are_ways_in(import_turtle, tmp_path):
    import_turtle("""
        :a a skos:Concept; xl:prefLabel :name; skos:hiddenLabel "Cookng" .
        :name xl:literalForm "Cooking" .""")
    assert targets(tmp_path / "catalog", "cookng") == ["cooking"]


def test_a_deprecated_concept_leads_to_its_successor(import_turtle, tmp_path):
    text = """
        :old a skos:Concept; skos:prefLabel "Cookery"; owl:deprecated true; dct:isReplacedBy :new .
        :new a skos:Concept; skos:prefLabel "Cooking" ."""
    assert import_turtle(text).concepts == {"added": 1, "deprecated": 1}
    assert import_turtle(text).concepts == {"unchanged": 2}
    assert targets(tmp_path / "catalog", "cookery") == ["cooking"]
    with open_snapshot(tmp_path / "catalog") as catalog:
        assert catalog.vocabulary.term("Cookery") is None


def test_a_new_edition_replaces_what_the_file_said(import_turtle, tmp_path):
    import_turtle(':a a skos:Concept; skos:prefLabel "Cooking"; skos:altLabel "Cuisine" .')
    summary = import_turtle(
        ':a a skos:Concept; skos:prefLabel "Cooking"; skos:altLabel "Cookery" .'
    )
    assert summary.concepts == {"updated": 1}
    assert targets(tmp_path / "catalog", "cuisine") == []
    assert targets(tmp_path / "catalog", "cookery") == ["cooking"]


def test_records_and_thesaurus_meet_in_any_order(tmp_path, make_catalog, contents):
    early = [record("1", "Soup", "Cookery"), record("2", "Roads", "Motors")]
    late = [record("3", "Lanes", Heading("Motors", uri="https://example.org/cars"))]
    thesaurus = [
        concept("Cooking", used_for=["Cookery"], broader=["Food"]),
        concept("Automobiles", uri="http://example.org/cars"),
    ]
    together = contents(make_catalog(*early, *late, *thesaurus))
    assert together["joins"] == [("cookery", "cooking"), ("motors", "automobiles")]
    for name, order in (("a", (thesaurus, early, late)), ("b", (early, late, thesaurus))):
        for items in order:
            import_items(tmp_path / name, items)
        assert contents(tmp_path / name) == together
