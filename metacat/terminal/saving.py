"""SAVE: writes the picked records to a file, whole or not at all."""

import os
from collections.abc import Callable
from pathlib import Path

from metacat.control.session import Session
from metacat.errors import QueryError
from metacat.formats import export
from metacat.text.wording import counted

_DEFAULT_NAME = "reading-list.html"


def save(session: Session, name: str, ask: Callable[[str], str]) -> str:
    """Returns what to tell the searcher."""
    if not (records := session.picked()):
        raise QueryError("There is nothing to save yet. Type the numbers of records to pick them.")
    kinds = " ".join(export.FORMATS.values())
    name = name or ask(f"Which file? It can end in {kinds}. Enter saves {_DEFAULT_NAME}.")
    if name.upper() in ("END", "UNDO", "QUIT"):
        return "Not saved."
    # Unlike Path's, this leaves the name alone when it is not that of a user's folder.
    path = Path(os.path.expanduser(name.strip("\"' ") or _DEFAULT_NAME))  # noqa: PTH111
    format_name = export.format_for(path)
    searches, headings, steps = session.history
    notes = export.SearchNotes("; ".join(searches), headings, steps)
    draft = path.with_name(f".metacat-{os.getpid()}.part")
    try:
        if path.exists() and not _is_yes(ask(f"{path} exists. Replace it? Type yes or no.")):
            return "Not saved. SAVE with another name keeps both."
        out = draft.open("wb")
        try:
            with out:
                export.write(format_name, records, out, notes)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise QueryError(f"{path} cannot be written: {error.strerror}.") from error
    return f"Saved {counted(len(records))} to {path.absolute()}"


def _is_yes(reply: str) -> bool:
    return reply.strip().lower() in ("y", "yes")
