"""What the loop needs of a terminal, and the plain one that serves pipes and NO_COLOR."""

import codecs
import io
import shutil
import sys
from collections.abc import Iterator
from typing import Protocol

from rich.text import Text

from metacat.control.screen import Screen
from metacat.terminal import render, styles
from metacat.terminal.opener import CatalogOpener
from metacat.terminal.text import styled, wrapped
from metacat.text.display import printable
from metacat.version import VERSION

PROMPT = "==> "


class Dialogue(Protocol):
    def greet(self) -> str:
        """Show the banner and the opening screen, and read the first line."""

    def show(self, screen: Screen) -> None: ...

    def say(self, text: str, style: str = "") -> None: ...

    def read(self, screen: Screen | None = None) -> str:
        """A line typed on this screen, or in reply to a question. Raises EOFError at the end."""


def banner(status: str, width: int) -> list[Text]:
    lead = Text.assemble((f"Metacat {VERSION}", styles.KEY), "  ")
    first, *others = (styled(line, styles.MUTED) for line in status.split("\n"))
    indent = Text(" " * lead.cell_len)
    rest = [line for other in others for line in wrapped(other, width, indent)]
    return [*wrapped(first, width, lead), *rest, Text()]


class PlainDialogue:
    """Writes no escape codes."""

    def __init__(self, opener: CatalogOpener) -> None:
        self._opener = opener
        self._lines_in = _input_lines()

    def greet(self) -> str:
        screen = self._opener.first_screen()
        self._print(banner(self._opener.status, shutil.get_terminal_size().columns))
        self._print(self._lines(screen))
        return self.read(screen)

    def show(self, screen: Screen) -> None:
        self._print([Text(), *self._lines(screen)])

    def say(self, text: str, style: str = "") -> None:
        print(printable(text, keep_lines=True))

    def read(self, screen: Screen | None = None) -> str:
        print(PROMPT, end="", flush=True)
        line = ""
        try:
            if not (line := next(self._lines_in, "")):
                raise EOFError
        finally:
            if not (line and sys.stdin.isatty()):
                print(printable(line).strip())
        return line.strip()

    def _lines(self, screen: Screen) -> list[Text]:
        width, height = shutil.get_terminal_size()
        return render.lines(screen, width, height if sys.stdout.isatty() else None)

    def _print(self, lines: list[Text]) -> None:
        print("\n".join(line.plain.rstrip() for line in lines))


def _input_lines() -> Iterator[str]:
    """A piped script is UTF-8, or UTF-16 as Windows saves it, with any line ends."""
    stream = sys.stdin
    if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
        start = stream.buffer.peek(2)[:2] if isinstance(stream.buffer, io.BufferedReader) else b""
        is_wide = start in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
        encoding = "utf-16" if is_wide else "utf-8-sig"
        stream.reconfigure(encoding=encoding, errors="replace", newline=None)
    yield from iter(stream.readline, "")
