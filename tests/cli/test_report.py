import json

import pytest
from click.testing import CliRunner

from metacat.cli import metacat
from tests.support import record


@pytest.fixture
def run(make_catalog, tmp_path, monkeypatch):
    catalog = make_catalog(record("b1", "Night hunters", "Owls, Barn: #1"), record("b2", "Tea"))
    monkeypatch.chdir(tmp_path)
    for folder in ("past", "rules"):
        (tmp_path / folder).mkdir()
    (tmp_path / "past/a.yaml").write_text("[books about tyto alba, 'SUB Owls, Barn: #1']")
    return lambda *args: CliRunner().invoke(metacat, [*args, "--catalog", str(catalog)])


def test_the_pasted_rule_closes_the_gap(run, tmp_path):
    before = run("report", "past").stdout
    assert "1  books about tyto alba" in before and "1  tyto alba" in before
    pasted = before.partition("rules file.\n")[2]
    (tmp_path / "rules/new.yaml").write_text(f"version: 1\nrules:{pasted}")
    found = json.loads(run("search", "tyto alba", "--json", "--rules", "rules").stdout)
    assert found["records"][0]["id"] == "b1"
    assert "tyto" not in run("report", "past", "--rules", "rules").stdout


def test_rules_only_is_a_whole_rules_file(run, tmp_path):
    for _ in ("with a suggestion", "with none left"):
        text = run("report", "past", "--rules-only", "--rules", "rules").stdout
        (tmp_path / f"rules/{len(text)}.yaml").write_text(text)
        assert "b1" in run("search", "tyto alba", "--rules", "rules").stdout


def test_other_files_are_left_out(run, tmp_path):
    (tmp_path / "past/notes.yaml").write_text("shopping: [tea]")
    result = run("report", "past")
    assert (result.exit_code, "notes.yaml" in result.stderr) == (0, True)
    assert result.stdout.startswith("Sessions: 1. Searches: 2.")
    assert "no recordings" in run("report", "rules").stderr
