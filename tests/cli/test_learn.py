import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from metacat.cli import learn, metacat
from metacat.text.sentence_model.finding import DEFAULT_MODEL
from tests import hub
from tests.models import copy_of_model, model_folder

METACAT = [sys.executable, "-m", "metacat"]


@pytest.fixture(autouse=True)
def _books(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("METACAT_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("COLUMNS", "500")
    (tmp_path / "books.csv").write_text("id,title,subjects\n1,Tides,Oceans\n2,Lakes,Water\n")
    (tmp_path / "more.csv").write_text("id,title,subjects\n3,Lava,Volcanoes\n")


def invoke(*arguments):
    return CliRunner().invoke(metacat, [*map(str, arguments)], catch_exceptions=False)


def with_hub_at(address):
    """An environment with an empty cache, in which Hugging Face is at this address."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("HF_")}
    return {**kept, "HF_ENDPOINT": address, "HF_HOME": "hub", "NO_PROXY": "127.0.0.1"}


def command(address, *arguments):
    return subprocess.run(
        [*METACAT, *arguments],
        env=with_hub_at(address),
        input="y\n",
        capture_output=True,
        encoding="utf-8",
        check=False,
    )


def test_the_model_is_fetched_once_and_then_no_network_is_used(tmp_path):
    published = copy_of_model(tmp_path / "published")
    for unwanted in ("onnx/model.onnx", "modeling.py"):
        (published / unwanted).touch()
    invoke("import", "books.csv")
    with hub.serving({DEFAULT_MODEL: published}) as (address, requests):
        first = command(address, "learn")
        assert f"{DEFAULT_MODEL}, revision c0ffee0" in first.stdout, first.stderr
        assert "2 headings, 2 records" in first.stdout
        assert not [path for _, path, _ in requests if path.endswith(("model.onnx", ".py"))]
        assert all(f"/{DEFAULT_MODEL}" in path for _, path, _ in requests)
        requests.clear()
        shutil.rmtree(next(tmp_path.glob("home/catalog/meaning/*/model")))
        assert "nothing new" in command(address, "learn").stdout  # restored from the cache
        (tmp_path / "hub").rename(tmp_path / "cache")
        assert "1 heading, 1 record" in command(address, "import", "more.csv").stdout
        assert "nothing new" in command(address, "learn", "--model", "all-MiniLM-L6-v2").stdout
        assert requests == []
    (tmp_path / "cache").rename(tmp_path / "hub")
    invoke("import", "books.csv", "--catalog", "second")
    with hub.unreachable() as address:
        assert "2 records" in command(address, "learn", "--catalog", "second").stdout


def test_with_no_network_it_says_so_and_searching_goes_on():
    invoke("import", "books.csv")
    with hub.unreachable() as address:
        refused = command(address, "learn")
    assert refused.returncode == 1
    assert refused.stderr.startswith(f"Error: {DEFAULT_MODEL}: Hugging Face cannot be reached")
    assert refused.stderr.count("\n") == 1
    assert json.loads(invoke("search", "tides", "--json").stdout)["total"] == 1


def test_a_wrong_name_or_folder_is_named(tmp_path):
    invoke("import", "books.csv")
    with hub.serving({}) as (address, _):
        unknown = command(address, "learn", "--model", "someone/nothing")
    assert "someone/nothing: no folder has this name, and Hugging Face offers no" in unknown.stderr
    assert "no such folder" in invoke("learn", "--model", "./nothing").stderr
    assert "needs tokenizer.json" in invoke("learn", "--model", tmp_path).stderr


def test_with_no_catalog_the_sample_is_read(monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr("metacat.importing.learning._Run._read_records", interrupt)
    stopped = invoke("learn", "--model", model_folder())
    assert stopped.exit_code == 1
    assert "To carry on, run: metacat learn" in stopped.stderr
    assert [path.parts[1] for path in Path().rglob("headings.vectors")] == ["sample"]


def test_an_import_stands_when_the_model_has_gone(tmp_path):
    invoke("import", "books.csv")
    invoke("learn", "--model", model_folder())
    shutil.rmtree(next(tmp_path.glob("home/catalog/meaning/*/model")))
    done = invoke("import", "more.csv")
    assert (done.exit_code, "1 added" in done.stdout) == (0, True)
    assert "has not read the changes" in done.stderr
    assert "1 heading, 1 record" in invoke("learn").stdout


def test_removing_a_source_blanks_its_vectors(tmp_path):
    invoke("import", "books.csv", "--source", "branch")
    invoke("learn", "--model", model_folder())
    assert invoke("remove", "--source", "branch").stderr == ""
    assert [any(file.read_bytes()) for file in tmp_path.rglob("*.vectors")] == [False, False]


def test_an_import_in_a_pipe_offers_nothing():
    with hub.serving({}) as (address, requests):
        done = command(address, "import", "books.csv")
    assert (done.returncode, done.stderr, requests) == (0, "", [])
    assert "sentence model" not in done.stdout


@pytest.mark.parametrize(("answer", "is_fetched"), [("", False), ("y", True)])
def test_an_import_in_a_terminal_offers_to_learn(tmp_path, answer, is_fetched):
    pexpect = pytest.importorskip("pexpect")
    with hub.serving({DEFAULT_MODEL: model_folder()}) as (address, requests):
        arguments = [*METACAT[1:], "import", "books.csv"]
        terminal = pexpect.spawn(METACAT[0], arguments, env=with_hub_at(address), timeout=120)
        terminal.expect_exact("[y/N]")
        assert requests == []
        terminal.sendline(answer)
        printed = terminal.read()
        assert terminal.wait() == 0
    assert (b"2 headings, 2 records" in printed) == bool(requests) == is_fetched


def test_a_log_gets_the_time_left_now_and_then(monkeypatch, capsys):
    lines = learn._Lines()
    for second, done in ((0, 0), (2, 10), (4, 20), (1_000, 4_000), (1_995, 19_950)):
        monkeypatch.setattr("time.monotonic", lambda second=second: second)
        lines("records", done, 20_000)
    assert capsys.readouterr().err.splitlines() == [
        "Reading records: 10 of 20,000, 1 h 7 min left",
        "Reading records: 4,000 of 20,000, 1 h 7 min left",
        "Reading records: 19,950 of 20,000, 5 s left",
    ]
