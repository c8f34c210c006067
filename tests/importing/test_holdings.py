"""Separate holdings records join their record, whenever they come."""

from datetime import date
from itertools import permutations

import pytest

from metacat.importing import import_items, remove_source
from metacat.importing.checking import verify_and_rebuild
from metacat.model import Copy
from tests.marc_catalog import MarcCatalog, book, holdings, marc
from tests.support import record

TIDES, LAKES = book("a", "Tides"), book("b", "Lakes")
MAIN, ANNEX = holdings("h1", "a", "Main"), holdings("h2", "a", "Annex", number="GC3 .T5")


def libraries(catalog):
    return {i: [copy.library for copy in r.copies] for i, r in catalog.records().items()}


@pytest.mark.parametrize("order", list(permutations([TIDES, MAIN, ANNEX]))[::2])
@pytest.mark.parametrize("files", [1, 3])
def test_any_order_gives_the_same_copies(catalog, order, files):
    for texts in [order] if files == 1 else zip(order):
        catalog.take(*texts)
    assert libraries(catalog) == {"a": ["Main", "Annex"]}
    assert catalog.held_at("Main") == catalog.held_at("Annex") == ["a"]


def test_holdings_far_behind_their_record(catalog, monkeypatch):
    monkeypatch.setattr("metacat.importing.update._BATCH_SIZE", 2)
    summary = catalog.take(TIDES, LAKES, book("c", "Ponds"), MAIN, ANNEX)
    assert (summary.records, summary.holdings) == ({"added": 3}, {"added": 2})
    assert not summary.troubles
    assert catalog.held_at("Main") == catalog.held_at("Annex") == ["a"]


def test_changes_leave_what_a_fresh_import_would(in_either_store, contents, tmp_path):
    catalog, moved = in_either_store, holdings("h1", "b", "Branch", number="GB1 .L3")
    catalog.take(TIDES, LAKES, MAIN, ANNEX, holdings("h3", "b", "Store"))
    summary = catalog.take(moved, holdings("h3", "b", "Store", kind="dx "), book("a", "Tides."))
    assert summary.holdings == {"replaced": 1, "deleted": 1}
    assert libraries(catalog) == {"a": ["Annex"], "b": ["Branch"]}
    places = ("Main", "Store", "Annex", "Branch")
    assert [catalog.held_at(name) for name in places] == [[], [], ["a"], ["b"]]
    (fresh := MarcCatalog(tmp_path / "fresh")).take(TIDES, LAKES, ANNEX, moved)
    assert contents(catalog.folder) == contents(fresh.folder)
    verify_and_rebuild(catalog.folder)
    assert catalog.held_at("Annex") == ["a"]


def test_the_same_holdings_again_change_nothing(catalog):
    with_no_id = holdings("", "a", "Store")
    catalog.take(TIDES, MAIN, with_no_id)
    assert catalog.take(MAIN, with_no_id).holdings == {"unchanged": 2}
    assert len(libraries(catalog)["a"]) == 2


def test_holdings_without_their_record_are_reported(catalog):
    [trouble] = catalog.take(LAKES, MAIN).troubles.values()
    assert (trouble.positions, trouble.skipped) == (["004 a"], False)


def test_a_deleted_holdings_record_leaves_the_record_with_its_id(catalog):
    catalog.take(TIDES, holdings("a", "a", "Main"))
    catalog.take(holdings("a", "a", "Main", kind="dx "))
    assert libraries(catalog) == {"a": []}


@pytest.mark.parametrize("step", [1, -1])
def test_holdings_may_give_the_number_in_the_system(catalog, step):
    texts = (book("a", "Tides", r"999 \\$c4711"), holdings("h1", "4711", "Main"))
    assert not catalog.take(*texts[::step]).troubles
    assert catalog.held_at("Main") == ["a"]
    assert catalog.take(*texts).holdings == {"unchanged": 1}


def test_holdings_stay_within_their_source(catalog):
    catalog.take(TIDES)
    catalog.take(TIDES, MAIN, source="branch")
    assert libraries(catalog) == {"a": [], "branch:a": ["Main"]}
    assert remove_source(catalog.folder, "branch").holdings == {"deleted": 1}
    catalog.take(TIDES, source="branch")
    assert catalog.held_at("Main") == []


def test_a_status_has_the_day_of_the_latest_export_that_gave_it(catalog):
    on_loan = book("a", "Tides", r"952 \\$aMAIN$bMAIN$oGC3$q2024-06-01")
    for day, dated in ((1, 1), (9, 9), (5, 9)):
        catalog.take(on_loan, day=date(2024, 5, day))
        [copy] = catalog.records()["a"].copies
        assert (copy.status, copy.as_of) == ("on loan", date(2024, 5, dated))


def test_a_record_built_by_a_program_keeps_the_date_of_its_status(catalog):
    lost = Copy("Main", status="lost", as_of=date(2020, 5, 1))
    import_items(catalog.folder, [record("a", "Tides", copies=(lost,))])
    assert catalog.records()["a"].copies == (lost,)
    assert catalog.held_at("Main") == ["a"]


def test_a_status_in_holdings_has_their_day_and_not_their_records(catalog):
    lost = marc("h1", "004 a", r"952 \\$aMAIN$bMAIN$oGC3$11", kind="nx ")
    catalog.take(TIDES, day=date(2024, 1, 1))
    for day in (date(2024, 5, 1), date(2024, 6, 1)):
        catalog.take(lost, day=day)
        [copy] = catalog.records()["a"].copies
        assert (copy.status, copy.as_of) == ("lost", day)
