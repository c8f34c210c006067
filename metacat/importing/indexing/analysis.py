"""Records reduced to words and keys. It needs no catalog, so worker processes do it.

The result is a few flat texts, which pass between processes far more cheaply than structures do.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

from metacat.catalog.conditions import GAP, joined, title_token
from metacat.catalog.storage.database import storable
from metacat.formats.outline import Outline, outline_of
from metacat.model import Record
from metacat.text.call_numbers import both_keys, isbn_key
from metacat.text.many_keys import BREAK, keys
from metacat.text.memo import remembered
from metacat.text.normalise import words

Columns = tuple[list[Any], ...]
"""A list for each field of `Analysis`."""


class Analysis(NamedTuple):
    """Up to `forms`, each is normalised words, with a gap between two titles, names or notes."""

    title: str
    other_titles: str
    authors: str
    keywords: str
    notes: str
    forms: str
    headings: str
    """As `heading_lines`."""
    year: int | None
    material: str
    language: str
    form_tokens: str
    title_tokens: str
    call_numbers: str
    isbns: str
    shelf_keys: tuple[str, ...]


def analyse(records: Mapping[int, Record]) -> dict[int, Analysis]:
    """Both are by record number."""
    columns = analysis_columns(list(map(outline_of, records.values())))
    return dict(zip(records, from_columns(columns), strict=True))


def from_columns(columns: Columns) -> Iterator[Analysis]:
    return map(Analysis._make, zip(*columns, strict=True))


def analysis_columns(records: Sequence[Outline]) -> Columns:
    """The more records at once, the less each costs."""
    titles = keys([record.title for record in records])
    forms = [_forms(record.forms) for record in records]
    numbers = [list(map(both_keys, record.call_numbers)) for record in records]
    return (
        titles,
        _keys_with_gaps([record.other_titles for record in records]),
        _keys_with_gaps([record.authors for record in records]),
        _keys_with_gaps([record.keywords for record in records]),
        _keys_with_gaps([_notes(record) for record in records]),
        [text for text, _ in forms],
        [record.headings for record in records],
        [record.year for record in records],
        [record.material for record in records],
        [storable(record.language) for record in records],
        [tokens for _, tokens in forms],
        _title_tokens(records, titles),
        [" ".join([to_look_up for to_look_up, _ in own]) for own in numbers],
        [" ".join(filter(None, map(isbn_key, r.isbns))) if r.isbns else "" for r in records],
        [tuple({on_shelf for _, on_shelf in own}) for own in numbers],
    )


def title_proper(title: str) -> str:
    """A title without its subtitle."""
    return title.partition(": ")[0].partition("= ")[0].partition(" / ")[0].rstrip()


def _keys_with_gaps(groups: Iterable[Iterable[str]]) -> list[str]:
    return keys(list(map(BREAK.join, groups)), GAP)


def _notes(record: Outline) -> Iterable[str]:
    return filter(None, (record.summary, record.contents))


@remembered
def _forms(forms: tuple[str, ...]) -> tuple[str, str]:
    """Their words, and a token for each."""
    spelled = list(filter(None, map(words, forms)))
    return " ".join(chain(*spelled)), " ".join(map(joined, spelled))


def _title_tokens(records: Sequence[Outline], titles: list[str]) -> list[str]:
    """A title may be cited without its subtitle, its opening article, or both."""
    whole = [record.title for record in records]
    filed = [record.title[record.nonfiling :] if record.nonfiling else "" for record in records]
    shorter = (filed, _if_subtitled(whole), _if_subtitled(filed))
    return [
        " ".join(map(title_token, set(filter(None, ways))))
        for ways in zip(titles, *map(keys, shorter), strict=True)
    ]


def _if_subtitled(titles: list[str]) -> list[str]:
    """The `title_proper` of each, and nothing where that is all there is."""
    return [
        proper if title and (proper := title_proper(title)) != title else "" for title in titles
    ]
