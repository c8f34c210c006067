"""Records reduced to words and keys. It needs no catalog, so worker processes do it.

The result is a few flat texts, which pass between processes far more cheaply than structures do.
"""

from itertools import chain
from typing import NamedTuple

from metacat.catalog.conditions import GAP, joined, title_token
from metacat.catalog.storage.database import storable
from metacat.model import Record
from metacat.text.call_numbers import both_keys, isbn_key
from metacat.text.headings import Heading
from metacat.text.memo import remembered
from metacat.text.normalise import key, words

END_OF_PART, END_OF_VALUE = "\x1e", "\x1f"
"""They lay out the headings of an `Analysis`. No reader leaves either in a heading."""

_WITH_GAP = f" {GAP} "


class Analysis(NamedTuple):
    """Up to `forms`, each is normalised words, with a gap between two titles, names or notes."""

    title: str
    other_titles: str
    authors: str
    keywords: str
    notes: str
    forms: str
    headings: str
    """A line for each part of each heading."""
    year: int | None
    material: str
    language: str
    form_tokens: str
    title_tokens: str
    call_numbers: str
    isbns: str
    shelf_keys: tuple[str, ...]


def analyse(record: Record) -> Analysis:
    title = key(record.title)
    form_words, form_tokens = _forms(record.forms)
    numbers = list(map(both_keys, record.call_numbers))
    return Analysis(
        title,
        _WITH_GAP.join(map(_recurring_key, record.other_titles)),
        _WITH_GAP.join(map(_recurring_key, record.authors)),
        _WITH_GAP.join(map(_recurring_key, record.keywords)),
        _WITH_GAP.join(map(key, filter(None, (record.summary, record.contents)))),
        form_words,
        _flattened(record.headings),
        record.year,
        record.material,
        storable(record.language),
        form_tokens,
        _title_tokens(record, title),
        " ".join([to_look_up for to_look_up, _ in numbers]),
        " ".join(filter(None, map(isbn_key, record.isbns))),
        tuple({on_shelf for _, on_shelf in numbers}),
    )


def title_proper(title: str) -> str:
    """A title without its subtitle."""
    return title.partition(": ")[0].partition("= ")[0].partition(" / ")[0].rstrip()


_recurring_key = remembered(key)


def _flattened(headings: tuple[Heading, ...]) -> str:
    """A line for each main heading, and one for each subdivision. `headings.py` reads them.

    Sending `Heading`s to the writing process instead makes an import 10% dearer.
    """
    lines = []
    for main, subdivisions, scheme, kind, uri, is_major in headings:
        lines.append(END_OF_VALUE.join(("major" if is_major else "minor", kind, scheme, uri, main)))
        for label, kind in subdivisions:
            lines.append(f"{END_OF_VALUE}{kind}{END_OF_VALUE}{label}")
    return END_OF_PART.join(lines)


@remembered
def _forms(forms: tuple[str, ...]) -> tuple[str, str]:
    """Their words, and a token for each."""
    spelled = list(filter(None, map(words, forms)))
    return " ".join(chain(*spelled)), " ".join(map(joined, spelled))


def _title_tokens(record: Record, title_key: str) -> str:
    """A title may be cited without its subtitle, its opening article, or both."""
    whole, keys = record.title, [title_key]
    if (proper := title_proper(whole)) != whole:
        keys.append(key(proper))
    if record.nonfiling:
        keys += [key(text[record.nonfiling :]) for text in {whole, proper}]
    return " ".join(map(title_token, filter(None, keys)))
