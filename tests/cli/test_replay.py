import pytest
from click.testing import CliRunner

from metacat.cli import metacat
from tests.support import record

RULES = """\
version: 1
rules:
  - {name: hooters, reason: r, when: {typed: strigiformes}, then: {see: Owls}}
"""


@pytest.fixture
def run(make_catalog, tmp_path, monkeypatch):
    catalog = make_catalog(record("b1", "Night \x1b[31mhunters", "Owls"), record("b2", "Tea"))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.yaml").write_text("# Mine.\n- strigiformes\n# Again.\n- owls\n")
    return lambda *args, **options: CliRunner().invoke(
        metacat, [*args, "--catalog", str(catalog)], catch_exceptions=False, **options
    )


@pytest.fixture
def rules(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rules")
    (folder / "local.yaml").write_text(RULES)
    return str(folder)


def test_it_shows_screens_and_the_trace(run):
    result = run("replay", "a.yaml", "--trace", "--step", input="\n")
    assert result.exit_code == 0
    assert "[2] > owls" in result.stdout and "hunters" in result.stdout
    assert "query reader [longest match] sets query.parts: owls" in result.stdout
    assert "\x1b" not in result.output
    assert result.stderr.count("Press Enter") == 1


def test_check_shows_what_a_rule_changes_and_update_accepts_it(run, rules, tmp_path):
    assert "no outcomes to compare" in run("replay", "a.yaml", "--check").output
    run("replay", "a.yaml", "--update")
    assert run("replay", ".", "--check").exit_code == 0
    changed = run("replay", "a.yaml", "--check", "--rules", rules)
    assert changed.exit_code == 1
    assert "step 1: strigiformes\n    + record 1: b1, “Night" in changed.output
    assert run("replay", "a.yaml", "--update", "--rules", rules).exit_code == 0
    assert run("replay", "a.yaml", "--check", "--rules", rules).exit_code == 0
    assert "up to date" in run("replay", "a.yaml", "--update", "--rules", rules).output
    assert {"# Mine.", "# Again."} <= set(
        map(str.strip, (tmp_path / "a.yaml").read_text().split("\n"))
    )


def test_update_accepts_a_loss_but_not_an_unmet_expectation(run, tmp_path):
    (tmp_path / "gone.yaml").write_text("- {command: SEL, records: b9}")
    (tmp_path / "unmet.yaml").write_text("- {type: owls, expect: {records: b9}}")
    for name, exit_codes in (("gone.yaml", [1, 0, 0]), ("unmet.yaml", [1, 1, 1])):
        flags = ("--check", "--update", "--check")
        assert [run("replay", name, flag).exit_code for flag in flags] == exit_codes


def test_a_bad_file_does_not_stop_the_others(run):
    result = run("replay", "missing.yaml", "a.yaml")
    assert result.exit_code == 1
    assert "missing.yaml: The file cannot be read" in result.stderr
    assert "[2] > owls" in result.stdout


@pytest.mark.parametrize("args", [(), ("a.yaml", "--check", "--update"), ("a.yaml", "--examples")])
def test_wrong_usage(run, args):
    assert run("replay", *args).exit_code == 2


def test_a_recording_keeps_its_own_day_unless_another_is_given(run, tmp_path_factory, tmp_path):
    folder = tmp_path_factory.mktemp("dated")
    (folder / "local.yaml").write_text(RULES.replace("reason: r", "reason: r, from: 2020-06-01"))
    (tmp_path / "a.yaml").write_text("{date: 2020-05-31, steps: [strigiformes]}")
    run("replay", "a.yaml", "--update")
    check = ("replay", "a.yaml", "--check", "--rules", str(folder))
    assert run(*check).exit_code == 0
    assert "+ record 1: b1" in run(*check, "--date", "2020-06-01").output
