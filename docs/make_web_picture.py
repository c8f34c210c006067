"""Photographs the web site on the sample, as web.png: python docs/make_web_picture.py

It needs the extra `dev`, and Chromium.
"""

import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from metacat.opening import sample_catalog

SEARCH = "?q=maths+history"
WIDTH, HEIGHT = 1120, 760


def main() -> None:
    command = [sys.executable, "-m", "metacat", "serve", "--port=0", "--catalog", sample_catalog()]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = next(w for w in server.stdout.readline().split() if w.startswith("http://"))
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": WIDTH, "height": HEIGHT})
                page.goto(address + SEARCH)
                page.screenshot(path=Path(__file__).with_name("web.png"))
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
