"""Records reduced to words and keys. It needs no catalog, so worker processes do it.

The result is a few flat texts, which pass between processes far more cheaply than structures do.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

from metacat.catalog.conditions import GAP, joined, title_token
from metacat.catalog.database import storable
from metacat.catalog.model import Record
from metacat.catalog.outline import Outline, outline_of
from metacat.text.call_numbers import isbn_key, lookup_key, shelf_key
from metacat.text.memo import remembered
from metacat.text.normalise import keys, words

Columns = tuple[list[Any], ...]
"""A list for each field of `Analysis`."""

_GAP = f" {GAP} "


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
    numbers = [record.call_numbers for record in records]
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
        list(map(_title_tokens, titles, _grouped_keys(list(map(_shorter_titles, records))))),
        [" ".join([lookup_key(number.text) for number in own]) for own in numbers],
        [" ".join(filter(None, map(isbn_key, r.isbns))) if r.isbns else "" for r in records],
        [tuple(set(map(shelf_key, own))) for own in numbers],
    )


def title_proper(title: str) -> str:
    """A title without its subtitle."""
    return title.partition(": ")[0].partition("= ")[0].partition(" / ")[0].rstrip()


def _grouped_keys(groups: Sequence[Sequence[str]]) -> list[Iterable[str]]:
    """For each group of texts, the keys of those that have words."""
    found = iter(keys(list(chain.from_iterable(groups))))
    return [group and list(filter(None, islice(found, len(group)))) for group in groups]


def _keys_with_gaps(groups: Sequence[Sequence[str]]) -> list[str]:
    return list(map(_GAP.join, _grouped_keys(groups)))


def _notes(record: Outline) -> tuple[str, ...]:
    return (record.summary, record.contents) if record.summary or record.contents else ()


@remembered
def _forms(forms: tuple[str, ...]) -> tuple[str, str]:
    """Their words, and a token for each."""
    spelled = list(filter(None, map(words, forms)))
    return " ".join(chain(*spelled)), " ".join(map(joined, spelled))


def _shorter_titles(record: Outline) -> list[str]:
    """The title without its subtitle, its opening article, or both."""
    shorter = {title_proper(record.title)}
    if record.nonfiling:
        filed = record.title[record.nonfiling :]
        shorter |= {filed, title_proper(filed)}
    return [title for title in shorter if title != record.title]


def _title_tokens(whole: str, shorter: Iterable[str]) -> str:
    return " ".join(map(title_token, {whole, *shorter} - {""}))
