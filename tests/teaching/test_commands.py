import shlex

import pytest
from click.testing import CliRunner

from metacat.cli import metacat
from tests.small_library import found, keep


@pytest.fixture
def run(teacher, rules):
    def run(line, fails=False):
        command, *rest = shlex.split(line)
        environment = {"METACAT_CATALOG": str(teacher.library.folder), "COLUMNS": "200"}
        done = CliRunner().invoke(metacat, ["rules", command, str(rules), *rest], env=environment)
        assert bool(done.exit_code) == fails, done.output or done.exception
        return done.output or str(done.exception)

    return run


def test_the_life_of_a_rule(run, teacher, rules):
    run("mark jalopies --good car1")
    add = "add --when typed=jalopies --then see=Automobiles --reason Slang. --name cars"
    shown = run(f"{add} --dry-run")
    assert "After: 2 records found" in shown
    assert "Of 1 past search: 1 better." in shown
    assert not found(teacher, "jalopies")
    run(add)
    assert "better" in run("marks")
    run("change cars --when typed=jalopies --when typed=limos --when edu_field=law")
    assert found(teacher, "limos", edu_field="law")
    assert not found(teacher, "limos")
    run("change cars --when edu_field=")
    assert "1 worse" in run("off cars")
    run("on cars")
    run("remove cars")
    assert not found(teacher, "limos")
    assert "Remove “cars”" in run("history").splitlines()[0]
    assert run("undo") == "Undone: Remove “cars”\n"
    assert found(teacher, "limos")


def test_a_proposal_comes_with_its_command(run, teacher):
    keep(teacher, "jalopies", headings=("Automobiles",))
    command = next(line for line in run("todo").splitlines() if "metacat rules add" in line)
    run(shlex.join(["add", *shlex.split(command)[4:]]))
    assert found(teacher, "jalopies")


def test_import(run, teacher, tmp_path):
    (file := tmp_path / "list.csv").write_text("limos,Automobiles\nx1,Unicorns\n")
    shown = run(f"import '{file}' --as synonyms --columns A B")
    assert "1 new rule, 0 already there, 1 left out." in shown
    assert found(teacher, "limos")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("add --then see=Beans", "needs a --then and a --reason"),
        ("add --then see --reason r", "SLOT=VALUE"),
        ("add --when typd=x --then see=Beans --reason r", 'Did you mean "typed"'),
        ("add --then recall=high --reason r --search beans --searcher edu_field=magic", "magic"),
        ("import absent.csv --as synonyms", "absent.csv: No such file"),
        ("todo --recordings absent", "no such recording"),
        ("mark beans --good bean1 --bad bean1", "each record once"),
    ],
)
def test_mistakes_are_explained_and_save_nothing(run, rules, line, message):
    assert message in run(line, fails=True)
    assert list(rules.iterdir()) == []
