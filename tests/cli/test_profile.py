from click.testing import CliRunner

from metacat import profiles
from metacat.blackboard.frames import UserModel
from metacat.cli import metacat


def run(*args):
    return CliRunner().invoke(metacat, ["profile", *args])


def test_list_show_and_forget(tmp_path, monkeypatch):
    monkeypatch.setenv("METACAT_HOME", str(tmp_path))
    assert run().stdout.startswith("No profiles")
    profiles.remember("Owl", UserModel({**profiles.visit("Owl").user, "edu_level": "faculty"}))
    (tmp_path / "profiles/other.json").write_text("{")
    listed = run("list")
    assert listed.stdout.startswith("Owl: 1 session since")
    assert "other.json: This profile is damaged" in listed.stderr
    shown = run("show", "owl").stdout
    assert "edu_level: faculty\n" in shown and "subject_familiarity: high (concluded)" in shown
    assert run("forget", "owl").exit_code == 0
    assert "no profile called “owl”" in run("show", "owl").stderr
