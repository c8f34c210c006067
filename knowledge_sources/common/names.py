"""Compares typed words with the names of a record's authors."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from knowledge_sources.common.lookups import in_title_or_subject, terms_in_use, terms_of
from metacat.blackboard import Desk
from metacat.catalog.conditions import (
    Condition,
    Field,
    Not,
    Phrase,
    Prefix,
    all_of,
    any_of,
    has,
    life_token,
)
from metacat.formats.text_fields import read_name
from metacat.model import Name, Record
from metacat.text.normalise import words

_YEAR = re.compile(r"1[4-9]\d\d|20\d\d")
_NAMED = ("person", "organization", "event")
_DATES_AND_ROLES = re.compile(r",?\s*(?:\[.*|(?:\b[a-z]+\.? )?\d.*)")


class AuthorName(NamedTuple):
    label: str
    surname: tuple[str, ...]
    """All the words of a name that is not inverted."""
    others: tuple[str, ...]
    is_person: bool
    dates: str = ""

    @property
    def years(self) -> tuple[str, ...]:
        """Of a person's life."""
        return tuple(filter(is_life_year, self.others)) if self.is_person else ()

    @property
    def dated_label(self) -> str:
        return f"{self.label}, {self.dates}" if self.dates else self.label

    @classmethod
    def of(cls, text: str) -> "AuthorName":
        surname, comma, rest = text.partition(",")
        filed_under = tuple(words(surname))
        is_person = len(filed_under) == 1 or bool(
            comma and ". " not in surname and len(filed_under) < 4
        )
        if not is_person:  # an organisation goes by its last unit
            return cls(text, tuple(words(text.rpartition(". ")[2])), tuple(words(text)), False)
        label = _DATES_AND_ROLES.sub("", text) or text
        return cls(label, filed_under, tuple(words(rest)), True, text[len(label) :].strip(", "))

    def is_named_by(self, typed: Collection[str]) -> bool:
        """Of a surname such as DE QUINCEY, the longest word will do."""
        needed = [max(self.surname, key=len)] if self.is_person else self.surname
        return bool(needed) and all(word in typed for word in needed)

    def goes_by(self, typed: Collection[str]) -> bool:
        """Whether the first given name is among the words, or its initial is."""
        return any(name in typed or name[0] in typed for name in self.others[:1])

    def accounts_for(self, word: str) -> bool:
        """As a word of the name, or as its initials."""
        initials = "".join(other[0] for other in self.others if other.isalpha())
        return word in (*self.surname, *self.others) or (len(word) <= 3 and word in initials)


def makers(record: Record) -> Iterator[AuthorName]:
    """Its authors with their dates, in either script, and then those of the works in it."""
    own = [name for name in record.names if name.is_responsible]
    texts = [name.label for name in own] + [name.original for name in own]
    texts += [work.creator for work in record.titles_related_as("contains")]
    return map(AuthorName.of, filter(None, texts))


def authorised_names(typed: Sequence[str], desk: Desk) -> list[Name]:
    """The names that a name authority gives in place of this variant, with or without its dates."""
    name = [word for word in typed if not is_life_year(word)]
    entries = desk.thesaurus.entries(typed) or desk.thesaurus.entries(name)
    terms = terms_of((entry for entry in entries if entry.kind != "official"), desk)
    found = [read_name(t.label) for t in terms if t.kind in _NAMED and not t.is_subdivided]
    dated = [each for each in found if set(words(each.dates)).intersection(typed)]
    return list(dict.fromkeys(dated or found))


def lived_in(name: Collection[str], years: Iterable[str]) -> Condition:
    """Records by someone with one of these words as a surname, and these years among the dates."""
    return all_of(has(Field.AUTHOR, *(life_token(word, year) for word in name)) for year in years)


def gives_no_dates(name: Iterable[str]) -> Condition:
    return Not(any_of(Prefix(Field.AUTHOR, life_token(word)) for word in name))


def is_life_year(word: str) -> bool:
    return word.isdecimal() and len(word) in (3, 4)


def is_mostly_a_name(author: AuthorName, desk: Desk) -> bool:
    """LONDON and GREEN are authors, but more often a place and a colour."""
    surname, count = max(author.surname, key=len), desk.catalog.store.count
    if any(term.kind == "place" for term in terms_in_use((surname,), desk)[:1]):
        return False
    by = has(Field.AUTHOR, surname)
    about = Phrase(Field.SUBJECT, (*author.surname, *author.others[:1]))
    as_a_word = all_of([in_title_or_subject(surname, desk), Not(by), Not(about)])
    return count(as_a_word) <= count(any_of([by, about])) / 2


def years_in(typed: Sequence[str]) -> list[str]:
    return [word for word in typed if _YEAR.fullmatch(word)]
