"""A reading list, as plain text, as Markdown, or as one page that loads and runs nothing."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape
from typing import NamedTuple, Self
from urllib.parse import quote

from metacat.formats.export.fields import clean, places, subjects, where_in_host
from metacat.model import Record
from metacat.text.call_numbers import shelf_key
from metacat.text.normalise import key

_AUTHORS_SHOWN = 3
_LINKS_SHOWN = 2
_PLACES_SHOWN = 6

_WIDTH = 78
_TITLE_WIDTH = 60
_MARKUP = re.compile(r"[\\`*_\[\]<>&#|~$]|^[-+=]")
_LIST_NUMBER = re.compile(r"^(\d+)([.)])")

_HEAD = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
:root { color-scheme: light dark; --quiet: #555; --rule: #d8d8d8; --link: #14508c; }
@media screen and (prefers-color-scheme: dark) {
  :root { --quiet: #b4b4b4; --rule: #444; --link: #8fc1f5; }
}
body { font: 1rem/1.45 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto;
  padding: 0 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; margin: 0; }
h2 { font-size: 1.15rem; margin: 2rem 0 .5rem; break-after: avoid; }
p { margin: .15rem 0; }
a { color: var(--link); }
cite { font-style: normal; font-weight: 600; }
.items { list-style: none; padding: 0; border-bottom: 1px solid var(--rule); }
.items > li { display: flex; gap: .2rem 1.2rem; padding: .8rem 0; break-inside: avoid;
  border-top: 1px solid var(--rule); }
.shelf { flex: 0 0 11rem; font: .9rem/1.6 ui-monospace, monospace; }
.quiet { color: var(--quiet); font-size: .9rem; }
@media (max-width: 36rem) { .items > li { flex-direction: column; } .shelf { flex: none; } }
@media print { body { margin: 0; font-size: 10.5pt; } a { color: inherit; } }
</style>
"""


class SearchNotes(NamedTuple):
    """How the records were found, so that the search can be repeated."""

    words: str = ""
    headings: tuple[str, ...] = ()
    steps: tuple[str, ...] = ()
    title: str = ""
    """Without one, the list is named after the `words`."""


class ListedWork(NamedTuple):
    call_number: str
    title: str
    authors: str
    imprint: str
    subjects: list[str]
    links: list[str]
    places: list[str]


@dataclass(frozen=True)
class ReadingList:
    works: list[ListedWork]
    notes: SearchNotes

    @classmethod
    def of(cls, records: Iterable[Record], notes: SearchNotes | None) -> Self:
        words, headings, steps, title = notes or SearchNotes()
        placed = sorted((_place(record), _listed(record)) for record in records)
        notes = SearchNotes(
            clean(words), tuple(map(clean, headings)), tuple(map(clean, steps)), clean(title)
        )
        return cls([work for _, work in placed], notes)

    @property
    def title(self) -> str:
        words = textwrap.shorten(self.notes.words, _TITLE_WIDTH, placeholder=" …")
        return self.notes.title or (f"Reading list: {words}" if words else "Reading list")

    @property
    def summary(self) -> str:
        if len(self.works) < 2:
            return "1 item." if self.works else "No items."
        order = "shelf" if self.works[0].call_number else "title"
        return f"{len(self.works):,} items, in {order} order."


def _place(record: Record) -> tuple[bool, str, str]:
    """Items with no call number follow the rest, by title."""
    shelf = shelf_key(record.call_numbers[0]) if record.call_numbers else ""
    return not shelf, shelf, key(record.title[record.nonfiling :])


def _listed(record: Record) -> ListedWork:
    authors = "; ".join(record.authors[:_AUTHORS_SHOWN])
    return ListedWork(
        call_number=clean(record.call_number),
        title=clean(record.title),
        authors=clean(authors + (" and others" if len(record.authors) > _AUTHORS_SHOWN else "")),
        imprint=clean(_imprint(record)),
        subjects=subjects(record),
        places=places(record)[:_PLACES_SHOWN],
        links=_web_addresses((record.system_url, *record.online_links))[:_LINKS_SHOWN],
    )


def _web_addresses(links: Iterable[str]) -> list[str]:
    """Any other kind of address might run a program when it is followed."""
    addresses = (clean(link).replace(" ", "%20") for link in links)
    return [address for address in addresses if address.lower().startswith(("http://", "https://"))]


def _imprint(record: Record) -> str:
    publisher = ": ".join(filter(None, (record.place, record.publisher)))
    host = ", ".join(filter(None, (record.container, where_in_host(record))))
    parts = (
        f"In {host}" if record.container else "",
        record.edition,
        ", ".join(filter(None, (publisher, record.dates))),
        "" if record.material in ("book", "other") else record.material.capitalize(),
    )
    return " ".join(part if part.endswith(".") else part + "." for part in parts if part)


def render_text(reading: ReadingList) -> Iterator[str]:
    yield _wrapped(reading.title) + reading.summary + "\n"
    width = len(f"{len(reading.works)}. ")
    indent = " " * width
    for number, work in enumerate(reading.works, 1):
        subjects = "Subjects: " + "; ".join(work.subjects) if work.subjects else ""
        lines = (work.call_number, work.title, work.authors, work.imprint, *work.places, subjects)
        first, *rest = [line for line in (*lines, *work.links) if line] or [""]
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
    for number, work in enumerate(reading.works, 1):
        lines = (
            f"**{_escaped(work.title)}**",
            _escaped(work.authors),
            _escaped(work.imprint),
            f"Call number: {_escaped(work.call_number)}" if work.call_number else "",
            *map(_escaped, work.places),
            f"Subjects: {_escaped('; '.join(work.subjects))}" if work.subjects else "",
            *(f"<{quote(link, safe=':/?#@!$&()*+,;=%')}>" for link in work.links),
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


def render_html(reading: ReadingList) -> Iterator[str]:
    title = escape(reading.title)
    yield f"{_HEAD}<title>{title}</title>\n</head>\n<body>\n<main>\n<h1>{title}</h1>\n"
    yield f'<p class="quiet">{reading.summary}</p>\n<ol class="items">\n'
    shelved = any(work.call_number for work in reading.works)
    yield from (_html_work(work, shelved) for work in reading.works)
    yield "</ol>\n"
    if reading.notes.headings:
        yield f"<h2>Subject headings used</h2>\n<ul>\n{_list_items(reading.notes.headings)}</ul>\n"
    if reading.notes.steps:
        yield f"<h2>Search strategy</h2>\n<ol>\n{_list_items(reading.notes.steps)}</ol>\n"
    yield "</main>\n</body>\n</html>\n"


def _html_work(work: ListedWork, shelved: bool) -> str:
    lines = [f'<p><cite dir="auto">{escape(work.title)}</cite></p>']
    lines += [
        f"<p>{escape(text)}</p>" for text in (work.authors, work.imprint, *work.places) if text
    ]
    if work.subjects:
        lines.append(f'<p class="quiet">Subjects: {escape("; ".join(work.subjects))}</p>')
    lines += [f'<p class="quiet"><a href="{a}">{a}</a></p>' for a in map(escape, work.links)]
    shelf = f'<div class="shelf">{escape(work.call_number)}</div>' if shelved else ""
    return f"<li>{shelf}<div>\n" + "\n".join(lines) + "\n</div></li>\n"


def _list_items(texts: Iterable[str]) -> str:
    return "".join(f"<li>{escape(text)}</li>\n" for text in texts)
