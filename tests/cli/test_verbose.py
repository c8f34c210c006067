import logging
import subprocess
import sys

import pytest
from click.testing import CliRunner

from metacat.cli import metacat
from tests.support import record


@pytest.fixture
def run(monkeypatch):
    def fail(**options):
        try:
            raise ValueError("a fault \x1b[2J")
        except ValueError:
            logging.getLogger("knowledge_sources.some").debug("worked around", exc_info=True)

    monkeypatch.setattr(metacat.get_command(None, "rules").commands["slots"], "callback", fail)
    return lambda line: CliRunner().invoke(metacat, line.split(), catch_exceptions=False)


@pytest.mark.parametrize(
    "line",
    ["--verbose rules slots", "rules --verbose slots", "--verbose rules slots --verbose"],
)
def test_the_log_goes_to_standard_error_for_one_command(run, line):
    done = run(line)
    assert done.stderr.count("DEBUG knowledge_sources.some: worked around") == 1
    assert "Traceback" in done.stderr
    assert "\x1b" not in done.stderr
    assert run("rules slots").stderr == done.stdout == ""
    assert logging.getLogger("knowledge_sources").level == logging.NOTSET


def test_after_two_dashes_it_is_a_query():
    done = CliRunner().invoke(metacat, ["search", "--", "--verbose"], catch_exceptions=False)
    assert (done.exit_code, "DEBUG" in done.stderr) == (0, False)


def test_redirected_output_is_utf8_whatever_the_locale(make_catalog, monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    program = (
        "import sys, metacat.cli; sys.stdout.reconfigure(encoding='cp1252'); metacat.cli.main()"
    )
    catalog = make_catalog(record("1", "Tides (潮汐)"))
    arguments = [sys.executable, "-c", program, "search", "tides", "--catalog", catalog]
    assert "潮汐".encode() in subprocess.run(arguments, capture_output=True, check=True).stdout
