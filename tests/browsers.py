"""Chromium and axe, for the tests of pages. Import the fixtures into a conftest.py.

METACAT_TEST_AXE names axe.min.js. With METACAT_TEST_BROWSER=1 a missing tool fails the test.
"""

import os
import shutil
import socket
import threading
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
import uvicorn

PHONE = {"width": 360, "height": 740}
DESK = {"width": 1280, "height": 900}

_RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]


def _missing(what):
    if os.environ.get("METACAT_TEST_BROWSER"):
        pytest.fail(f"needs {what}")
    pytest.skip(f"needs {what}")


@pytest.fixture(scope="module")
def browser():
    """Playwright holds its thread's event loop while it runs, so it must not outlast a module."""
    from playwright.sync_api import sync_playwright

    if not (program := shutil.which("chromium")):
        _missing("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        yield browser
        browser.close()


@pytest.fixture
def new_page(browser):
    """Opens a page, given the options of a Playwright context. An error in a script fails."""
    errors = []
    with ExitStack() as stack:

        def open_page(**options):
            context = browser.new_context(**{"viewport": DESK, **options})
            stack.callback(context.close)
            page = context.new_page()
            page.on("pageerror", lambda error: errors.append(str(error)))
            page.on("console", lambda m: "Security Policy" in m.text and errors.append(m.text))
            return page

        yield open_page
    assert errors == []


@pytest.fixture(scope="session")
def axe():
    """Lists what a page breaks of WCAG 2.2 AA and axe's best practices."""
    if not (path := os.environ.get("METACAT_TEST_AXE")):
        _missing("METACAT_TEST_AXE")
    source = Path(path).read_text(encoding="utf-8")

    def violations(page):
        if not page.evaluate("'axe' in window"):
            page.evaluate(f"() => {{{source}}}")
        found = page.evaluate("rules => axe.run({runOnly: rules}).then(r => r.violations)", _RULES)
        return [f"{each['id']}: {node['html']}" for each in found for node in each["nodes"]]

    return violations


@contextmanager
def serving(app):
    """Runs an application on a thread, and yields its address."""
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, access_log=False, ws="none"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()
