"""The records that one term of a query stands for, in every field but `subject`."""

import re

from knowledge_sources.common.expert.tree import IDENTIFIER_FIELDS, Atom, MistakeError
from metacat.catalog import conditions as c
from metacat.catalog.snapshot import Snapshot
from metacat.catalog.tokens import MATERIALS
from metacat.text.call_numbers import lookup_key
from metacat.text.identifiers import find_identifiers
from metacat.text.languages import language_code
from metacat.text.normalise import words

_WORD_FIELDS = {
    "": c.WORD_FIELDS,
    "word": (c.Field.SUBJECT,),
    "title": (c.Field.TITLE,),
    "author": (c.Field.AUTHOR,),
}
_YEAR = "([0-9]{1,4})"
_BRACKETED = re.compile(rf"([\[{{]) *(?:{_YEAR}|\*)? *TO *(?:{_YEAR}|\*)? *([]}}])", re.IGNORECASE)
_DASHED = re.compile(rf"{_YEAR}?[-–]{_YEAR}?")
_COMPARED = re.compile(rf"([<>])(=?){_YEAR}")
_ONE_OR_TRUNCATED = re.compile(r"[0-9]{1,4}|[0-9]{1,3}\*")


def condition_for(atom: Atom, catalog: Snapshot) -> c.Condition:
    if atom.field == "year":
        return _years(atom)
    typed = searchable_words(atom)
    if atom.field == "call":
        key = lookup_key(atom.text.rstrip("*"))
        return c.Prefix(c.Field.CALL_NUMBER, key.removesuffix(".") if atom.is_truncated else key)
    if atom.field in _WORD_FIELDS:
        return c.any_of(_in_words(field, typed, atom) for field in _WORD_FIELDS[atom.field])
    if atom.is_truncated:
        raise MistakeError(atom.place, f"{atom.field}: cannot be truncated.")
    if atom.field in IDENTIFIER_FIELDS:
        return _identifier(atom)
    if atom.field in ("library", "location"):
        place = catalog.places.called(atom.text, atom.field)
        return place.condition if place else c.NOTHING
    return _type(c.joined(typed)) if atom.field == "type" else _language(atom)


def searchable_words(atom: Atom) -> list[str]:
    if typed := words(atom.text):
        return typed
    raise MistakeError(atom.place, "there are no searchable words in this term.")


def _identifier(atom: Atom) -> c.Condition:
    found = find_identifiers(f"{atom.field} {atom.text}")
    if not found.is_whole_text:
        raise MistakeError(atom.place, f"this is no {atom.field.upper()}.")
    return c.has(c.Field.IDENTIFIER, *found.tokens)


def _in_words(field: c.Field, typed: list[str], atom: Atom) -> c.Condition:
    if atom.is_truncated:
        if len(typed) > 1:
            raise MistakeError(atom.place, "only a single word can be truncated, not a phrase.")
        return c.Prefix(field, typed[0])
    if len(typed) == 1:
        return c.has(field, *typed)
    # A name is filed surname first, however it is typed.
    cuts = range(len(typed)) if field is c.Field.AUTHOR else [0]
    return c.any_of(c.Phrase(field, (*typed[cut:], *typed[:cut])) for cut in cuts)


def _type(name: str) -> c.Condition:
    material = name if name in MATERIALS else name.removesuffix("s")
    return c.any_of([c.has(c.Field.MATERIAL, material), c.has(c.Field.FORM, name)])


def _language(atom: Atom) -> c.Condition:
    if code := language_code(atom.text):
        return c.has(c.Field.LANGUAGE, code)
    cause = f"I know no language “{atom.text}”. Give its English name or its MARC code."
    raise MistakeError(atom.place, cause)


def _years(atom: Atom) -> c.Years:
    text = atom.text
    if _ONE_OR_TRUNCATED.fullmatch(text):
        digits, width = text.rstrip("*"), 4 * atom.is_truncated
        return c.Years(int(digits.ljust(width, "0")), int(digits.ljust(width, "9")))
    if found := _COMPARED.fullmatch(text):
        year, step = int(found[3]), not found[2]
        return c.Years(year + step, None) if found[1] == ">" else c.Years(None, year - step)
    if found := _BRACKETED.fullmatch(text):
        opening, first, last, closing = found.groups()
    elif (found := _DASHED.fullmatch(text)) and any(found.groups()):
        opening, first, last, closing = "[", found[1], found[2], "]"
    else:
        raise MistakeError(atom.place, "give a year as 1990, 199*, >1990 or [1990 TO 2000].")
    if first and last and int(first) > int(last):
        raise MistakeError(atom.place, "this range runs backwards.")
    return c.Years(
        int(first) + (opening == "{") if first else None,
        int(last) - (closing == "}") if last else None,
    )
