import os
from pathlib import Path

import pytest

from metacat.errors import RulesError
from metacat.teaching import folder as folder_module
from metacat.teaching.folder import Change, EditedMeanwhileError, RulesFolder


@pytest.fixture
def folder(rules):
    (rules / "a.yaml").write_bytes("# one\r\n".encode("utf-16"))
    return RulesFolder(rules)


def change(folder, content=b"# two\n", file="a.yaml"):
    return Change("Test", file, content, folder.fingerprint())


def files(folder):
    return {path.name: path.read_bytes() for path in folder.path.iterdir() if path.is_file()}


def test_undo_brings_back_every_byte_in_turn(folder):
    states = []
    for file, content in (("a.yaml", b"#2"), ("b.yaml", b"#3"), ("a.yaml", b"#4")):
        states.append(files(folder))
        folder.save(change(folder, content, file))
    assert [saved.number for saved in folder.history()] == [3, 2, 1]
    for state in reversed(states):
        folder.undo()
        assert files(folder) == state
    with pytest.raises(RulesError, match="no change to undo"):
        folder.undo()


@pytest.mark.parametrize("edited", ["a.yaml", "other.yml"])
def test_an_edit_made_meanwhile_is_noticed(folder, edited):
    planned = change(folder)
    (folder.path / edited).write_text("# mine")
    before = files(folder)
    with pytest.raises(EditedMeanwhileError):
        folder.save(planned)
    assert (files(folder), folder.history()) == (before, [])


def test_undo_never_loses_a_later_edit(folder):
    folder.save(change(folder))
    (folder.path / "a.yaml").write_text("# mine")
    with pytest.raises(EditedMeanwhileError, match="would lose the edit"):
        folder.undo()
    assert files(folder) == {"a.yaml": b"# mine"}


def test_undo_pressed_twice_undoes_once(folder):
    folder.save(change(folder))
    latest = folder.save(change(folder, b"#3"))
    folder.undo(latest.number)
    with pytest.raises(EditedMeanwhileError):
        folder.undo(latest.number)


def test_a_failed_save_leaves_all_as_it_was(folder, monkeypatch):
    before, real = files(folder), Path.replace

    def failing(draft, target):
        if target.suffix == ".yaml":
            raise OSError(28, "No space left on device")
        return real(draft, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(RulesError, match="No space left"):
        folder.save(change(folder))
    assert (files(folder), folder.history()) == (before, [])


def test_the_history_is_bounded(folder, monkeypatch):
    monkeypatch.setattr(folder_module, "MOST_UNDONE", 3)
    for number in range(5):
        folder.save(change(folder, b"#%d" % number))
    assert [saved.number for saved in folder.history()] == [5, 4, 3]


@pytest.mark.parametrize(("text", "message"), [("{", "damaged"), ('{"version": 2}', "newer")])
def test_a_history_that_cannot_be_read(folder, text, message):
    folder.save(change(folder))
    (folder.path / ".history/1.json").write_text(text)
    with pytest.raises(RulesError, match=message):
        folder.undo()


@pytest.mark.skipif(os.name != "posix", reason="links and permissions")
def test_permissions_stay_and_no_link_is_followed_out(folder, tmp_path):
    (folder.path / "a.yaml").chmod(0o640)
    folder.save(change(folder))
    assert (folder.path / "a.yaml").stat().st_mode & 0o777 == 0o640
    (outside := tmp_path / "shared.yaml").write_text("# shared")
    (folder.path / "link.yaml").symlink_to(outside)
    for file in ("link.yaml", "../shared.yaml"):
        with pytest.raises(RulesError, match="leads out"):
            folder.save(change(folder, file=file))
    assert outside.read_text() == "# shared"
