import os
from datetime import date

import pytest
import yaml

from metacat import recording
from metacat.control.screen import Answer
from metacat.control.session import Session
from metacat.errors import InputError
from metacat.recording.player import Player
from metacat.recording.reader import read_recording

PICK_B2 = Answer("SEL", records=("b2",))


def differences(path, sources):
    return [
        line for step in Player(read_recording(path), sources).steps() for line in step.differences
    ]


def test_a_pick_by_number_is_stored_by_id(sources, recorded):
    path = recorded(sources, "owls", "1", today=date(1999, 5, 4), page_size=7)
    stored = yaml.safe_load(path.read_text(encoding="utf-8"))
    assert (stored["version"], stored["date"], stored["page_size"]) == (1, date(1999, 5, 4), 7)
    search, pick = stored["steps"]
    assert pick["records"] == search["outcome"]["records"][:1]
    assert "Owls" in search["outcome"]["headings"]


def test_neither_the_nickname_nor_a_saved_path_is_stored(sources, recorded):
    save = Answer("SAVE", "/people/ada/list.txt")
    path = recorded(sources, "owls", save, nickname="ada", user={"edu_field": "law", "sessions": 4})
    assert "ada" not in path.read_text(encoding="utf-8")
    assert read_recording(path).user == {"edu_field": "law", "sessions": "4"}


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
def test_it_is_private(sources, recorded):
    assert recorded(sources, "owls").stat().st_mode & 0o777 == 0o600


def test_an_existing_file_is_left_alone(sources, script):
    path = script("precious")
    with pytest.raises(InputError, match="--resume"):
        recording.start(path, Session(sources))
    assert path.read_text() == "precious"


def test_the_chosen_strategy_holds_in_a_replay(make_sources, books, sources, recorded):
    path = recorded(make_sources(*books, settings={"search.strategy": "trees"}), "owls")
    assert (
        Player(read_recording(path), sources).session.desk.rules.text("search.strategy") == "trees"
    )
    assert read_recording(recorded(sources, "owls")).choices == {}


def test_a_crash_at_any_byte_spoils_no_earlier_step(sources, recorded, tmp_path):
    path = recorded(sources, "owls", PICK_B2, "hiboux à l’été")
    data, steps = path.read_bytes(), read_recording(path).steps
    torn = tmp_path / "torn.yaml"
    for length in range(data.index(b"  # recorded step 3"), len(data) - 1):
        for padding in (b"", b"\0\0\0"):
            torn.write_bytes(data[:length] + padding)
            assert read_recording(torn).steps == steps[:2], data[:length]
    assert "half written" in read_recording(torn).warnings[0]


@pytest.mark.parametrize("cut", [0, 9])
def test_resume_carries_on_from_before_the_quit(sources, recorded, cut):
    path = recorded(sources, "owls", PICK_B2, "QUIT", today=date(1999, 5, 4))
    path.write_bytes(path.read_bytes()[: -cut or None])
    session, recorder = recording.resume(path, lambda: sources, 5)
    assert [book.id for book in session.picked()] == ["b2"]
    assert (session.screen.name, session.board.task.today) == ("results", date(1999, 5, 4))
    session.send(Answer("UNDO"))
    recorder.add(Answer("UNDO"), session)
    assert [step.act.command for step in read_recording(path).steps] == ["FIND", "SEL", "UNDO"]
    assert differences(path, sources) == []


def test_resume_says_what_is_gone(make_sources, books, sources, recorded):
    path = recorded(sources, "owls", PICK_B2)
    fewer = make_sources(books[0])
    _, recorder = recording.resume(path, lambda: fewer, 10)
    assert recorder.warnings == ("Step 2: The record b2 is gone from the catalog.",)


def test_a_step_that_cannot_be_written_is_reported(sources, tmp_path):
    session = Session(sources)
    recorder = recording.start(tmp_path / "a.yaml", session)
    (tmp_path / "a.yaml").unlink()
    with pytest.raises(InputError, match="could not be recorded"):
        recorder.add(Answer("HELP"), session)
