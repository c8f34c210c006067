"""Widens the descriptions that format 1 kept of spreadsheet rows and citations.

Their source bytes are read again. But the import that stored them may have known more than those
bytes tell, from `--column` or a file's abbreviations, so nothing that it found is given up.
"""

from collections.abc import Callable
from dataclasses import replace

from metacat.formats.citations import bibtex, ris
from metacat.formats.tables import rows
from metacat.formats.text_fields import tidy_title
from metacat.model import Record, Source
from metacat.text.normalise import words

_READERS: dict[str, Callable[[Source, str], Record | None]] = {
    rows.ROW: rows.reread,
    ris.RIS: ris.reread,
    bibtex.BIBTEX: bibtex.reread,
}
_KEPT = (
    "other_titles", "year", "language", "edition", "publisher", "place", "call_numbers",
    "headings", "keywords", "summary", "contents", "links",
)  # fmt: skip


def widened(stored: Record) -> Record:
    read = _READERS.get(stored.source.format)
    scheme = next((heading.scheme for heading in stored.headings if heading.scheme), "")
    if not (read and (today := read(stored.source, scheme))):
        return stored
    title, nonfiling = tidy_title(stored.title)
    kept = {name: value for name in _KEPT if (value := getattr(stored, name))}
    if series := {each.title for each in today.series}:  # they were among the other titles
        kept["other_titles"] = tuple(each for each in stored.other_titles if each not in series)
    if title != today.title:
        kept |= {"title": title, "nonfiling": nonfiling or stored.nonfiling}
    if stored.container and (today.container or not today.series):
        kept["container"] = stored.container
    if today.material == "book" and not today.citation_type:
        kept |= {"material": stored.material, "forms": stored.forms}
    if len(today.isbns) < len(stored.isbns):
        kept["isbns"] = stored.isbns
    if not _names_everyone(today, stored):
        kept |= {"names": stored.names, "authors": stored.authors}
    if "call_numbers" in kept and not today.call_numbers:
        kept["copies"] = ()  # a column of locations was said to hold the call numbers
    return replace(today, source=stored.source, **kept)


def _names_everyone(today: Record, stored: Record) -> bool:
    named = {word for name in today.names for word in words(name.text)}
    return all(named.issuperset(words(author)[:1]) for author in stored.authors)
