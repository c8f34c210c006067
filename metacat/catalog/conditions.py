"""Exact sets of records, as data. Each store translates these; no query is ever built from text."""

from binascii import b2a_base64
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from xxhash import xxh3_64_digest


class Field(StrEnum):
    """What the index holds for a record. Tokens never contain white space."""

    FAMILY = "family"
    """The `id_token` of every word's family, repeated for title and heading words."""
    TITLE = "title"
    AUTHOR = "author"
    """The words of the makers' names, then a `life_token` for each of their dates."""
    CREDITS = "credits"
    """The statement of responsibility, and the other names, such as a former owner's."""
    SUBJECT = "subject"
    """The words of the headings: Gull's unit terms."""
    NOTES = "notes"
    """The words of the summary, the contents and the uncontrolled terms."""
    HEADING = "heading"
    """A token for each term of UNDER: its id, WHOLE or SUBDIVIDED, and its `scheme_code`."""
    UNDER = "under"
    """The term ids of each heading and of every shorter heading it subdivides."""
    WHOLE_TITLE = "whole_title"
    """A `title_token` for each way to cite the title."""
    CALL_NUMBER = "call_number"
    IDENTIFIER = "identifier"
    """The `token` of each ISBN and other standard number."""
    ISBN = IDENTIFIER
    MATERIAL = "material"
    FORM = "form"
    LANGUAGE = "language"
    PLACE = "place"
    """ONLINE, and for each copy a `place_token` for its library and one for its location."""


WORD_FIELDS = (Field.TITLE, Field.AUTHOR, Field.SUBJECT, Field.NOTES, Field.CREDITS)
"""These hold normalised words in order, so they can be searched for phrases."""

GAP = "_"
"""Stands between two titles, names or headings, so that no phrase spans them."""

ONLINE = "online"
LIBRARY_MARK, LOCATION_MARK = "l", "s"
"""They open the two halves of a `place_token`. Neither is a digit of a hash."""

WHOLE, SUBDIVIDED = "w", "s"
"""Whether a record's heading ends with a term, or goes on. Neither is a digit of an id."""


@dataclass(frozen=True)
class Has:
    """Records with any of these tokens in the field."""

    field: Field
    tokens: tuple[str, ...]


@dataclass(frozen=True)
class Phrase:
    field: Field
    words: tuple[str, ...]


@dataclass(frozen=True)
class Prefix:
    field: Field
    start: str


@dataclass(frozen=True)
class Years:
    """Both ends count. Any year of a serial's run will do. A record with no year is in no range."""

    first: int | None = None
    last: int | None = None


@dataclass(frozen=True)
class Numbers:
    numbers: tuple[int, ...]


@dataclass(frozen=True)
class And:
    parts: tuple["Condition", ...]


@dataclass(frozen=True)
class Or:
    parts: tuple["Condition", ...]


@dataclass(frozen=True)
class Not:
    part: "Condition"


Condition = Has | Phrase | Prefix | Years | Numbers | And | Or | Not

EVERYTHING = And(())
NOTHING = Or(())


class Clue(NamedTuple):
    """A token that raises a record's rank without being required."""

    field: Field
    token: str
    weight: float = 1.0


def has(field: Field, *tokens: str | int) -> Has:
    return Has(field, tuple(t if isinstance(t, str) else id_token(t) for t in tokens))


def all_of(parts: Iterable[Condition]) -> Condition:
    needed = tuple(part for part in parts if part != EVERYTHING)
    return needed[0] if len(needed) == 1 else And(needed)


def any_of(parts: Iterable[Condition]) -> Condition:
    possible = tuple(part for part in parts if part != NOTHING)
    return possible[0] if len(possible) == 1 else Or(possible)


def id_token(number: int) -> str:
    return f"{number:x}"


def joined(words: Iterable[str]) -> str:
    """Several words as one token, for the FORM field."""
    return "_".join(words)[:120]


def title_token(title_key: str) -> str:
    """A hash, because the index pays for every character of a token that few records share."""
    return b2a_base64(xxh3_64_digest(title_key.encode())[:6], newline=False).decode()


def life_token(surname: str, year: str = "") -> str:
    """One word of a surname with a year of that person's dates. They all start as with no year."""
    return f"{surname}_{year}"


def place_token(library: str, location: str = "") -> str:
    """From their codes. A location's token starts with its library's."""
    codes = ((LIBRARY_MARK, library), (LOCATION_MARK, location))
    return "".join(mark + _short_hash(code) for mark, code in codes if code)


def whole_heading(term_id: int) -> Prefix:
    return Prefix(Field.HEADING, id_token(term_id) + WHOLE)


def scheme_tokens(scheme: str, term_id: int) -> list[str]:
    """A heading, whole or subdivided, as assigned from one scheme."""
    return [id_token(term_id) + mark + scheme_code(scheme) for mark in (WHOLE, SUBDIVIDED)]


@lru_cache(1_000)
def scheme_code(scheme: str) -> str:
    """Seven characters."""
    return _short_hash("_".join(scheme.split()))


def _short_hash(text: str) -> str:
    return xxh3_64_digest(text.encode(errors="replace")).hex()[:7]
