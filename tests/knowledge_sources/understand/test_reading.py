"""How people really type, after Drabenstott and Weller's generalisations, and worse."""

import pytest

from metacat.text.headings import Heading
from tests.support import concept, ids_in, labels_in, record


def person(name):
    return Heading(name, kind="person")


ITEMS = (
    record("rain", "Sour skies", "Acid rain"),
    record("quake", "Shaken", "Earthquakes"),
    record("data", "Tables", "Database design"),
    record("century", "Our times", "Twentieth century"),
    record("art", "Brushwork", "Art, Japanese"),
    record("alz", "Forgetting", "Alzheimer's disease"),
    record("fbi", "Agents", "FBI"),
    record("xray", "Seeing through", "X-rays"),
    record("gov", "Town halls", "Local government"),
    record("kimono", "Silk", "Kimono"),
    record("apple", "Orchards", "Apples"),
    record("program", "Code", "Computer programs"),
    record("child", "Growing up", "Children"),
    record("car", "Wheels", "Automobiles", authors=("Okonkwo, Ada",)),
    record("both", "Lattices", "Crystallography", "Geometry"),
    record("crystal", "Salt", "Crystallography"),
    record("shape", "Euclid", "Geometry"),
    record("curie", "Radium", person("Curie, Marie, 1867-1934")),
    record("two", "Rivals", person("Curie, Marie, 1867-1934"), person("Edison, Thomas A.")),
    record("road", "Route forty", "Indiana", forms=("maps",)),
    record("state", "Hoosiers", "Indiana"),
    *(record(f"cf{n}", f"Lungs {n}", "Cystic fibrosis") for n in range(5)),
    concept("Automobiles", used_for=["Motorcars"]),
)


@pytest.mark.parametrize(
    ("typed", "heading"),
    [
        ("alzheimers disease", "Alzheimer's disease"),
        ("F.B.I.", "FBI"),
        ("x rays", "X-rays"),
        ("xrays", "X-rays"),
        ("acidrain", "Acid rain"),
        ("data base design", "Database design"),
        ("earth quakes", "Earthquakes"),
        ("earthqakes", "Earthquakes"),
        ("eartquaks", "Earthquakes"),
        ("acid rian", "Acid rain"),
        ("local govt", "Local government"),
        ("CF", "Cystic fibrosis"),
        ("the earthquakes", "Earthquakes"),
        ("kimonos", "Kimono"),
        ("apple", "Apples"),
        ("20th century", "Twentieth century"),
        ("computer programming", "Computer programs"),
        ("japanese art", "Art, Japanese"),
        ("rain, acid", "Acid rain"),
        ("motorcars", "Automobiles"),
        ("ACID RAIN", "Acid rain"),
        ("kids", "Children"),
        ("I am looking for books about acid rain", "Acid rain"),
        ("marie / curie", "Curie, Marie, 1867-1934"),
        ("curie", "Curie, Marie, 1867-1934"),
        ("marie s. curie", "Curie, Marie, 1867-1934"),
        ("thomas edison", "Edison, Thomas A."),
    ],
)
def test_the_heading_meant_is_offered_first(open_with, typed, heading):
    result = open_with(*ITEMS).search(typed)
    assert labels_in(result)[0] == heading
    assert heading in result.records[0].subjects


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        ("crystallography geometry", "both"),
        ("curie and edison", "two"),
        ("maps of indiana", "road"),
        ("okonkwo", "car"),
        ("growing up", "child"),
        ('"acid rain', "rain"),
        ("acid AND rain : a primer", "rain"),
    ],
)
def test_the_record_meant_comes_first(open_with, typed, first):
    assert ids_in(open_with(*ITEMS).search(typed))[0] == first


@pytest.mark.parametrize(("typed", "said"), [("///", "no searchable words"), ("hjnvm", "hjnvm")])
def test_a_non_query_finds_nothing_and_says_why(open_with, typed, said):
    result = open_with(*ITEMS).search(typed)
    assert ids_in(result) == []
    assert said in " ".join(result.notes)


def test_a_word_that_matches_nothing_is_named_and_does_not_empty_the_result(open_with):
    result = open_with(*ITEMS).search("earthquakes zzyzx")
    assert (ids_in(result), result.total) == (["quake"], 0)
    assert "zzyzx" in " ".join(result.notes)


def test_a_repair_is_reported(open_with):
    assert open_with(*ITEMS).search("acid rian").suggestions == ["acid rain"]


def test_a_word_with_hits_is_never_corrected(open_with):
    result = open_with(*ITEMS, record("rian", "Rian", "Poetry")).search("rian")
    assert (ids_in(result), result.suggestions) == (["rian"], [])


def test_c_has_two_namesakes_that_are_other_subjects(open_with):
    names = ("C", "C++", "C#")
    catalog = open_with(
        *(record(n, f"Learn {n}", f"{n} (Computer program language)") for n in names)
    )
    assert [ids_in(catalog.search(name)) for name in names] == [[name] for name in names]


def test_a_disease_comes_before_a_subdivision_with_its_name(open_with):
    catalog = open_with(
        record("av", "Aids for teachers", "Reading -- Audio-visual aids"),
        record("hiv", "The epidemic", "AIDS (Disease)"),
    )
    result = catalog.search("aids")
    assert (labels_in(result)[0], ids_in(result)[0]) == ("AIDS (Disease)", "hiv")


def test_a_compound_is_not_split_into_chance_headings(open_with):
    war = "Spain -- History -- Civil War, 1936-1939"
    catalog = open_with(
        record("1", "Madrid", war),
        record("2", "Teruel", war),
        record("3", "Progress", "Civilization", "War"),
    )
    result = catalog.search("civil war")
    assert (labels_in(result)[0], sorted(ids_in(result)[:2])) == (war, ["1", "2"])
    assert "Civilization" not in " ".join(result.notes)


def test_a_catalogers_slip_is_not_corrected_but_the_likely_heading_is_offered(open_with):
    result = open_with(*ITEMS, record("slip", "Earthqakes", "Geology")).search("earthqakes")
    assert (result.suggestions, labels_in(result)[0]) == ([], "Earthquakes")
    assert {"slip", "quake"} <= set(ids_in(result))


def test_headings_on_the_best_records_are_offered_though_they_share_no_word(open_with):
    dumps = [record(f"n{n}", f"Nuclear waste {n}", "Radioactive refuse") for n in range(3)]
    assert labels_in(open_with(*ITEMS, *dumps).search("nuclear waste"))[0] == "Radioactive refuse"


@pytest.mark.parametrize(
    ("typed", "heading"), [("healthcare", "Health care"), ("data base", "Database")]
)
def test_a_respelled_word_still_finds_records_that_spell_it_as_typed(open_with, typed, heading):
    result = open_with(record("filed", "A guide", heading), record("titled", f"On {typed}")).search(
        typed
    )
    assert (sorted(ids_in(result)), result.total) == (["filed", "titled"], 2)
