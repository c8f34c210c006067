"""A catalog of the first release gains the whole record from the bytes that it stored."""

import os
import shutil
import signal
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from metacat.api import open_catalog
from metacat.catalog.storage.database import Database
from metacat.catalog.storage.embedded.writer import EmbeddedWriter
from metacat.formats.items import Deletion, ReadOptions
from metacat.importing import import_files, import_items
from metacat.importing.update import Update
from metacat.opening import open_snapshot, upgrade
from tests.marc_catalog import MarcCatalog, book
from tests.processes import as_ordinary_user, make_read_only
from tests.support import record

STORED = Path(__file__).parent / "0.1.0" / "whole-record"
FILES = [str(STORED / name) for name in ("records.mrk", "rows.csv", "papers.bib")]
COLUMNS = ReadOptions(columns={"Buchname": "title", "Notizen": "summary"})


def unpacked(folder):
    shutil.unpack_archive(STORED / "catalog.zip", folder)
    return MarcCatalog(folder)


@pytest.fixture
def catalog(tmp_path):
    return unpacked(tmp_path / "catalog")


def ledger(folder):
    with closing(sqlite3.connect(folder / "catalog.sqlite")) as connection:
        return connection.execute("SELECT number, id, digest FROM records").fetchall()


def by_title(catalog):
    return {found.title: found for found in catalog.records().values()}


def test_ids_numbers_and_digests_stay(catalog):
    """The vectors of a sentence model are kept by number, and checked by digest."""
    before = ledger(catalog.folder)
    open_snapshot(catalog.folder).close()
    assert ledger(catalog.folder) == [row for row in before if row[1] != "hidden"]
    assert len(before) == 8


def test_it_gains_what_its_bytes_hold_and_keeps_what_its_import_knew(catalog):
    records = by_title(catalog)
    row, paper = records["Quiet harbors : A book of ports"], records["Eel migration"]
    assert [(name.dates, name.roles) for name in row.names] == [
        ("1850-1920", ()),
        ("", ("editor",)),
    ]
    assert (row.series[0].title, row.summary) == ("Port books", "On ports.")
    assert (paper.container, paper.volume, paper.pages) == ("Estuary quarterly", "12", "45-67")
    assert records["Sermons"].authors == ("King, Martin, Jr.",)
    assert catalog.held_at("MED") == [records["Tides"].id]
    assert records["Tides"].copies[0].status == "", "the day of its export is not known"
    with open_catalog(catalog.folder) as opened:
        found = [opened.search(number).records[0].id for number in ("2049-3630", "10.5555/eel.3")]
    assert found == ["journal", "eels"]


def test_the_same_files_again_add_no_record(catalog):
    ids = sorted(catalog.records())
    summary = import_files(catalog.folder, FILES, COLUMNS)
    assert (summary.records, summary.holdings) == ({"unchanged": 8}, {"added": 1})
    assert sorted(catalog.records()) == ids
    assert by_title(catalog)["Tides"].copies[0].status == "on loan"


def test_an_import_upgrades_too_and_knows_an_edited_koha_record(catalog):
    ids = {row[1] for row in ledger(catalog.folder)}
    assert catalog.take(book("", "Spring tides", r"999 \\$c4711")).records == {"replaced": 1}
    assert by_title(catalog)["Spring tides"].id in ids


def test_it_tells_how_it_goes_once(catalog, monkeypatch):
    monkeypatch.setattr("metacat.opening._NOT_WORTH_TELLING", 0)
    monkeypatch.setattr("metacat.importing.update._BATCH_SIZE", 4)
    told = []
    for _ in range(2):
        upgrade(catalog.folder, told.append)
    assert told[1:] == ["4 of 8 records", "8 of 8 records"]


@pytest.mark.parametrize(
    ("owner", "method"),
    [(EmbeddedWriter, "repack"), (EmbeddedWriter, "prepare"), (Database, "commit")],
)
def test_a_killed_upgrade_loses_nothing(catalog, in_child, contents, tmp_path, owner, method):
    before, original = ledger(catalog.folder), getattr(owner, method)

    def upgrade_and_die():
        def then_die(*arguments):
            original(*arguments)
            os.kill(os.getpid(), signal.SIGKILL)

        setattr(owner, method, then_die)
        open_snapshot(catalog.folder)

    assert in_child(upgrade_and_die)[0] == -9
    if method != "commit":
        with closing(Database(catalog.folder)) as database:
            assert (database.format_version, ledger(catalog.folder)) == (1, before)
    undisturbed = unpacked(tmp_path / "undisturbed")
    assert catalog.records() == undisturbed.records()
    assert contents(catalog.folder) == contents(undisturbed.folder)


@pytest.fixture
def shared(catalog, monkeypatch):
    """A read-only catalog, and a home that anyone may write to."""
    catalog.records()  # imports what an upgrade needs, which another user may be unable to read
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o777)
        monkeypatch.setenv("METACAT_HOME", str(Path(name, "home")))
        make_read_only((shared := unpacked(Path(name, "catalog"))).folder)
        yield shared


def test_a_read_only_one_is_searched_through_a_copy_made_once(shared, in_child):
    stored = (shared.folder / "catalog.sqlite").read_bytes()

    def search():
        upgrade(shared.folder, (told := []).append)
        with open_snapshot(shared.folder) as opened:
            return len(told), opened.is_current(), shared.held_at("MED") != []

    assert [in_child(as_ordinary_user(search)) for _ in range(2)] == [
        (0, (2, True, True)),
        (0, (0, True, True)),
    ]
    assert (shared.folder / "catalog.sqlite").read_bytes() == stored


def test_a_copy_notices_that_the_owner_has_imported(shared, monkeypatch):
    with monkeypatch.context() as reader:
        real = Update.__init__

        def refusing(update, database, *arguments):
            if database.folder == shared.folder:
                raise PermissionError(13, "Permission denied")
            real(update, database, *arguments)

        reader.setattr(Update, "__init__", refusing)
        for path in (shared.folder, *shared.folder.rglob("*")):
            path.chmod(path.stat().st_mode | 0o200)
        opened = open_snapshot(shared.folder)
    with opened:
        assert opened.folder != shared.folder
        import_items(shared.folder, [record("new", "Lakes")])
        assert not opened.is_current()


def test_with_nowhere_for_a_copy_the_message_says_what_to_do(shared, in_child, monkeypatch):
    monkeypatch.setenv("METACAT_HOME", str(shared.folder / "home"))
    exit_code, message = in_child(as_ordinary_user(shared.records))
    assert (exit_code, message.endswith("Ask its owner to run: metacat check")) == (1, True)


def test_a_deleted_record_has_no_hold_on_its_earlier_id(catalog):
    earlier_id = by_title(catalog)["Sermons"].id
    import_items(catalog.folder, [Deletion(earlier_id), record(earlier_id, "Another book")])
    assert import_files(catalog.folder, FILES, COLUMNS).records == {"unchanged": 7, "added": 1}
    assert catalog.records()[earlier_id].title == "Another book"
