import json
from math import log2

import pytest
from click.testing import CliRunner

from metacat.cli import metacat
from tests.support import concept, record


@pytest.fixture
def evaluate(make_catalog, tmp_path):
    folder = make_catalog(
        record("a", "Motorcars", "Automobiles"),
        record("b", "On the road", "Sedans"),
        record("c", "Ships", "Ships"),
        concept("Automobiles", used_for=["Motorcars"], narrower=["Sedans"]),
    )
    (tmp_path / "topics").write_text("1\tmotorcars\n")
    (tmp_path / "qrels").write_text("1 0 a 2\n1 0 b 1\n")
    files = ["--topics", tmp_path / "topics", "--qrels", tmp_path / "qrels", "--catalog", folder]
    return lambda *more: CliRunner().invoke(metacat, ["eval", *map(str, (*files, *more))])


def figures(result):
    systems = json.loads(result.stdout)["systems"]
    return {s["system"]: (s["ndcg_at_10"], s["map"], s["found"]) for s in systems}


def test_the_session_is_measured_beside_the_baselines(evaluate):
    keyword = (round(2 / (2 + 1 / log2(3)), 4), 0.5, 1)
    expected = {"implicit AND": keyword, "BM25": keyword, "Metacat": (1, 1, 2)}
    assert figures(evaluate("--json")) == expected


def test_a_source_can_be_switched_off(evaluate):
    off = ("--without", "term expander", "--without", "meaning_matcher")
    assert figures(evaluate("--json", *off))["Metacat"][2] == 1


def test_it_compares_strategies_and_writes_run_files(evaluate, tmp_path):
    result = evaluate("--strategy", "ladder", "--strategy", "trees", "--runs", tmp_path / "runs")
    assert "Recall after each screen" in result.stdout
    lines = (tmp_path / "runs" / "metacat-trees.run").read_text().splitlines()
    assert [line.split()[:4] for line in lines] == [["1", "Q0", "a", "1"], ["1", "Q0", "b", "2"]]


def test_a_topic_with_no_judgments_is_named(evaluate, tmp_path):
    (tmp_path / "topics").write_text("1\tmotorcars\n77\tships\n")
    assert "77" in evaluate().stderr
