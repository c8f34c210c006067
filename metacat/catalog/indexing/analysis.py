"""A record reduced to words and keys. It needs no catalog, so worker processes do it.

The result is a few long texts, which pass between processes far more cheaply than structures do.
"""

from typing import NamedTuple

from metacat.catalog.conditions import GAP, Field, joined, title_token
from metacat.catalog.database import storable
from metacat.catalog.indexing.subjects import subject_of
from metacat.catalog.model import Record
from metacat.catalog.profiles import Role
from metacat.text.call_numbers import isbn_key, lookup_key, shelf_key
from metacat.text.memo import remembered
from metacat.text.normalise import key

_OPENING = bytes((Role.YEAR, Role.MATERIAL))
_WORD_ROLES = [
    bytes((role,))
    for role in (Role.TITLE, Role.OTHER_TITLE, Role.AUTHOR, Role.KEYWORD, Role.SUMMARY, Role.FORM)
]
_TEXT_FIELDS = (
    Field.TITLE, Field.AUTHOR, Field.SUBJECT, Field.NOTES, Field.WHOLE_TITLE, Field.CALL_NUMBER,
    Field.ISBN, Field.MATERIAL, Field.FORM, Field.LANGUAGE,
)  # fmt: skip
_GAP = f" {GAP} "
_recurring_key = remembered(key)


class Analysis(NamedTuple):
    """A profile before its words and terms have ids, and the index fields that need none."""

    title: str
    year: int | None
    material: str
    roles: bytes
    """The role of each token of the profile."""
    words: str
    """The word of each token that is one."""
    terms: str
    """A line, for `read_term`, for each token that is a term."""
    schemes: bytes
    """The `scheme_code` of each of those."""
    field_texts: tuple[str, ...]
    shelf_keys: tuple[str, ...]

    @property
    def fields(self) -> dict[Field, str]:
        return dict(zip(_TEXT_FIELDS, self.field_texts, strict=True))


def analyse(record: Record) -> Analysis:
    title = key(record.title)
    other_titles = _keys(record.other_titles)
    authors = _keys(record.authors)
    keywords = _keys(record.keywords)
    notes = list(filter(None, map(key, filter(None, (record.summary, record.contents)))))
    forms = _keys(record.forms)

    roles, words = [_OPENING], []
    texts = ([title], other_titles, authors, keywords, notes, forms)
    for role, group in zip(_WORD_ROLES, texts, strict=True):
        if text := " ".join(group):
            words.append(text)
            roles.append(role * (text.count(" ") + 1))

    subject_words, terms, schemes, seen = [], [], [], set()
    for subject in filter(None, map(subject_of, record.headings)):
        subject_words.append(subject.words)
        terms.append(subject.terms)
        schemes.append(subject.schemes)
        if subject.identity in seen:
            roles.append(subject.roles_if_repeated)
        else:
            seen.add(subject.identity)
            roles.append(subject.roles)
            words.append(subject.words)

    field_texts = (
        _GAP.join([title, *other_titles]),
        _GAP.join(authors),
        _GAP.join(subject_words),
        _GAP.join(keywords + notes),
        " ".join(map(title_token, _whole_titles(record, title))),
        " ".join([lookup_key(number.text) for number in record.call_numbers]),
        " ".join(filter(None, map(isbn_key, record.isbns))),
        record.material,
        " ".join([joined(form.split()) for form in forms]),
        storable(record.language),
    )
    return Analysis(
        title,
        record.year,
        record.material,
        b"".join(roles),
        " ".join(words),
        "".join(terms),
        b"".join(schemes),
        field_texts,
        tuple(set(map(shelf_key, record.call_numbers))),
    )


def title_proper(title: str) -> str:
    """A title without its subtitle."""
    return title.partition(": ")[0].partition("= ")[0].partition(" / ")[0].rstrip()


def _keys(texts: tuple[str, ...]) -> list[str]:
    return list(filter(None, map(_recurring_key, texts))) if texts else []


def _whole_titles(record: Record, title_key: str) -> set[str]:
    """The title's keys with and without its subtitle and its opening article."""
    shorter = {title_proper(record.title)}
    if record.nonfiling:
        filed = record.title[record.nonfiling :]
        shorter |= {filed, title_proper(filed)}
    shorter.discard(record.title)
    return {title_key, *map(key, shorter)} - {""}
