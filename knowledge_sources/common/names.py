"""Compares typed words with the names of a record's authors."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from knowledge_sources.common.lookups import in_title_or_subject, terms_in_use
from metacat.blackboard import Desk
from metacat.catalog.conditions import Field, Not, Phrase, all_of, any_of, has
from metacat.text.normalise import words

_YEAR = re.compile(r"1[4-9]\d\d|20\d\d")
_DATES_AND_ROLES = re.compile(r",?\s*(?:\[.*|(?:\b[a-z]+\.? )?\d.*)")


class AuthorName(NamedTuple):
    label: str
    surname: tuple[str, ...]
    """All the words of a name that is not inverted."""
    others: tuple[str, ...]
    is_person: bool

    @classmethod
    def of(cls, text: str) -> "AuthorName":
        surname, comma, rest = text.partition(",")
        filed_under = tuple(words(surname))
        is_person = len(filed_under) == 1 or bool(
            comma and ". " not in surname and len(filed_under) < 4
        )
        if not is_person:  # an organisation goes by its last unit
            return cls(text, tuple(words(text.rpartition(". ")[2])), tuple(words(text)), False)
        return cls(_DATES_AND_ROLES.sub("", text) or text, filed_under, tuple(words(rest)), True)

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
