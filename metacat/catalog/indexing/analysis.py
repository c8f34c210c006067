"""A record reduced to words and keys. It needs no catalog, so worker processes do it.

The result is made of texts and plain tuples, which pass between processes most cheaply.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from metacat.catalog.conditions import GAP, Field, joined
from metacat.catalog.database import storable
from metacat.catalog.model import Record
from metacat.catalog.profiles import Role
from metacat.text.call_numbers import isbn_key, lookup_key, shelf_key
from metacat.text.headings import Heading, Kind, part_key
from metacat.text.identifiers import authority_key
from metacat.text.normalise import key

Parts = tuple[tuple[str, Kind], ...]
"""A main heading and its subdivisions, each with its kind."""
Subject = tuple[Parts, str, str, bool]
"""A heading's parts, its scheme, its authority key, and whether it is major."""

WORD_ROLES = (Role.TITLE, Role.OTHER_TITLE, Role.AUTHOR, Role.KEYWORD, Role.SUMMARY, Role.FORM)

_END_OF_TITLE_PROPER = re.compile(r" ?[:=] | / ")
_GAP = f" {GAP} "
_recurring_key = lru_cache(20_000)(key)


class Analysis(NamedTuple):
    texts: tuple[str, ...]
    """The normalised words for each of WORD_ROLES."""
    subjects: tuple[Subject, ...]
    fields: dict[Field, str]
    """Those index fields that hold no ids."""
    year: int | None
    material: str
    shelf_keys: tuple[str, ...]

    @property
    def title(self) -> str:
        return self.texts[0]


def analyse(record: Record) -> Analysis:
    title = key(record.title)
    other_titles = list(map(_recurring_key, record.other_titles))
    authors = list(map(_recurring_key, record.authors))
    keywords = list(map(_recurring_key, record.keywords))
    notes = [key(note) for note in (record.summary, record.contents) if note]
    forms = list(map(_recurring_key, record.forms))
    fields = {
        Field.TITLE: _GAP.join([title, *other_titles]),
        Field.AUTHOR: _GAP.join(authors),
        Field.NOTES: _GAP.join([*keywords, *notes]),
        Field.WHOLE_TITLE: " ".join(_whole_titles(record, title)),
        Field.CALL_NUMBER: " ".join([lookup_key(number.text) for number in record.call_numbers]),
        Field.ISBN: " ".join(filter(None, map(isbn_key, record.isbns))),
        Field.MATERIAL: record.material,
        Field.FORM: " ".join([joined(form.split()) for form in forms]),
        Field.LANGUAGE: storable(record.language),
    }
    return Analysis(
        (title, *map(" ".join, (other_titles, authors, keywords, notes, forms))),
        tuple(filter(None, map(_subject, record.headings))),
        {field: text for field, text in fields.items() if text},
        record.year,
        record.material,
        tuple(set(map(shelf_key, record.call_numbers))),
    )


def title_proper(title: str) -> str:
    """A title without its subtitle."""
    return _END_OF_TITLE_PROPER.split(title, maxsplit=1)[0]


def _whole_titles(record: Record, title_key: str) -> set[str]:
    """The title with and without its subtitle and its opening article."""
    shorter = {title_proper(record.title)}
    if record.nonfiling:
        filed = record.title[record.nonfiling :]
        shorter |= {filed, title_proper(filed)}
    shorter.discard(record.title)
    return {joined(text.split()) for text in (title_key, *map(key, shorter))}


@lru_cache(maxsize=30_000)
def _subject(heading: Heading) -> Subject | None:
    if not part_key(heading.main):
        return None
    parts = ((heading.main, heading.kind), *heading.subdivisions)
    return (
        tuple((storable(text), kind) for text, kind in parts if part_key(text)),
        storable(heading.scheme),
        heading.uri and authority_key(storable(heading.uri)),
        heading.major,
    )
