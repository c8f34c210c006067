import json

import pymarc
import pytest
from click.testing import CliRunner

from metacat.cli import metacat


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("METACAT_HOME", str(tmp_path / "home"))
    (tmp_path / "books.csv").write_text("id,title,subjects\n1,Tides,Oceans\n2,Lakes,Water\n")
    return lambda *arguments: CliRunner().invoke(metacat, arguments, catch_exceptions=False)


def marc(leader_codes, record_id, tag, text):
    record = pymarc.Record(leader=f"00000{leader_codes} a2200000   4500")
    record.add_field(pymarc.Field("001", data=record_id))
    record.add_field(pymarc.Field(tag, [" ", " "], [pymarc.Subfield("a", text)]))
    return record.as_marc()


def size(run):
    return json.loads(run("info", "--json").stdout)["records"]


def test_the_wait_for_a_rebuilt_index_is_explained_once(run, monkeypatch):
    with monkeypatch.context() as earlier_release:
        earlier_release.setattr("metacat.importing.update.INDEX_VERSION", 1)
        run("import", "books.csv")
    first, second = (run("search", "tides", "--json") for _ in range(2))
    assert "Upgrading the catalog" in first.stderr
    assert second.stderr == ""
    assert [record["id"] for record in json.loads(first.stdout)["records"]] == ["1"]


def test_import_check_and_remove(run):
    assert "2 added" in run("import", "books.csv").stdout
    assert "2 unchanged" in run("import", "books.csv").stdout
    assert "2 added" in run("import", "--source", "branch", "books.csv").stdout
    assert "4 records are sound" in " ".join(run("check").stdout.split())
    assert "2 deleted" in run("remove", "--source", "branch").stdout
    assert size(run) == 2


def test_the_summary_accounts_for_every_record(run, tmp_path):
    sound = marc("nam", "1", "245", "Tides")
    others = marc("dam", "9", "245", "Gone") + marc("nz ", "8", "670", "No heading") + sound[:60]
    (tmp_path / "update.mrc").write_bytes(sound + others)
    result = run("import", "update.mrc")
    assert result.exit_code == 0
    assert "1 added, 1 to delete but not found, 2 skipped" in result.stdout
    assert "record 3" in result.stderr
    assert "record 4" in result.stderr
    assert run("import", "--strict", "update.mrc").exit_code == 1


def test_what_a_thesaurus_skips_is_counted_with_its_concepts(run, tmp_path):
    authorities = marc("nz ", "7", "150", "Tides") + marc("nz ", "8", "670", "No heading")
    (tmp_path / "terms.mrc").write_bytes(authorities)
    assert "Concepts  1 added, 1 skipped" in run("import", "terms.mrc").stdout


def test_a_failed_first_import_leaves_the_sample_as_the_default(run, tmp_path):
    sample_size = size(run)
    (tmp_path / "paper.pdf").write_bytes(b"%PDF-1.7\n")
    result = run("import", "books.csv", "paper.pdf")
    assert result.exit_code == 1
    assert "PDF" in result.stderr
    assert size(run) == sample_size > 2


def test_an_import_that_brings_nothing_makes_no_catalog(run, tmp_path):
    (tmp_path / "update.mrc").write_bytes(marc("nam", "1", "245", "Tides")[:60])
    result = run("import", "--catalog", "new", "update.mrc")
    assert result.exit_code == 1
    assert "record 1" in result.stderr
    assert "no catalog here" in run("check", "--catalog", "new").stderr


@pytest.mark.parametrize("command", [("check",), ("remove", "--source", "branch")])
def test_a_missing_catalog_is_not_created(run, tmp_path, command):
    result = run(*command, "--catalog", "nowhere")
    assert result.exit_code == 1
    assert "there is no catalog here" in result.stderr
    assert not (tmp_path / "nowhere").exists()


def test_a_column_needs_a_field(run):
    assert run("import", "--column", "Shelfmark", "books.csv").exit_code == 2
