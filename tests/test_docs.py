"""The manual's examples run, and it leaves no command out."""

import os
import re
import sys
from pathlib import Path

import pytest

from tests.commands import all_commands, run
from tests.support import record

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)
SHARED_OPTIONS = {"--catalog", "--rules", "--help"}


def follow(page, folder):
    """Write the page's titled blocks as files, and run its console and Python blocks."""
    for language, title, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if title:
            (folder / title).parent.mkdir(parents=True, exist_ok=True)
            (folder / title).write_text(text, encoding="utf-8")
        elif language == "python":
            run([sys.executable, "-c", text], folder)
        elif language == "console":
            for command in re.findall(r"^\$ (.*)", text, re.MULTILINE):
                run(command, folder)


@pytest.mark.skipif(os.name != "posix", reason="the examples are written for a POSIX shell")
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if re.search(r"```(console|python)\n", page.read_text("utf-8"))],
    ids=lambda page: page.name,
)
def test_the_examples_run(page, tmp_path):
    follow(page, tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]


@pytest.mark.parametrize(("name", "command"), [*all_commands()], ids=lambda value: str(value)[:30])
def test_a_command_has_an_example_and_is_in_the_reference(name, command):
    assert re.search(rf"Examples?:.*{name}", command.help, re.DOTALL)
    top, *below = name.split()[1:] or [""]
    start = f"| `metacat {top}" if top else "| `metacat` "
    lines = (ROOT / "docs/reference.md").read_text("utf-8").splitlines()
    (row,) = (line for line in lines if line.startswith(start))
    options = {flag for p in command.params for flag in p.opts if flag.startswith("--")}
    for mention in below or options - SHARED_OPTIONS:
        assert f"`{mention}`" in row


def test_the_shell_completes_commands(tmp_path):
    typed = {"COMP_WORDS": "metacat rep", "COMP_CWORD": "1", "_METACAT_COMPLETE": "bash_complete"}
    offered = run([sys.executable, "-m", "metacat"], tmp_path, **typed)
    assert offered.split() == ["plain,replay", "plain,report"]


def test_the_knowledge_source_in_the_manual_installs_and_takes_part(make_catalog, tmp_path):
    pytest.importorskip("pip")
    follow(ROOT / "docs/architecture.md", tmp_path)
    offline = ["--no-index", "--no-build-isolation", "--no-deps", "--disable-pip-version-check"]
    install = [sys.executable, "-m", "pip", "install", *offline, "--target", "site"]
    run([*install, "./online-first"], tmp_path)
    catalog = make_catalog(
        record("print", "Tides", "Tides"),
        record("web", "Tides", "Tides", links=("https://example.org/tides",)),
    )
    search = [sys.executable, "-m", "metacat", "search", "tides", "--limit=1", "--catalog", catalog]
    assert "id print" in run(search, tmp_path)
    printed = " ".join(run(search, tmp_path, PYTHONPATH="site").split())
    assert "id web" in printed
    assert "it can be read online" in printed
