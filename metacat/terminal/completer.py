"""Suggests commands and headings as the searcher types. Only Tab or an arrow takes one."""

from collections.abc import Iterator

from prompt_toolkit.auto_suggest import AutoSuggest, Suggestion
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document

from metacat.control.screen import Screen
from metacat.errors import MetacatError
from metacat.terminal.opener import CatalogOpener
from metacat.terminal.text import clipped, styled
from metacat.text.display import printable

_MOST_HEADINGS = 6
_WIDEST = 48


class Suggestions(Completer, AutoSuggest):
    def __init__(self, opener: CatalogOpener) -> None:
        self._opener = opener
        self.screen: Screen | None = None
        """None while the line answers a question of the terminal's own."""

    def wants_menu(self, line: str) -> bool:
        return bool(self._heading_begun(line)) and not self._commands_begun(line)

    def get_suggestion(self, buffer: Buffer, document: Document) -> Suggestion | None:
        """The rest of a command's code, shown faintly after the cursor."""
        line = document.text
        for code, _ in self._commands_begun(line) if len(line) > 1 else ():
            return Suggestion((code.lower() if line.islower() else code)[len(line) :])
        return None

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterator[Completion]:
        line = document.text_before_cursor
        for code, summary in self._commands_begun(line):
            yield Completion(code, -len(line), display_meta=summary)
        if not (begun := self._heading_begun(line)):
            return
        from metacat.control.completion import complete

        try:
            with self._opener.lock:
                found = complete(begun, self._opener.visit.result().session.desk, _MOST_HEADINGS)
        except MetacatError:
            return  # the search itself will report it
        for label, records, seen_from in found:
            about = f"{records:,}" + (f"  for “{seen_from}”" if seen_from else "")
            shown = clipped(styled(label), _WIDEST).plain
            # A line with a damaged letter is refused; to the index it is a space anyway.
            text = printable(label).replace("\ufffd", " ")
            yield Completion(text, -len(begun), shown, printable(about))

    def _commands_begun(self, line: str) -> list[tuple[str, str]]:
        if not (self.screen and self._opener.is_ready):
            return []
        from metacat.control.completion import commands_begun

        return commands_begun(line, self.screen)

    def _heading_begun(self, line: str) -> str:
        if not (self.screen and self._opener.is_ready):
            return ""
        from metacat.control.completion import heading_begun

        return heading_begun(line, self.screen)
