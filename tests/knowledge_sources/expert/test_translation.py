import pytest

import metacat
from metacat.importing import import_files, import_items
from metacat.model import Concept, Label, Link
from metacat.text.headings import Heading
from tests.support import concept, record


def filed(record_id, label, scheme, uri=""):
    return record(record_id, "Untitled", Heading(label, scheme=scheme, uri=uri))


def mapped(label, scheme="ours", **links):
    targets = tuple(Link(kind, label=other, scheme="mesh") for kind, other in links.items())
    return Concept("", label, scheme, links=targets)


def test_vocabularies_are_kept_apart(library, found):
    catalog = library(
        concept("Planets", scheme="lcsh", narrower=["Mercury"]),
        concept("Mercury", scheme="lcsh"),
        concept("Mercury", scheme="mesh", narrower=["Amalgam"]),
        filed("planet", "Mercury", "lcsh"),
        filed("metal", "Mercury", "mesh"),
        filed("filling", "Amalgam", "mesh"),
    )
    assert found(catalog, "subject:Mercury") == "metal planet"
    assert found(catalog, "subject.mesh:Mercury") == "metal"
    assert found(catalog, "subject:Planets", expand="narrower") == "planet"
    assert found(catalog, "subject.lcsh:Mercury", expand="cost") == "planet"


def test_a_thesaurus_that_no_record_uses_still_lends_its_links(library, found):
    catalog = library(
        concept("Birds", scheme="ours", narrower=["Owls"]), filed("1", "Owls", "lcsh")
    )
    assert found(catalog, "subject:Birds", expand="narrower") == "1"


@pytest.fixture
def clinic(library):
    return library(
        mapped("Cancer", exact_match="Neoplasms", broad_match="Diseases"),
        mapped("Lung trouble", broad_match="Diseases", narrow_match="Asthma"),
        filed("cancer", "Cancer", "ours"),
        filed("neoplasms", "Neoplasms", "mesh"),
        filed("diseases", "Diseases", "mesh"),
        filed("asthma", "Asthma", "mesh"),
    )


@pytest.mark.parametrize("preserve", ["precision", "recall"])
def test_an_equivalent_is_used_both_ways_and_needs_no_fallback(clinic, found, preserve):
    assert found(clinic, "subject.ours:Cancer", preserve=preserve) == "cancer neoplasms"
    assert found(clinic, "subject.mesh:Neoplasms", preserve=preserve) == "cancer neoplasms"


def test_without_an_equivalent_precision_goes_narrower_and_recall_broader(clinic, found):
    assert found(clinic, 'subject:"Lung trouble"', preserve="precision") == "asthma"
    assert found(clinic, 'subject:"Lung trouble"', preserve="recall") == "asthma diseases"


@pytest.mark.parametrize("sign", ["NOT ", "+untitled -"])
def test_a_prohibited_term_is_translated_the_other_way(clinic, found, sign):
    expression = f'{sign}subject:"Lung trouble"'
    assert found(clinic, expression, preserve="precision") == "cancer neoplasms"
    assert found(clinic, expression, preserve="recall") == "cancer diseases neoplasms"


def test_a_mapping_reaches_an_address_that_only_records_cite(library, found):
    address = "http://id.nlm.nih.gov/mesh/D009369"
    catalog = library(
        Concept("", "Cancer", "ours", links=(Link("exact_match", address),)),
        filed("ours", "Cancer", "ours"),
        filed("theirs", "Neoplasms", "mesh", "(DNLM)D009369"),
    )
    assert found(catalog, "subject:Cancer") == found(catalog, "subject:Neoplasms") == "ours theirs"


def test_a_label_in_one_language_finds_records_indexed_in_another(library, found):
    catalog = library(
        Concept("", "Birds", labels=(Label("Vögel", "translation", "de"),)),
        record("en", "One", "Birds -- Ohio"),
        record("de", "Zwei", "Vögel -- Ohio"),
    )
    for label in ("Birds", "Vögel", '"Birds -- Ohio"', '"Vögel -- Ohio"'):
        assert found(catalog, f"subject:{label}") == "de en"


def test_a_librarian_maps_a_term_to_an_expression(library, found):
    query = "subject:(Birds AND Folklore) OR subject:Birdlore"
    catalog = library(
        record("both", "One", "Birds", "Folklore"),
        record("half", "Two", "Birds"),
        rules=f"{{name: a, reason: b, when: {{term: Birdlore}}, then: {{query: '{query}'}}}}",
    )
    assert found(catalog, "subject:birdlore") == found(catalog, "birdlore") == "both"
    assert found(catalog, "subject:Birds NOT subject:Birdlore") == "half"
    assert query in catalog.query("subject:Birdlore").records[0].why[0]


def test_the_economics_thesaurus_in_german(real_data, tmp_path, found):
    import_files(tmp_path, [str(real_data / "thesauri" / "stw.ttl.gz")])
    labels = ("Unemployment", "Youth unemployment", "Inflation")
    import_items(tmp_path, [filed(str(n), label, "lcsh") for n, label in enumerate(labels)])
    with metacat.open_catalog(tmp_path) as catalog:
        assert found(catalog, "subject:Arbeitslosigkeit") == "0"
        assert found(catalog, "subject:Arbeitslosigkeit", expand="narrower") == "0 1"
