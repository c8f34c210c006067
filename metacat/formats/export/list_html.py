"""The reading list as one page that loads nothing and runs nothing."""

from collections.abc import Iterable, Iterator
from html import escape

from metacat.formats.export.reading_list import ListedWork, ReadingList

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


def render(reading: ReadingList) -> Iterator[str]:
    title = escape(reading.title)
    yield f"{_HEAD}<title>{title}</title>\n</head>\n<body>\n<main>\n<h1>{title}</h1>\n"
    yield f'<p class="quiet">{reading.summary}</p>\n<ol class="items">\n'
    shelved = any(entry.call_number for entry in reading.entries)
    yield from (_item(entry, shelved) for entry in reading.entries)
    yield "</ol>\n"
    if reading.notes.headings:
        yield f"<h2>Subject headings used</h2>\n<ul>\n{_items(reading.notes.headings)}</ul>\n"
    if reading.notes.steps:
        yield f"<h2>Search strategy</h2>\n<ol>\n{_items(reading.notes.steps)}</ol>\n"
    yield "</main>\n</body>\n</html>\n"


def _item(entry: ListedWork, shelved: bool) -> str:
    lines = [f'<p><cite dir="auto">{escape(entry.title)}</cite></p>']
    lines += [f"<p>{escape(text)}</p>" for text in (entry.authors, entry.imprint) if text]
    if entry.subjects:
        lines.append(f'<p class="quiet">Subjects: {escape("; ".join(entry.subjects))}</p>')
    lines += [f'<p class="quiet"><a href="{a}">{a}</a></p>' for a in map(escape, entry.links)]
    shelf = f'<div class="shelf">{escape(entry.call_number)}</div>' if shelved else ""
    return f"<li>{shelf}<div>\n" + "\n".join(lines) + "\n</div></li>\n"


def _items(texts: Iterable[str]) -> str:
    return "".join(f"<li>{escape(text)}</li>\n" for text in texts)
