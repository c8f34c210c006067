"""SAVE: writes the picked records to a file, whole or not at all."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from metacat.errors import QueryError
from metacat.text.wording import counted

if TYPE_CHECKING:
    from metacat.control.session import Session

_DEFAULT_NAME = "reading-list.html"
_TITLED = re.compile(r"""(|.*?\.\w+["']?\s+)TITLE\s+(.+)""", re.IGNORECASE)


class Saver:
    """Its methods return what to tell the searcher."""

    def __init__(self, session: "Session", ask: Callable[[str], str]) -> None:
        self._session, self._ask = session, ask
        self._saved: set[str] = set()

    def offer(self) -> str:
        """Before the session ends, ask whether to save the picks that no file has."""
        if self._saved.issuperset(record.id for record in self._session.picked()):
            return ""
        reply = self._ask("Your picks are not saved. Save them before you go? Type yes or no.")
        return self.save("") if _is_yes(reply) else ""

    def save(self, name: str) -> str:
        """`name` may end in `TITLE words`, for a reading list."""
        from metacat.formats import export  # too slow to come before the first prompt

        session, ask = self._session, self._ask
        if not (records := session.picked()):
            raise QueryError(
                "There is nothing to save yet. Type the numbers of records to pick them."
            )
        name, title = _name_and_title(name, tuple(export.FORMATS.values()))
        kinds = " ".join(export.FORMATS.values())
        name = name or ask(f"Which file? It can end in {kinds}. Enter saves {_DEFAULT_NAME}.")
        if name.upper() in ("END", "UNDO", "QUIT"):
            return "Not saved."
        # Unlike Path's, this leaves the name alone when it is not that of a user's folder.
        path = Path(os.path.expanduser(name.strip("\"' ") or _DEFAULT_NAME))  # noqa: PTH111
        format_name = export.format_for(path)
        searches, headings, steps = session.history
        notes = export.SearchNotes(next(iter(searches), ""), headings, steps, title)
        # Unlike Path's, this answers for a name that is too long.
        is_taken = os.path.exists(path)  # noqa: PTH110
        if is_taken and not _is_yes(ask(f"{path} exists. Replace it? Type yes or no.")):
            return "Not saved. SAVE with another name keeps both."
        with export.replacing(path) as out:
            export.write(format_name, records, out, notes)
        self._saved.update(record.id for record in records)
        return f"Saved {counted(len(records))} to {path.absolute()}"


def _name_and_title(text: str, endings: tuple[str, ...]) -> tuple[str, str]:
    titled = _TITLED.fullmatch(text)
    # `title page.txt` is a file's name.
    if not titled or (not titled[1] and text.lower().endswith(endings)):
        return text, ""
    return titled[1].strip(), titled[2].strip('"“” ')


def _is_yes(reply: str) -> bool:
    return reply.strip().lower() in ("y", "yes")
