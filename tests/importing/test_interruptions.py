"""Whenever an import dies, the catalog is the earlier one or the new one, and whole."""

import os
import signal
import subprocess
import sys

import pytest

from metacat.catalog.snapshot import exists
from metacat.catalog.storage.database import Database
from metacat.catalog.storage.embedded.writer import EmbeddedWriter
from metacat.catalog.storage.generations import Arrays
from metacat.formats.items import Deletion
from metacat.importing import import_items
from metacat.importing.update import Update
from tests.support import concept, record

EARLIER = [record("a", "Tides", "Oceans"), record("b", "Rivers", "Water")]
CHANGES = [Deletion("a"), record("c", "Lakes", "Water"), concept("Water", used_for=["Aqua"])]
MOMENTS = [
    (Update, "remove", ["a", "b"]),
    (Update, "derive", ["a", "b"]),
    (Arrays, "save", ["a", "b"]),
    (EmbeddedWriter, "prepare", ["a", "b"]),
    (Database, "commit", ["b", "c"]),
]

MANY_RECORDS = """
import sys
from pathlib import Path
from metacat.importing import import_items
from metacat.model import Record

def records():
    yield from (Record(str(number), "Lakes") for number in range(6_000))
    print("waiting", flush=True)
    sys.stdin.read()

import_items(Path(sys.argv[1]), records())
"""


def dying_import(folder, owner, method, signal_name):
    """An import whose process is sent a signal as soon as this method has run."""

    def run():
        original = getattr(owner, method)

        def then_die(*arguments):
            original(*arguments)
            os.kill(os.getpid(), getattr(signal, signal_name))

        signal.signal(signal.SIGINT, signal.default_int_handler)
        setattr(owner, method, then_die)
        import_items(folder, CHANGES)

    return run


@pytest.mark.parametrize(("signal_name", "exit_code"), [("SIGKILL", -9), ("SIGINT", 130)])
@pytest.mark.parametrize(("owner", "method", "survivors"), MOMENTS, ids=[m[1] for m in MOMENTS])
def test_a_signal_leaves_a_whole_catalog(
    make_catalog, in_child, held, signal_name, exit_code, owner, method, survivors
):
    folder = make_catalog(*EARLIER)
    assert in_child(dying_import(folder, owner, method, signal_name)) == (exit_code, None)
    assert (folder / "index" / ("2" if "c" in survivors else "1")).is_dir()
    assert held(folder) == survivors

    import_items(folder, [*CHANGES, record("d", "Ponds")])
    assert held(folder) == ["b", "c", "d"]
    assert len(list((folder / "index").iterdir())) == 1


def test_a_killed_first_import_leaves_no_catalog(tmp_path, in_child, held):
    assert in_child(dying_import(tmp_path, EmbeddedWriter, "prepare", "SIGKILL"))[0] == -9
    assert not exists(tmp_path)
    import_items(tmp_path, EARLIER)
    assert held(tmp_path) == ["a", "b"]
    assert not (tmp_path / "catalog.unfinished").exists()


@pytest.mark.parametrize("most_bytes", [500, 40_000, 300_000])
@pytest.mark.parametrize("is_first", [False, True])
def test_a_full_disk_changes_nothing(tmp_path, in_child, held, most_bytes, is_first):
    if not is_first:
        import_items(tmp_path, EARLIER)
    many = [record(str(n), f"Lake {n}", summary=f"{n} " * 50) for n in range(1_200)]

    def fill_the_disk():
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))
        import_items(tmp_path, many)

    exit_code, message = in_child(fill_the_disk)
    assert exit_code == 1
    assert message.startswith(f"{tmp_path}: cannot write the catalog")
    assert not exists(tmp_path) if is_first else held(tmp_path) == ["a", "b"]


@pytest.fixture
def script_with_workers(tmp_path):
    """A script with no `__main__` guard, paused in an import large enough to use workers."""
    (tmp_path / "script.py").write_text(MANY_RECORDS)
    folder = tmp_path / "catalog"
    import_items(folder, EARLIER)
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, tmp_path / "script.py", folder], **pipes) as process:
        assert process.stdout.readline().strip() == b"waiting"
        yield process, folder
        process.kill()


def test_a_script_needs_no_main_guard(script_with_workers, held):
    process, folder = script_with_workers
    assert held(folder) == ["a", "b"]
    assert process.communicate(timeout=60) == (b"", b"")
    assert len(held(folder, "lakes")) == 6_000


def test_workers_end_quietly_with_a_killed_parent(script_with_workers, held):
    process, folder = script_with_workers
    process.kill()
    # The workers share its standard error, so this returns only once they have all gone.
    assert process.communicate(timeout=60) == (b"", b"")
    assert held(folder) == ["a", "b"]
