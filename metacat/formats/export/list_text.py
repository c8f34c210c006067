"""The reading list as plain text and as Markdown."""

import re
import textwrap
from collections.abc import Iterator
from urllib.parse import quote

from metacat.formats.export.reading_list import ReadingList

_WIDTH = 78
_MARKUP = re.compile(r"[\\`*_\[\]<>&#|~$]|^[-+=]")
_LIST_NUMBER = re.compile(r"^(\d+)([.)])")


def render_text(reading: ReadingList) -> Iterator[str]:
    yield _wrapped(reading.title) + reading.summary + "\n"
    width = len(f"{len(reading.entries)}. ")
    indent = " " * width
    for number, entry in enumerate(reading.entries, 1):
        subjects = "Subjects: " + "; ".join(entry.subjects) if entry.subjects else ""
        lines = (entry.call_number, entry.title, entry.authors, entry.imprint, subjects)
        first, *rest = [line for line in (*lines, *entry.links) if line] or [""]
        yield "\n" + _wrapped(first, f"{number}.".ljust(width))
        yield "".join(_wrapped(line, indent) for line in rest)
    if reading.notes.headings:
        yield "\nSubject headings used\n"
        yield from (_wrapped(heading, "  - ") for heading in reading.notes.headings)
    if reading.notes.steps:
        yield "\nSearch strategy\n"
        yield from (_wrapped(step, f"  {n}. ") for n, step in enumerate(reading.notes.steps, 1))


def render_markdown(reading: ReadingList) -> Iterator[str]:
    yield f"# {_escaped(reading.title)}\n\n{reading.summary}\n"
    for number, entry in enumerate(reading.entries, 1):
        lines = (
            f"**{_escaped(entry.title)}**",
            _escaped(entry.authors),
            _escaped(entry.imprint),
            f"Call number: {_escaped(entry.call_number)}" if entry.call_number else "",
            f"Subjects: {_escaped('; '.join(entry.subjects))}" if entry.subjects else "",
            *(f"<{quote(link, safe=':/?#@!$&()*+,;=%')}>" for link in entry.links),
        )
        marker = f"{number}. "
        yield "\n" + marker + ("  \n" + " " * len(marker)).join(filter(None, lines)) + "\n"
    if reading.notes.headings:
        yield "\n## Subject headings used\n\n"
        yield from (f"- {_escaped(heading)}\n" for heading in reading.notes.headings)
    if reading.notes.steps:
        yield "\n## Search strategy\n\n"
        yield from (f"{n}. {_escaped(step)}\n" for n, step in enumerate(reading.notes.steps, 1))


def _wrapped(text: str, opening: str = "") -> str:
    """Addresses stay in one piece."""
    wrapper = textwrap.TextWrapper(
        _WIDTH, opening, " " * len(opening), break_long_words=False, break_on_hyphens=False
    )
    return wrapper.fill(text) + "\n"


def _escaped(text: str) -> str:
    return _LIST_NUMBER.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", text))
