"""The limits that a searcher can put on a result."""

import re

from metacat.blackboard.findings import Filter
from metacat.catalog.conditions import Field, Years, all_of, has
from metacat.catalog.profiles import MATERIALS
from metacat.control.workspace import Workspace
from metacat.errors import QueryError
from metacat.text.languages import language_code
from metacat.text.normalise import words

_YEARS = re.compile(r"(?:from|since|after)? ?(\d{4})? ?(-|–|to|until|before)? ?(\d{4})?")


def parse_years(text: str) -> tuple[int | None, int | None]:
    """1973-1989, 1990-, -1900, 2001, or the same in words."""
    text = text.strip().lower()
    match = _YEARS.fullmatch(text)
    if not match or not (match[1] or match[3]):
        raise QueryError(f"“{text}” is not a range of years. Type it as 1973-1989, 2010- or -1900.")
    first, last = (int(year) if year else None for year in (match[1], match[3]))
    if text.isdigit():
        return first, first
    return (last, first) if first and last and first > last else (first, last)


def limit_for(kind: str, value: str, work: Workspace) -> Filter:
    """With no kind, the value's own look decides: years, a material, or else words."""
    if kind == "heading":
        term = work.term(value)
        return Filter(term.label, term.under)
    if kind == "years" or (not kind and re.fullmatch(r"[\d -]{4,}", value)):
        return Filter(f"published {value}", Years(*parse_years(value)))
    material = value.lower().removesuffix("s")
    if kind == "material" or (not kind and material in MATERIALS):
        return Filter(f"type {value}", has(Field.MATERIAL, value if kind else material))
    if kind == "language":
        return Filter(f"in {value}", has(Field.LANGUAGE, language_code(value) or value))
    if not (typed := words(value)):
        raise QueryError(f"“{value}” has no searchable words.")
    each_word = (has(Field.SUBJECT, *work.desk.suffixer.variants(word)) for word in typed)
    return Filter(f"headings with {value}", all_of(each_word))
