import json

import pytest
from click.testing import CliRunner

import metacat as api
from metacat.cli import metacat
from metacat.importing import import_items
from tests.support import concept, ids_in, record


def run(*arguments):
    return CliRunner().invoke(metacat, list(map(str, arguments)))


def test_search_prints_the_documented_json():
    printed = json.loads(run("search", "algbera", "--json", "--limit", 3).stdout)
    assert len(printed["records"]) == 3
    assert set(printed["records"][0]) == {
        *("id", "title", "authors", "year", "subjects", "call_number", "score", "why", "found"),
        *("names", "responsibility", "dates", "material", "languages", "related_titles", "host"),
        *("identifiers", "copies", "links", "system_url"),
    }
    assert set(printed["headings"][0]) == {"label", "records", "why"}
    assert (printed["headings"][0]["label"], printed["suggestions"]) == ("Algebra", ["algebra"])


def test_browse_prints_the_documented_json():
    (group,) = json.loads(run("browse", "math", "--json").stdout)["groups"]
    assert group["sources"] == ["Mathematics"]
    assert {"Algebra", "Geometry"} <= {heading["label"] for heading in group["headings"]}


def test_info_counts_depth_and_coverage(make_catalog):
    folder = make_catalog(
        record("1", "A", "Acid rain -- Canada", "Lakes"),
        record("2", "B", "Lakes"),
        concept("Acid rain", used_for=["Acid precipitation", "Rain, Acid"]),
    )
    info = json.loads(run("--catalog", folder, "info", "--json").stdout)
    assert [info[name] for name in ("records", "headings", "concepts")] == [2, 2, 1]
    per_record = ("headings", "cross_references", "access_points", "unit_terms")
    assert [info[f"{name}_per_record"] for name in per_record] == [1.5, 1, 2.5, 2.5]
    assert (info["coverage"], info["lacking"]) == (0.333, [{"label": "Lakes", "records": 2}])


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["search", "zzyzx"], 0),
        (["search", "algebra", "--like", "no-such-id"], 1),
        (["search", "algebra", "--catalog", "no-such-folder"], 1),
        (["search", "algebra", "--strategy", "tres"], 1),
        (["--strategy", "tres", "search", "algebra"], 1),
        (["export", "no-such-id"], 1),
        (["search"], 2),
        (["find"], 2),
        (["serch", "algebra"], 2),
    ],
)
def test_exit_codes(arguments, code):
    result = run(*arguments)
    assert result.exit_code == code
    assert result.exception is None or isinstance(result.exception, SystemExit)


def test_record_text_cannot_act_on_the_terminal(make_catalog):
    folder = make_catalog(record("1", "Tides \x1b]0;x\x07[red]\x9b2J", "Tides"))
    printed = run("search", "tides", "--catalog", folder).stdout
    assert "[red]" in printed
    assert not {"\x1b", "\x07", "\x9b"} & set(printed)


def test_export_writes_the_records_named():
    assert "TY  - BOOK" in run("export", "--format", "ris", "knuth-1968").stdout


def test_an_open_catalog_sees_a_later_import(make_catalog):
    folder = make_catalog(record("1", "Tides", "Tides"))
    with api.open_catalog(folder) as catalog:
        import_items(folder, [record("2", "More tides", "Tides")])
        assert sorted(ids_in(catalog.search("tides"))) == ["1", "2"]
