"""Tokens as the engine's keywords, which hold only ASCII letters, digits and the underscore.

No text can become syntax, because none reaches the engine unspelled. A keyword's first letter
names its field, which also gives each field its own word frequencies.
"""

import re
from collections.abc import Iterator
from hashlib import blake2b
from string import ascii_lowercase, ascii_uppercase

from metacat.catalog.conditions import Field
from metacat.catalog.storage.store import FIELDS, Posting

ALPHABET = "0..9, a..z, A..Z, _"
EVERY_RECORD = "zall"
NO_RECORD = "znone"
LAST_YEAR = 9999
BEGINS, ENDS = "y", "w"
"""The letters of the keywords for a record's first and last year."""

_LETTERS = dict(zip(Field, ascii_lowercase, strict=False))
_OUTSIDE_ALPHABET = re.compile(r"[^a-z0-9_]+")
_HEX_AS_CAPITALS = str.maketrans("0123456789abcdef", ascii_uppercase[:16])
_YEAR_SPANS = (1000, 100, 10, 1)

# The engine cuts a keyword at 42 characters: a letter, 16 for a hash, a piece and a wildcard.
_PIECE = 24
_NEEDS_SPELLING = re.compile(rf"[^a-z0-9_ \n]|\w{{{_PIECE}}}")


def chain(field: Field, token: str) -> list[str]:
    """The keywords for a token: one, unless it is long.

    Each later one carries a hash of all that comes before it. So the last stands for the whole
    token, and with a wildcard for every token that starts that way.
    """
    letter, spelled = _LETTERS[field], _OUTSIDE_ALPHABET.sub(_as_capitals, token)
    keywords = [letter + spelled[:_PIECE]]
    before = blake2b(digest_size=8)
    for start in range(_PIECE, len(spelled) + 1, _PIECE):
        before.update(spelled[start - _PIECE : start].encode())
        keywords.append(letter.upper() + before.hexdigest() + spelled[start : start + _PIECE])
    return keywords


def keyword(field: Field, token: str) -> str:
    return chain(field, token)[-1]


def number_keyword(number: int) -> str:
    return f"x{number}"


def year_keywords(letter: str, first: int, last: int) -> Iterator[str]:
    """The fewest millennia, centuries, decades and years that make up a range."""
    while first <= last:
        span = next(s for s in _YEAR_SPANS if first % s == 0 and first + s - 1 <= last)
        yield _span_keyword(letter, first, span)
        first += span


def document(posting: Posting) -> str:
    """Everything that a condition can ask of a record, so that any nesting is one text query."""
    keywords = [EVERY_RECORD, number_keyword(posting.number)]
    for letter, year in zip((BEGINS, ENDS), posting.years, strict=True):
        keywords += [_span_keyword(letter, year, span) for span in _YEAR_SPANS if year]
    for field, text in zip(FIELDS, posting.texts, strict=True):
        if _NEEDS_SPELLING.search(text):
            keywords += [link for token in text.split() for link in chain(field, token)]
        elif tokens := text.split():
            letter = _LETTERS[field]
            keywords.append(letter + f" {letter}".join(tokens))
    return " ".join(keywords)


def _span_keyword(letter: str, year: int, span: int) -> str:
    return f"{letter}{year // span}_{span}"


def _as_capitals(found: re.Match[str]) -> str:
    return found[0].encode(errors="surrogatepass").hex().translate(_HEX_AS_CAPITALS)
