"""A record that the library's system suppresses is kept for the librarian, and shown to nobody."""

import json

import pytest

from metacat.importing import remove_source
from metacat.importing.checking import verify_and_rebuild
from metacat.opening import open_snapshot
from tests.marc_catalog import MarcCatalog, book, holdings

SHOWN = book("a", "Tides", r"650 \0$aOceans", r"852 0\$aMain$hGC1")
FIELDS = (r"020 \\$a9781861972712", r"100 1\$aQuine, Zed", r"650 \0$aOceans$xZorblatics")
OPEN = book("s", "Secret tides", *FIELDS, r"852 0\$aVault$hGC2")
SUPPRESSED = book("s", "Secret tides", *FIELDS, r"852 0\$aVault$hGC2", r"942 \\$n1")
EVERY_WAY = (
    "tides", "oceans", "NAR", "secret", "9781861972712", "AUT quine", "TIL tides", "NUM GC",
    "SHELF GC1", "ABC oceans", "MAP oceans", "SUB oceans", "QUERY NOT title:lakes",
)  # fmt: skip


@pytest.mark.parametrize("earlier", [[], [OPEN]], ids=["from the start", "later"])
def test_it_is_on_no_screen_and_in_no_count(catalog, earlier):
    catalog.take(SHOWN, *earlier)
    assert catalog.take(SUPPRESSED).suppressed == 1
    printed = catalog.run(typed="\n".join(EVERY_WAY)).stdout
    assert "Tides" in printed
    for trace in ("Secret tides", "Quine", "Zorblatics", "Vault", "GC2", "2 records"):
        assert trace not in printed
    info = json.loads(catalog.run("info", "--json").stdout)
    assert (info["records"], info["suppressed"], info["libraries"]) == (1, 1, {"Main": 1})
    with open_snapshot(catalog.folder) as opened:
        assert opened.number_of("s") is None
        assert [found.title for found in opened.suppressed_records()] == ["Secret tides"]


def test_it_comes_and_goes_with_its_mark(in_either_store, contents, tmp_path):
    catalog = in_either_store
    catalog.take(SUPPRESSED, SHOWN, holdings("h", "s", "Annex"))
    assert catalog.take(SUPPRESSED).records == {"unchanged": 1}
    assert catalog.take(OPEN).records == {"replaced": 1}
    assert catalog.held_at("Annex") == ["s"]
    catalog.take(SUPPRESSED)
    assert verify_and_rebuild(catalog.folder) == 1
    (fresh := MarcCatalog(tmp_path / "fresh")).take(SHOWN)
    assert contents(catalog.folder) == contents(fresh.folder)


def test_the_librarys_own_mark_applies_without_a_new_import(in_either_store, held):
    catalog = in_either_store
    catalog.take(SHOWN, SUPPRESSED, book("m", "Marked", r"998 \\$xhide"))
    catalog.describe("suppressed: [{tag: 998, subfield: x, values: hide}]")
    assert held(catalog.folder) == sorted(catalog.records()) == ["a", "s"]
    catalog.describe("")
    assert held(catalog.folder) == sorted(catalog.records()) == ["a", "m"]


def test_it_can_be_deleted_or_removed_with_its_source(catalog):
    catalog.take(SUPPRESSED)
    catalog.take(SUPPRESSED, source="branch")
    assert catalog.take(book("s", "Secret tides", kind="dam")).records == {"deleted": 1}
    assert remove_source(catalog.folder, "branch").records == {"deleted": 1}
    with open_snapshot(catalog.folder) as opened:
        assert list(opened.suppressed_records()) == []


def test_its_words_are_not_offered_as_spellings(catalog):
    catalog.take(SHOWN, SUPPRESSED)
    assert "zorblatics" not in catalog.run("search", "zorblatiks").output
