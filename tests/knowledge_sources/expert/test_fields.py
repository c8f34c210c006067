import pytest

import metacat
from metacat.importing import import_items
from metacat.model import Copy
from metacat.text.call_numbers import CallNumber
from metacat.text.identifiers import Identifier
from tests.catalog.storage.cluster.servers import NEEDS_SERVERS, running_cluster
from tests.support import concept, record

SHELF = (
    record("1", "A field guide", "Birds", year=1990, authors=("Rivers, Ann B.",), language="eng"),
    record("2", "Guide to the field", "Birds -- Folklore", year=1999, language="fre"),
    record("3", "Tales", "Birds -- Ohio -- Folklore", year=2000, material="map"),
    record("4", "Guidance", "Birds -- Anatomy", "Cats -- Folklore", summary="Rivers of Ohio"),
    record("5", "Raptors", "Birds of prey", call_numbers=(CallNumber("QL696 .F3", "lc"),)),
    record("6", "Machines", "Computers, Digital", forms=("biographies",)),
    record("7", "Engines", "Digital computers", call_numbers=(CallNumber("QL69 .A1", "lc"),)),
    concept("Birds", used_for=["Avifauna"]),
)
SETS = {
    "subject:birds": "1 2 3 4",
    "subject:Avifauna": "1 2 3 4",
    "subject:Folklore": "",
    "subject:Bird*": "1 2 3 4 5",
    'subject:"Birds -- F*"': "2",
    'subject:"Birds -- Folklore"': "2 3",
    "subject:Avifauna--Folklore": "2 3",
    'subject:"Folklore -- Birds"': "",
    'subject:"Birds -- Birds"': "",
    'subject:"Digital computers"': "6 7",
    "word:(birds folklore)": "2 3 4",
    "word:(computers AND digital)": "6 7",
    'word:"anatomy cats"': "",
    'title:"field guide"': "1",
    "title:guid*": "1 2 4",
    'author:"Ann B. Rivers"': "1",
    "rivers": "1 4",
    "ohio NOT word:ohio": "4",
    "NOT word:birds": "6 7",
    "-word:birds -title:engines": "6",
    "+subject:Birds title:tales -year:1990": "2 3 4",
    "year:[1990 TO 1999]": "1 2",
    "year:{1990 TO 2000}": "2",
    "year:[1999 TO]": "2 3",
    "year:[* TO 1990]": "1",
    "year:199*": "1 2",
    "year:1999-2000": "2 3",
    "year:>1999": "3",
    "year:<=1999": "1 2",
    "year:<0": "",
    "type:map": "3",
    "type:biographies": "6",
    "language:French": "2",
    "call:QL69": "7",
    "call:QL69*": "5 7",
    'call:"ql 696 f3"': "5",
}


def test_each_field_gives_its_exact_set(library, found):
    catalog = library(*SHELF)
    assert {expression: found(catalog, expression) for expression in SETS} == SETS


def test_a_coordination_is_unordered_on_request_but_stays_in_one_heading(library, found):
    assert found(library(*SHELF), 'subject:"Folklore -- Birds"', ordered=False) == "2 3"


def test_the_librarys_own_wording_counts(library, found):
    catalog = library(
        *SHELF,
        rules="{name: a, reason: b, when: {heading: Birds}, then: {show_as: Fowl}}, "
        "{name: c, reason: d, when: {typed: kitties}, then: {see: Cats}}",
    )
    assert found(catalog, "subject:Fowl") == found(catalog, "subject:Birds") == "1 2 3 4"
    assert found(catalog, 'subject:"Fowl -- Folklore"') == "2 3"
    assert found(catalog, "subject:Fow*") == "1 2 3 4"
    assert found(catalog, "subject:kitties") == "4"


def test_a_heading_that_no_record_has_is_named(library):
    assert any("No record has subject:Dodos" in n for n in library().query("subject:Dodos").notes)


@pytest.mark.parametrize("folder", [pytest.param("cluster", marks=NEEDS_SERVERS)])
def test_a_cluster_gives_the_same_sets(tmp_path, found, folder):
    (home := tmp_path / folder).mkdir()
    with running_cluster(home):
        import_items(home, SHELF)
        with metacat.open_catalog(home) as catalog:
            assert {expression: found(catalog, expression) for expression in SETS} == SETS


def test_numbers_and_places(library, found):
    numbers = {"issn": "0028-0836", "doi": "10.1000/a-1", "oclc": "1234567", "lccn": "85012345"}
    catalog = library(
        record("1", "A", isbns=("0306406152",), copies=(Copy("North", library_code="n"),)),
        record(
            "2",
            "B",
            identifiers=tuple(Identifier(*pair) for pair in numbers.items()),
            copies=(Copy("South", "Map room", library_code="s", location_code="m"),),
        ),
    )
    for expression in ("isbn:978-0-306-40615-7", "library:north", "library:n"):
        assert found(catalog, expression) == "1"
    for expression in ('location:"map room"', *(f"{k}:{v}" for k, v in numbers.items())):
        assert found(catalog, expression) == "2"
    assert "No record has location:north." in catalog.query("location:north").notes[1]
    with pytest.raises(metacat.MetacatError, match="this is no ISBN"):
        catalog.query("isbn:12")
