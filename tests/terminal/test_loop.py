"""The `metacat` command itself: through pipes, and through a real pseudo-terminal."""

import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from metacat.cli import metacat

pytestmark = pytest.mark.usefixtures("sample_sources")


def piped(text, *arguments):
    return CliRunner().invoke(metacat, list(map(str, arguments)), input=text)


@pytest.fixture
def spawn():
    pexpect = pytest.importorskip("pexpect", reason="pseudo-terminals are POSIX only")
    children = []

    def start(*arguments, **variables):
        child = pexpect.spawn(
            sys.executable,
            ["-m", "metacat", *map(str, arguments)],
            env={**os.environ, "TERM": "xterm-256color", "NO_COLOR": "", **variables},
            dimensions=(24, 80),
            encoding="utf-8",
            timeout=60,
        )
        children.append(child)
        return child

    yield start
    for child in children:
        child.close(force=True)


def ending(child):
    rest = child.read()
    child.close()
    return rest, child.exitstatus


def test_piped_lines_are_echoed_and_the_end_lists_the_picks():
    result = piped("\ufefftil how to solve it\r\n99\r\n1")
    assert result.exit_code == 0
    assert "Sample catalog" in result.output
    assert "==> til how to solve it\n" in result.output
    assert "==> 99\nThere is no number 99" in result.output
    assert "How to solve it" in result.output.partition("You picked 1 record")[2]
    assert "\x1b" not in result.output


def test_a_script_saved_on_windows_is_read():
    script = "aut Pólya\r\n1\r\n".encode("utf-16")
    output = subprocess.check_output([sys.executable, "-m", "metacat"], input=script)
    assert b"You picked 1 record" in output


def test_a_line_in_another_encoding_is_refused_not_misread():
    assert "could not be read" in piped("aut Pólya\n".encode("cp1252")).output


def test_end_at_the_first_prompt_offers_to_save_unsaved_picks(tmp_path):
    lines, file = ["til how to solve it", "1"], tmp_path / "picks.ris"
    while piped("\n".join(lines)).output.count("What are you looking for?") < 2:
        lines.append("END")
    leaving = [*lines, "END"]
    assert "Save them before" not in piped("\n".join([*lines, f"SAVE {file}", "END"])).output
    file.unlink()
    assert "You picked 1 record" in piped("\n".join([*leaving, "no", str(file)])).output
    assert not file.exists()
    piped("\n".join([*leaving, "yes", str(file)]))
    assert "How to solve it" in file.read_text(encoding="utf-8")


def test_save_asks_its_question_on_the_same_input(tmp_path):
    piped(f"math\n1 2\nsave\n{tmp_path / 'picks.ris'}\nquit\n")
    assert (tmp_path / "picks.ris").read_text(encoding="utf-8").count("TY  -") == 2


def test_a_recorded_session_resumes(tmp_path):
    file = tmp_path / "session.yaml"
    piped("til how to solve it\n1\n", "--record", file)
    piped("1\nquit\n", "--resume", file)
    assert "You picked 2 records" in piped("", "--resume", file).output
    assert piped("", "--resume", file, "--record", "other.yaml").exit_code == 2


def test_a_profile_is_not_asked_the_same_questions_again():
    piped("\n5\n3\nquit\n", "--profile", "returning")
    output = piped("\n", "--profile", "returning").output
    assert "What is your search for?" in output
    assert "Which describes you best?" not in output


@pytest.mark.parametrize("option", ["--catalog", "--rules", "--strategy", "--resume"])
def test_a_bad_option_is_named(tmp_path, option):
    result = piped("math\n", option, tmp_path / "nonesuch")
    assert result.exit_code == 1
    assert "Error: " in result.output
    assert "==>" not in result.output


def test_the_opening_screen_needs_nothing_slow():
    modules = "sys, metacat.cli, metacat.terminal.loop, metacat.terminal.prompt"
    code = f"import {modules}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "tantivy", "whoosh", "yaml", "metacat.catalog"} & set(loaded)


def test_a_session_in_a_terminal(spawn):
    child = spawn()
    child.expect("Sample catalog")
    child.send("trigono")
    child.expect("Trigonometry")
    child.send("metry books\r")  # Enter sends what was typed, though a menu was open
    child.expect("Read as: Trigonometry")
    child.expect("==>")
    child.send("geome")
    child.expect("Geometry")
    child.send("\t\r")
    child.expect("Read as: Geometry")
    child.send("1 2\r")
    child.expect("More like the 2 records")
    child.expect("==>")
    child.sendintr()
    rest, status = ending(child)
    assert "You picked 2 records" in rest
    assert status == 0


def test_no_color_gets_no_escape_codes(spawn):
    child = spawn(NO_COLOR="1")
    child.send("math\r1\r")
    child.expect("More like")
    child.sendeof()
    before = child.before
    rest, status = ending(child)
    assert "You picked 1 record" in rest
    assert "\x1b" not in before + rest
    assert status == 0


def test_a_bad_catalog_ends_the_prompt_without_a_keypress(spawn, tmp_path):
    output, status = ending(spawn("--catalog", tmp_path))
    assert "there is no catalog here" in output
    assert "Traceback" not in output
    assert status == 1
