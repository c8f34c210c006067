"""Several processes and users at one catalog."""

import multiprocessing
import os
import tempfile
import threading
from pathlib import Path

import pytest

from metacat.catalog.conditions import EVERYTHING
from metacat.errors import CatalogError
from metacat.formats.items import Deletion
from metacat.importing import import_items
from metacat.opening import open_snapshot
from tests.support import record

NOBODY = 65534


def test_a_second_import_is_refused_or_waits(make_catalog, held):
    folder = make_catalog(record("a", "Tides"))
    patient = threading.Thread(
        target=import_items, args=(folder, [record("c", "Ponds")]), kwargs={"wait": True}
    )

    def first_import():
        yield record("b", "Lakes")
        with pytest.raises(CatalogError, match="another import is running"):
            import_items(folder, [record("x", "Never")])
        patient.start()

    import_items(folder, first_import())
    patient.join()
    assert held(folder) == ["a", "b", "c"]


def test_an_open_catalog_keeps_its_moment(make_catalog, held):
    folder = make_catalog(record("a", "Tides", "Oceans"))
    with open_snapshot(folder) as catalog:
        import_items(folder, [Deletion("a"), record("b", "Lakes")])
        import_items(folder, [record("c", "Ponds")])
        [found] = catalog.records(catalog.store.select(EVERYTHING)).values()
        assert found.title == "Tides"
        assert catalog.vocabulary.term("Oceans").records == 1
        assert not catalog.is_current()
    assert held(folder) == ["b", "c"]


@pytest.fixture
def read_only():
    # Not under tmp_path, which only its owner can enter.
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        import_items(folder, [record("a", "Tides")])
        for path in (*folder.rglob("*"), folder):
            path.chmod(path.stat().st_mode & 0o555 | (0o555 if path == folder else 0))
        yield folder


def as_ordinary_user(function):
    def run():
        if os.getuid() == 0:
            os.setgid(NOBODY)
            os.setuid(NOBODY)
        return function()

    return run


def test_a_read_only_catalog_can_be_searched_by_anyone(read_only, in_child, held):
    assert in_child(as_ordinary_user(lambda: held(read_only, "tides"))) == (0, ["a"])


@pytest.mark.skipif(os.name != "posix" or os.getuid() != 0, reason="needs two users")
def test_a_reader_who_may_not_write_keeps_its_moment(read_only):
    context = multiprocessing.get_context("fork")
    is_open, is_changed = context.Event(), context.Event()

    def read():
        with open_snapshot(read_only) as catalog:
            is_open.set()
            is_changed.wait(30)
            found = catalog.records(catalog.store.select(EVERYTHING)).values()
            assert [record.title for record in found] == ["Tides"]

    reader = context.Process(target=as_ordinary_user(read))
    reader.start()
    assert is_open.wait(30)
    import_items(read_only, [Deletion("a"), record("b", "Lakes")])
    is_changed.set()
    reader.join()
    assert reader.exitcode == 0


def test_a_read_only_catalog_refuses_an_import(read_only, in_child, held):
    exit_code, message = in_child(as_ordinary_user(lambda: import_items(read_only, [])))
    assert exit_code == 1
    assert "cannot write the catalog" in message
    assert held(read_only) == ["a"]
