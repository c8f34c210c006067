"""A bad index is rebuilt. A bad database is reported, and left as it is."""

import shutil
import sqlite3
from contextlib import closing

import pytest

from metacat.errors import CatalogError
from metacat.importing import import_items
from metacat.importing.checking import verify_and_rebuild
from metacat.opening import open_snapshot
from tests.support import concept, record


@pytest.fixture
def folder(make_catalog):
    return make_catalog(
        record("a", "Tides", "Oceans -- Maps"),
        record("b", "Rivers", "Aqua"),
        concept("Water", used_for=["Aqua"], narrower=["Oceans"]),
    )


def execute(folder, sql):
    with closing(sqlite3.connect(folder / "catalog.sqlite")) as connection:
        connection.executescript(sql)


def test_a_missing_index_is_rebuilt(folder, contents):
    before = contents(folder)
    shutil.rmtree(folder / "index")
    assert contents(folder) == before


def test_an_index_of_another_version_is_rebuilt(folder, contents):
    before = contents(folder)
    execute(folder, "UPDATE state SET value = 0 WHERE name = 'index_version'; DROP TABLE shelf")
    assert contents(folder) == before


def test_an_index_from_another_catalog_is_rebuilt(folder, make_catalog, contents):
    before = contents(folder)
    shutil.rmtree(folder / "index")
    shutil.copytree(make_catalog(record("x", "Other")) / "index", folder / "index")
    assert contents(folder) == before


@pytest.mark.parametrize("kept", [0, 0.5])
@pytest.mark.parametrize("name", ["term_vectors.npy", "meta.json", "*.idx", "*.term", "*.fast"])
def test_an_index_file_cut_short_is_rebuilt(folder, held, name, kept):
    [path] = (folder / "index").rglob(name)
    path.write_bytes(path.read_bytes()[: int(path.stat().st_size * kept)])
    assert held(folder, "tides") == ["a"]


def test_check_mends_damage_that_opening_cannot_see(folder, contents):
    before = contents(folder)
    execute(folder, "DELETE FROM edges; DELETE FROM shelf; DELETE FROM joins")
    assert contents(folder) != before
    assert verify_and_rebuild(folder) == 2
    assert contents(folder) == before


@pytest.mark.parametrize(
    "harm", ["UPDATE packed_records SET data = x'00'", "DELETE FROM packed_records"]
)
def test_a_damaged_record_is_named(folder, harm):
    execute(folder, f"{harm} WHERE number = 2")
    with pytest.raises(CatalogError, match=r"stored record b is damaged.*backup"):
        verify_and_rebuild(folder)


@pytest.mark.parametrize("sound_bytes", [0, 3 * 8192])
def test_a_damaged_database_is_reported_and_left_alone(folder, sound_bytes):
    path = folder / "catalog.sqlite"
    data = path.read_bytes()
    path.write_bytes(harmed := data[:sound_bytes].ljust(len(data), b"\xff"))
    for act in (verify_and_rebuild, lambda folder: import_items(folder, [record("c", "Lakes")])):
        with pytest.raises(CatalogError, match=r"damaged|cannot be read as a catalog"):
            act(folder)
    assert path.read_bytes() == harmed


def test_a_newer_format_is_refused(folder):
    execute(folder, "PRAGMA user_version = 99")
    for act in (open_snapshot, verify_and_rebuild, lambda folder: import_items(folder, [])):
        with pytest.raises(CatalogError, match=r"format 99.*Upgrade Metacat"):
            act(folder)


def test_too_old_an_sqlite_is_named_with_the_version_needed(folder, monkeypatch):
    monkeypatch.setattr("sqlite3.sqlite_version_info", (3, 26, 0))
    with pytest.raises(CatalogError, match=r"needs SQLite 3\.32 or later"):
        open_snapshot(folder)
