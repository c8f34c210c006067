"""A record reduced to words and keys. It needs no catalog, so worker processes do it."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from metacat.catalog.conditions import GAP, Field, joined
from metacat.catalog.model import Record
from metacat.catalog.profiles import Role
from metacat.text.call_numbers import isbn_key, lookup_key, shelf_key
from metacat.text.headings import Heading
from metacat.text.normalise import words

_END_OF_TITLE_PROPER = re.compile(r" ?[:=] | / ")


class Analysis(NamedTuple):
    words: dict[Role, list[str]]
    headings: tuple[Heading, ...]
    fields: dict[Field, str]
    """Those index fields that hold no ids."""
    year: int | None
    material: str
    shelf_keys: set[str]


def analyse(record: Record) -> Analysis:
    title = words(record.title)
    other_titles = [words(title) for title in record.other_titles]
    authors = [words(author) for author in record.authors]
    keywords = [words(keyword) for keyword in record.keywords]
    notes = [words(note) for note in (record.summary, record.contents) if note]
    forms = [words(form) for form in record.forms]
    by_role = {
        Role.TITLE: title,
        Role.OTHER_TITLE: _flat(other_titles),
        Role.AUTHOR: _flat(authors),
        Role.KEYWORD: _flat(keywords),
        Role.SUMMARY: _flat(notes),
        Role.FORM: _flat(forms),
    }
    fields = {
        Field.TITLE: with_gaps([title, *other_titles]),
        Field.AUTHOR: with_gaps(authors),
        Field.NOTES: with_gaps([*keywords, *notes]),
        Field.WHOLE_TITLE: " ".join(_whole_titles(record, title)),
        Field.CALL_NUMBER: " ".join(lookup_key(number.text) for number in record.call_numbers),
        Field.ISBN: " ".join(filter(None, map(isbn_key, record.isbns))),
        Field.MATERIAL: record.material,
        Field.FORM: " ".join(map(joined, forms)),
        Field.LANGUAGE: record.language,
    }
    return Analysis(
        {role: found for role, found in by_role.items() if found},
        record.headings,
        {field: text for field, text in fields.items() if text},
        record.year,
        record.material,
        {shelf_key(number) for number in record.call_numbers},
    )


def with_gaps(texts: Iterable[Iterable[str]]) -> str:
    return f" {GAP} ".join(map(" ".join, texts))


def title_proper(title: str) -> str:
    """A title without its subtitle."""
    return _END_OF_TITLE_PROPER.split(title, maxsplit=1)[0]


def _whole_titles(record: Record, title_words: list[str]) -> set[str]:
    """The title with and without its subtitle and its opening article."""
    filed = record.title[record.nonfiling :]
    shorter = {filed, title_proper(filed), title_proper(record.title)} - {record.title}
    return {joined(title_words), *(joined(words(form)) for form in shorter)}


def _flat(texts: list[list[str]]) -> list[str]:
    return [word for text in texts for word in text]
