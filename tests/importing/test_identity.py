"""A record is known again by its number in its system, its OAI identifier or a mangled id."""

from dataclasses import replace

import pytest

from metacat.formats.items import Deletion, Holdings, Problem
from metacat.importing import import_items
from metacat.model import Source
from metacat.opening import open_snapshot
from tests.formats.marc.samples import binary
from tests.marc_catalog import book, marc
from tests.support import concept, record


def titles(catalog):
    return {record_id: found.title for record_id, found in catalog.records().items()}


def koha(title, number, **more):
    return book("", title, rf"999 \\$c{number}$d{number}", **more)


def test_a_koha_record_with_no_001_is_replaced_after_an_edit(catalog):
    catalog.take(koha("Tdies", 4711))
    [record_id] = titles(catalog)
    assert catalog.take(koha("Tides", 4711)).records == {"replaced": 1}
    assert titles(catalog) == {record_id: "Tides"}
    assert catalog.take(koha("Tides", 4711, kind="dam")).records == {"deleted": 1}


def test_two_koha_records_with_one_description_stay_two(catalog):
    twins = (koha("Tides", 1), koha("Tides", 2))
    assert catalog.take(*twins).records == {"added": 2}
    assert catalog.take(*reversed(twins)).records == {"unchanged": 2}


def test_one_number_for_two_titles_in_a_file_loses_neither(catalog):
    both = (koha("Tides", 1), koha("Lakes", 1))
    assert [catalog.take(*both).records for _ in range(2)] == [{"added": 2}, {"unchanged": 2}]


def harvested(identifier, record_id, title="Tides"):
    return record(record_id, title, aliases=(f"oai:x:{identifier}",))


def test_a_record_from_a_file_harvested_unchanged_can_be_deleted(catalog):
    import_items(catalog.folder, [record("a", "Tides")])
    assert import_items(catalog.folder, [harvested(1, "a")]).records == {"unchanged": 1}
    assert import_items(catalog.folder, [Deletion("oai:x:1")]).records == {"deleted": 1}
    assert titles(catalog) == {}


def test_one_identifier_with_another_001_is_one_record(catalog):
    import_items(catalog.folder, [harvested(1, "a")])
    assert import_items(catalog.folder, [harvested(1, "b")]).records == {"replaced": 1}
    assert titles(catalog) == {"b": "Tides"}
    import_items(catalog.folder, [record("a", "Lakes"), Deletion("oai:x:1")])
    assert titles(catalog) == {"a": "Lakes"}


@pytest.mark.parametrize("title", ["Tides", "Lakes"])
def test_two_identifiers_with_one_001_are_two_records(catalog, title):
    first, second = harvested(1, "a"), harvested(2, "a", title)
    import_items(catalog.folder, [first])
    assert import_items(catalog.folder, [second]).records == {"added": 1}
    assert import_items(catalog.folder, [second, first]).records == {"unchanged": 2}
    import_items(catalog.folder, [Deletion("oai:x:2")])
    assert titles(catalog) == {"a": "Tides"}


def test_a_deleted_identifier_has_no_hold_on_the_id(catalog):
    import_items(catalog.folder, [harvested(1, "a"), Deletion("oai:x:1")])
    import_items(catalog.folder, [harvested(2, "a", "Lakes"), Deletion("oai:x:1")])
    assert titles(catalog) == {"a": "Lakes"}


def test_a_harvested_authority_record_is_deleted(catalog):
    seas = replace(concept("Oceans", used_for=["Seas"]), aliases=("oai:x:1",))
    import_items(catalog.folder, [seas, concept("Water"), record("a", "Tides")])
    assert import_items(catalog.folder, [Deletion("oai:x:1")]).concepts == {"deleted": 1}
    with open_snapshot(catalog.folder) as opened:
        assert (opened.vocabulary.term("Oceans"), opened.vocabulary.entries("seas")) == (None, [])
        assert opened.vocabulary.term("Water")


def test_a_harvested_holdings_record_is_deleted(catalog):
    data = binary([("004", "a"), ("852", "0 $bMain$hQA1")], "00000nx  a22000003  4500")
    held = Holdings("h", "a", Source("marc", data), ("oai:x:h",))
    import_items(catalog.folder, [record("a", "Tides"), held])
    assert catalog.held_at("Main") == ["a"]
    assert import_items(catalog.folder, [Deletion("oai:x:h")]).holdings == {"deleted": 1}
    assert (catalog.held_at("Main"), titles(catalog)) == ([], {"a": "Tides"})


def test_an_id_that_a_spreadsheet_made_a_decimal(catalog):
    catalog.take("id,title,year\n1,Tides,1990\n", suffix=".csv")
    summary = catalog.take("id,title,year\n1.0,Tides,1991\n2.0,Lakes,1991\n", suffix=".csv")
    assert summary.records == {"replaced": 1, "added": 1}
    assert catalog.records()["1"].year == 1991


def test_1_and_1_point_0_in_one_file_are_two_records(catalog):
    catalog.take("id,title\n1,Tides\n1.0,Spring tides\n", suffix=".csv")
    assert titles(catalog) == {"1": "Tides", "1.0": "Spring tides"}


def test_a_harmless_problem_does_not_stop_a_strict_import(catalog):
    items = [Problem("row 2", "a year was left out", is_harmless=True), record("a", "Tides")]
    summary = import_items(catalog.folder, items, strict=True)
    assert (summary.records, len(summary.troubles)) == ({"added": 1}, 1)


@pytest.mark.parametrize(("untitled", "is_loud"), [(1, False), (2, True)])
def test_an_import_in_which_most_records_have_no_title_warns_last(catalog, untitled, is_loud):
    others = [marc(f"u{n}", r"500 \\$aA note.") for n in range(untitled)]
    files = (catalog.file("".join([book("a", "Tides"), *others])), catalog.file(book("b", "Lakes")))
    printed = " ".join(catalog.run("import", *files).stderr.split())
    assert ("MOST RECORDS HAVE NO TITLE" in printed) == is_loud
    assert (f"{files[0]}: 2 of 3 records" in printed) == is_loud
