import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from metacat import profiles
from metacat.blackboard.frames import UserModel
from metacat.control.session import Session
from metacat.errors import InputError
from tests.support import play


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("METACAT_HOME", str(tmp_path))
    return tmp_path / "profiles"


def leave(profile, **changes):
    profiles.remember(profile.nickname, UserModel({**profile.user, **changes}))


def test_the_user_model_is_kept_and_the_task_is_not(sample_sources):
    session = Session(sample_sources, user=profiles.visit("Owl").user)
    play(session, "SET edu_level faculty", "SET wanted 3", "algebra")
    profiles.remember("Owl", session.board.user)
    assert profiles.visit(" OWL ").user == {"edu_level": "faculty", "sessions": 1}


def test_screens_grow_terser_with_use(sample_sources):
    sessions = [Session(sample_sources, user=profiles.visit("owl").user) for _ in range(11)]
    assert [s.screen.detail for s in sessions] == ["full"] * 3 + ["normal"] * 7 + ["terse"]


@pytest.mark.parametrize("order", [1, -1])
def test_two_sessions_at_once_lose_nothing(order):
    leave(profiles.visit("owl"), edu_level="junior", edu_field="law")
    changes = [{"edu_level": "senior"}, {"edu_field": "medicine"}]
    for profile, change in [(profiles.visit("owl"), change) for change in changes][::order]:
        leave(profile, **change)
    assert profiles.find("owl").user == {**changes[0], **changes[1], "sessions": 3}


def test_every_visit_is_counted():
    with ThreadPoolExecutor(4) as pool:
        visits = list(pool.map(profiles.visit, ["owl"] * 12))
    assert sorted(visit.sessions for visit in visits) == list(range(12))


def test_forgetting_outlasts_an_open_session(folder):
    profile = profiles.visit("owl")
    profiles.forget("owl")
    leave(profile, edu_level="senior")
    assert not list(folder.glob("*.json"))


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
def test_files_are_private_and_stay_in_their_folder(folder):
    profiles.visit("../owl")
    (file,) = folder.parent.rglob("*.json")
    assert file.parent == folder
    assert (folder.stat().st_mode & 0o777, file.stat().st_mode & 0o777) == (0o700, 0o600)


@pytest.mark.parametrize("nickname", [" ", "a" * 61, "\x1b[31m"])
def test_bad_nicknames(nickname):
    with pytest.raises(InputError, match="A nickname is"):
        profiles.visit(nickname)


@pytest.mark.parametrize(("text", "message"), [('{"version": 2}', "newer"), ("[]", "damaged")])
def test_an_unreadable_profile_is_kept_until_it_is_forgotten(folder, text, message):
    profiles.visit("owl")
    (file,) = folder.glob("*.json")
    file.write_text(text)
    with pytest.raises(InputError, match=message):
        profiles.visit("owl")
    assert file.read_text() == text
    profiles.forget("owl")
    assert profiles.visit("owl").sessions == 0
