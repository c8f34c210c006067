"""Several processes and users at one catalog."""

import multiprocessing
import os
import shutil
import tempfile
import threading
from pathlib import Path

import pytest

from metacat.catalog.conditions import EVERYTHING
from metacat.errors import CatalogError
from metacat.formats.items import Deletion
from metacat.importing import import_items
from metacat.opening import open_snapshot
from tests.processes import as_ordinary_user, make_read_only
from tests.support import record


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
        make_read_only(folder)
        yield folder


def test_a_read_only_catalog_can_be_searched_by_anyone(read_only, in_child, held):
    assert in_child(as_ordinary_user(lambda: held(read_only, "tides"))) == (0, ["a"])


def as_on_windows(function):
    """There, os.access does not see that writing is denied, and a link takes a privilege."""

    def refuse(*arguments):
        raise OSError(1314, "A required privilege is not held by the client")

    def run():
        os.access, Path.symlink_to = lambda *_: True, refuse
        return function()

    return run


def test_a_catalog_is_searched_when_only_trying_shows_it_read_only(read_only, in_child, held):
    assert in_child(as_ordinary_user(as_on_windows(lambda: held(read_only)))) == (0, ["a"])


@pytest.mark.parametrize("system", [lambda function: function, as_on_windows])
@pytest.mark.parametrize("lacking", ["*-shm", "*.sqlite-*"])
def test_a_read_only_copy_without_the_logs_index(make_catalog, in_child, held, lacking, system):
    folder = make_catalog(record("a", "Tides"))
    with tempfile.TemporaryDirectory() as name, open_snapshot(folder) as earlier:
        import_items(folder, [record("b", "Lakes")])  # a reader is open, so it stays in the log
        assert (folder / "catalog.sqlite-wal").stat().st_size
        if lacking != "*-shm":
            earlier.close()
        shutil.copytree(folder, name, ignore=shutil.ignore_patterns(lacking), dirs_exist_ok=True)
        make_read_only(Path(name))
        assert in_child(as_ordinary_user(system(lambda: held(Path(name))))) == (0, ["a", "b"])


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
