import json

import pytest

from tests.marc_catalog import MarcCatalog, book

KOHA = book("a/1", "Tides", r"952 \\$aMED$bMED$cSTX$oGC3 .T5$pBC7", r"999 \\$c4711")
OWN_LAYOUT = book("b", "Lakes", r"977 \\$mANX$lOPEN$cGB1", r"977 \\$mANX$lBIN$cXX9")
LAYOUT = "copies: [{tag: 977, library: m, location: l, call_number: c}]\n"


@pytest.fixture
def catalog(tmp_path):
    (catalog := MarcCatalog(tmp_path / "catalog")).take(KOHA, OWN_LAYOUT)
    return catalog


def test_codes_get_names_and_records_an_address(catalog):
    url = "https://library.example/bib?n={number}&id={id}"
    catalog.describe(f"libraries: {{med: Médecine}}\nlocations: {{STX: Stacks}}\nrecord_url: {url}")
    [found] = json.loads(catalog.run("find", "--title", "tides", "--json").stdout)["records"]
    assert (found["copies"][0]["library"], found["copies"][0]["location"]) == ("Médecine", "Stacks")
    assert found["system_url"] == "https://library.example/bib?n=4711&id=a%2F1"
    assert catalog.held_at("medecine") == catalog.held_at("MED") == ["a/1"]


def test_the_address_has_the_librarys_own_id_or_is_left_out(catalog):
    catalog.take(book("7", "Ponds"), book("", "Pools"), source="branch")
    catalog.describe("record_url: https://library.example/{id}")
    urls = {found.title: found.system_url for found in catalog.records().values()}
    assert (urls["Ponds"], urls["Pools"]) == ("https://library.example/7", "")


def test_a_layout_applies_to_earlier_and_later_records(catalog):
    with_no_id = book("", "Pools", r"977 \\$mANX$cGB2")
    catalog.take(with_no_id)
    assert catalog.held_at("ANX") == []
    catalog.describe(LAYOUT)
    summary = catalog.take(book("c", "Ponds", r"977 \\$mANX"), with_no_id, OWN_LAYOUT)
    assert summary.records == {"added": 1, "unchanged": 2}
    assert len(catalog.held_at("ANX")) == 3


def test_a_hidden_location_leaves_no_trace(catalog):
    catalog.describe(LAYOUT)
    assert catalog.held_at("BIN") == ["b"]
    catalog.describe(f"{LAYOUT}hidden_locations: bin")
    catalog.take(book("c", "Ponds", r"977 \\$mANX$lBIN$cXX8"))
    printed = catalog.run(typed="TIL lakes\nSHOW 1\nNUM XX\nSHELF A1\n").stdout
    assert "ANX · OPEN · GB1" in printed
    assert not any(trace in printed for trace in ("BIN", "XX9", "Ponds"))
    assert json.loads(catalog.run("find", "--call-number", "XX9", "--json").stdout)["total"] == 0


def test_the_file_to_start_from_lists_the_codes_and_changes_nothing(catalog):
    before, starter = catalog.records(), catalog.run("library").stdout
    assert '"MED": "MED"  # 1 record' in starter
    assert catalog.run("library", catalog.file(starter, ".yaml")).exit_code == 0
    assert catalog.records() == before
    catalog.describe("libraries: {MED: Medicine}  # ours")
    assert catalog.run("library").stdout.endswith("{MED: Medicine}  # ours\n")


def test_a_faulty_file_is_named_and_changes_nothing(catalog):
    catalog.describe("libraries: {MED: Medicine}")
    refused = catalog.describe("libaries: {MED: Other}")
    assert (refused.exit_code, ".yaml, line 2" in refused.stderr) == (1, True)
    assert "No such file" in catalog.run("library", "absent.yaml").stderr
    assert catalog.held_at("Medicine") == ["a/1"]
