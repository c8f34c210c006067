import re

import pytest
from click.testing import CliRunner

from metacat.cli.rules import rules
from metacat.errors import RulesError
from metacat.rules import load_rules


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments, answers=None, exits=0):
    result = CliRunner().invoke(rules, arguments, input=answers, catch_exceptions=False)
    assert result.exit_code == exits, result.output
    return " ".join(result.output.split())


@pytest.mark.parametrize("command", rules.commands)
def test_help_has_an_example(command):
    assert re.search(f"Examples?: metacat rules {command}", run(command, "--help"))


def test_init_changes_nothing_and_keeps_edits(tmp_path):
    run("init", "mine")
    assert "0 rules in use, 0 faults, 0 warnings" in run("check", "mine")
    assert run("list", "mine", "--mine") == "Nothing to list."
    (tmp_path / "mine/local.yaml").write_text("# mine")
    assert "Kept" in run("init", "mine")
    assert (tmp_path / "mine/local.yaml").read_text() == "# mine"


def test_every_sample_works_once_uncommented(tmp_path):
    run("init", "mine")
    for path in tmp_path.glob("mine/*.yaml"):
        path.write_text(re.sub(r"(?m)^#(?=  )", "", path.read_text()))
    assert "8 rules in use, 0 faults, 0 warnings" in run("check", "mine")
    assert "2 passed, 0 failed" in run("test", "mine")
    listed = run("list", "--rules", "mine", "--mine")
    for expected in ("law desk (yours)", "browser.narrower: 2 (changed by you)", "removed: over"):
        assert expected in listed


def test_check_names_the_place_and_exits_1(tmp_path):
    (tmp_path / "a.yaml").write_text("- name: zq\n  reason: b\n  then: {recall: hihg}\n")
    assert 'a.yaml, line 3: fault "hihg" is no value' in run("check", ".", exits=1)


def test_a_heading_that_the_sample_lacks_fails_only_a_strict_check(tmp_path):
    (tmp_path / "a.yaml").write_text("- {name: a, reason: b, when: {typed: x}, then: {see: Zzz}}")
    assert "which the sample catalog lacks" in run("check", ".")
    run("check", ".", "--strict", exits=1)


def test_a_failing_example_exits_1(tmp_path):
    (tmp_path / "a.yaml").write_text("examples: [{name: wrong, expect: {recall: high}}]")
    assert "expected recall: high, but got medium" in run("test", ".", exits=1)


def test_explain_says_why_and_why_not():
    output = run("explain", "edu_level=Faculty", "purpose=research", "paper", "precision=high")
    idle, fired = output.split("Rules that fire")
    assert "beginners are new to the subject edu_level is faculty, not freshman or" in idle
    assert "scholars need everything then recall: high" in fired
    assert "but the searcher said that precision is high" in fired
    assert 'Did you mean "edu_level"' in run("explain", "edu_levl=junior", exits=2)


def test_slots_lists_the_values():
    assert "low, medium, high (default medium)" in run("slots")


def test_new_appends_rules_and_asks_again_after_a_bad_answer(tmp_path):
    run("new", "mine", answers="9\n1\ncars; no\n?\nComputers, Digital\nautos\nNote: why\n")
    when = "edu_level\n3 4\ny\nwanted\nlots\nat least 20\nn\n"
    output = run("new", "mine", answers=f"3\n{when}recall\nhihg\n3\nn\nAutos\nb\nWhy\n")
    assert 'Did you mean "high"' in output
    assert "already a rule named" in output
    book = load_rules(tmp_path / "mine")
    assert book.see_references == ((("cars", "no"), ("Computers, Digital",), "autos"),)
    assert book.infer({"edu_level": "senior", "wanted": 20}).values["recall"] == "high"


def test_new_writes_nothing_when_the_rule_would_not_load_or_input_ends(tmp_path):
    with pytest.raises(RulesError, match="circle"):
        run("new", "mine", answers="3\nrecall_factor\n2\nn\nrecall\nlow\nn\na\nb\n")
    run("new", "mine", answers="1\ncars\n", exits=1)
    assert not (tmp_path / "mine").exists()


def test_check_finds_a_faulty_query_in_a_term_mapping(tmp_path):
    rule = "  - {name: ours, reason: Local., when: {term: sums}, then: {query: '(algebra OR'}}"
    (tmp_path / "terms.yaml").write_text(f"version: 1\nrules:\n{rule}\n")
    assert re.search(r"line 3.*faulty query", run("check", ".", exits=1))
