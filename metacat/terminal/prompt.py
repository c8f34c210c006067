"""The dialogue on a real terminal: colour, line editing, history and completion."""

import asyncio
import os

from prompt_toolkit import PromptSession
from prompt_toolkit.filters import Condition
from prompt_toolkit.formatted_text import ANSI
from prompt_toolkit.styles import Style
from rich.console import Console
from rich.text import Text

from metacat.control.screen import OPENING, Screen
from metacat.terminal import render, styles
from metacat.terminal.completer import Suggestions
from metacat.terminal.dialogue import PROMPT, banner
from metacat.terminal.opener import CatalogOpener
from metacat.terminal.text import styled, wrapped
from metacat.text.display import printable

_MENU_ROWS = 7
_POLL_SECONDS = 0.15
_STYLE = Style.from_dict(
    {
        "completion-menu": "bg:#d0d0d0 #000000",
        "completion-menu.meta.completion": "bg:#d0d0d0 #444444",
        "completion-menu.completion.current": "noreverse bg:#005faf #ffffff",
        "completion-menu.meta.completion.current": "bg:#005faf #ffffff",
        "auto-suggestion": "#808080",
    }
)


class PromptDialogue:
    def __init__(self, opener: CatalogOpener, is_resuming: bool) -> None:
        # Nothing here needs the cursor's position, and some terminals never report it.
        os.environ.setdefault("PROMPT_TOOLKIT_NO_CPR", "1")
        self._opener = opener
        self._is_resuming = is_resuming
        self._console = Console(soft_wrap=True)
        self._suggestions = Suggestions(opener)
        self._prompt: PromptSession[str] = PromptSession(
            completer=self._suggestions,
            auto_suggest=self._suggestions,
            complete_in_thread=True,
            # The menu pushes the screen up, so it opens only for what looks like a topic.
            complete_while_typing=Condition(
                lambda: self._suggestions.wants_menu(self._prompt.default_buffer.text)
            ),
            reserve_space_for_menu=_MENU_ROWS,
            style=_STYLE,
        )

    def greet(self) -> str:
        """The first screen is part of the prompt, so it is redrawn once the catalog is open."""
        if self._is_resuming:
            screen = self._opener.first_screen()
            self._print(banner(self._opener.status, self._console.width)[:-1])
            self.show(screen)
            return self.read(screen)

        def watch() -> None:
            self._prompt.app.create_background_task(self._watch_catalog_open())

        self._suggestions.screen = OPENING
        return self._prompt.prompt(self._opening, pre_run=watch)

    def show(self, screen: Screen) -> None:
        self._print([Text(), *render.lines(screen, *self._console.size)])

    def say(self, text: str, style: str = "") -> None:
        if "\n" in text:  # laid out by its author, as a syntax error's pointer is
            self._print([Text(printable(text, keep_lines=True), style)])
        else:
            self._print(wrapped(styled(text, style), self._console.width))

    def read(self, screen: Screen | None = None) -> str:
        self._suggestions.screen = screen
        return self._prompt.prompt(self._with_prompt([]))

    async def _watch_catalog_open(self) -> None:
        app, opener = self._prompt.app, self._opener
        while not opener.visit.done():
            await asyncio.sleep(_POLL_SECONDS)
            app.invalidate()
        if (error := opener.visit.exception()) and not app.is_done:
            app.erase_when_done = True
            app.exit(exception=error)

    def _opening(self) -> ANSI:
        width, height = self._console.size
        top = banner(self._opener.status, width)
        return self._with_prompt([*top, *render.lines(OPENING, width, height)])

    def _with_prompt(self, lines: list[Text]) -> ANSI:
        with self._console.capture() as capture:
            self._console.print(Text("\n").join([*lines, Text(PROMPT, styles.KEY)]), end="")
        return ANSI(capture.get())

    def _print(self, lines: list[Text]) -> None:
        self._console.print(Text("\n").join(lines))
