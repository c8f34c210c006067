"""The tantivy schema, and conditions as tantivy queries."""

import re
from collections.abc import Iterable
from functools import cache

from tantivy import FieldType, Occur, Query, Schema, SchemaBuilder

from metacat.catalog import conditions as c

FOLDER = "postings"
RANKED_FIELDS = (c.Field.FAMILY, c.Field.UNDER)

_NUMBER_BITS = 40
_LAST_YEAR = 9999
_FEW_TOKENS = 16
"""A set of terms reads all their postings, while a union of a few can skip most."""


@cache
def schema() -> Schema:
    builder = SchemaBuilder()
    builder.add_unsigned_field("number", indexed=True)
    builder.add_unsigned_field("first_year", fast=True)
    builder.add_unsigned_field("last_year", fast=True)
    builder.add_unsigned_field("age", fast=True)
    for field in c.Field:
        builder.add_text_field(field, tokenizer_name="whitespace", index_option=_detail(field))
    return builder.build()


def age(year: int | None, number: int) -> int:
    """Sorts newest first, and then in the order of import."""
    return max(_LAST_YEAR - (year or 0), 0) << _NUMBER_BITS | number


def number_in(record_age: int) -> int:
    return record_age & (1 << _NUMBER_BITS) - 1


def ranking(clues: Iterable[c.Clue], within: c.Condition) -> Query:
    any_clue = _combined(
        Occur.Should,
        (Query.boost_query(_term(field, token), weight) for field, token, weight in clues),
    )
    if within == c.EVERYTHING:
        return any_clue
    return _combined(Occur.Must, (any_clue, Query.const_score_query(matching(within), 0)))


def matching(condition: c.Condition) -> Query:
    match condition:
        case c.Has(field, (token,)) | c.Phrase(field, (token,)):
            return _term(field, token)
        case c.Has(field, tokens):
            return _any_term(field, tokens)
        case c.Phrase(field, words):
            return Query.phrase_query(schema(), field, list(words))
        case c.Prefix(field, start):
            literal = re.sub(r"\W", lambda sign: f"\\x{{{ord(sign[0]):x}}}", start)
            return Query.regex_query(schema(), field, f"{literal}.*")
        case c.Years(first, last):
            return _years(max(first or 1, 1), _LAST_YEAR if last is None else last)
        case c.Numbers(numbers):
            return Query.term_set_query(schema(), "number", list(numbers))
        case c.Or(parts):
            return _combined(Occur.Should, map(matching, parts))
        case c.And(parts):
            return _conjunction(parts)
        case c.Not():
            return _conjunction((condition,))


def _any_term(field: c.Field, tokens: tuple[str, ...]) -> Query:
    if len(tokens) <= _FEW_TOKENS:
        return _combined(Occur.Should, (_term(field, token) for token in tokens))
    return Query.term_set_query(schema(), field, list(tokens))


def _years(first: int, last: int) -> Query:
    if first > min(last, _LAST_YEAR):
        return Query.empty_query()
    has_begun = Query.range_query(schema(), "first_year", FieldType.Unsigned, 1, last)
    goes_on = Query.range_query(schema(), "last_year", FieldType.Unsigned, first, _LAST_YEAR)
    return _combined(Occur.Must, (has_begun, goes_on))


def _conjunction(parts: tuple[c.Condition, ...]) -> Query:
    required = [matching(part) for part in parts if not isinstance(part, c.Not)]
    clauses = [(Occur.Must, query) for query in required or [Query.all_query()]]
    clauses += [(Occur.MustNot, matching(part.part)) for part in parts if isinstance(part, c.Not)]
    return Query.boolean_query(clauses)


def _combined(occur: Occur, queries: Iterable[Query]) -> Query:
    return Query.boolean_query([(occur, query) for query in queries])


def _term(field: c.Field, token: str) -> Query:
    return Query.term_query(schema(), field, token, "freq" if field in RANKED_FIELDS else "basic")


def _detail(field: c.Field) -> str:
    if field in c.WORD_FIELDS:
        return "position"
    return "freq" if field in RANKED_FIELDS else "basic"
