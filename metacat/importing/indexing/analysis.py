"""Records reduced to words and keys. It needs no catalog, so worker processes do it.

The result is a few flat texts, which pass between processes far more cheaply than structures do.
"""

import re
from itertools import chain
from typing import NamedTuple

from metacat.catalog.conditions import GAP, ONLINE, joined, life_token, place_token, title_token
from metacat.catalog.storage.database import storable
from metacat.formats.text_fields import read_name
from metacat.model import Copy, Name, Record
from metacat.text.call_numbers import both_keys
from metacat.text.headings import Heading
from metacat.text.identifiers import isbn_key
from metacat.text.memo import remembered
from metacat.text.normalise import key, words
from metacat.text.titles import title_proper

END_OF_PART, END_OF_VALUE = "\x1e", "\x1f"
"""They lay out the headings of an `Analysis`. No reader leaves either in a heading."""

_WITH_GAP = f" {GAP} "
_YEAR = re.compile("[0-9]{3,4}")

Standing = tuple[str, str, str, str]
"""The code and the name of a copy's library, then those of its location."""


class Analysis(NamedTuple):
    """Up to `forms`, each is normalised words, with a gap between two titles, names or notes."""

    title: str
    other_titles: str
    authors: str
    credits: str
    keywords: str
    notes: str
    forms: str
    headings: str
    """A line for each part of each heading."""
    year: int | None
    run: tuple[int, int] | None
    material: str
    languages: str
    form_tokens: str
    title_tokens: str
    life_tokens: str
    call_numbers: str
    identifiers: str
    shelf_keys: tuple[str, ...]
    place_tokens: str
    standings: tuple[Standing, ...]


def analyse(record: Record) -> Analysis:
    title = key(record.title)
    form_words, form_tokens = _forms(record.forms)
    authors, credits, life_tokens = _names(record)
    other_titles = chain(record.other_titles, [other.title for other in record.related_titles])
    call_numbers, shelf_keys = _call_numbers(record)
    standings, place_tokens = _places(record)
    return Analysis(
        title,
        _WITH_GAP.join(dict.fromkeys(map(_recurring_key, other_titles))),
        authors,
        credits,
        _WITH_GAP.join(map(_recurring_key, record.keywords)),
        _WITH_GAP.join(map(key, filter(None, (record.summary, record.contents)))),
        form_words,
        _flattened(record.headings),
        record.year,
        record.run and (record.run.first, record.run.last),
        record.material,
        storable(" ".join(record.languages)),
        form_tokens,
        _title_tokens(record, title),
        life_tokens,
        call_numbers,
        _identifiers(record),
        shelf_keys,
        place_tokens,
        standings,
    )


_recurring_key = remembered(key)


def _names(record: Record) -> tuple[str, str, str]:
    """The makers of the record and of the works in it, the other credits, and the makers' dates."""
    makers: dict[str, None] = {}
    credits, lives = [key(record.responsibility)] if record.responsibility else [], ""
    named = [*map(_name, record.names)]
    named += [
        _creator(other.creator, other.relation) for other in record.related_titles if other.creator
    ]
    for spelled, life_tokens, is_maker in named:
        if is_maker:
            makers[spelled] = None
            lives += life_tokens
        else:
            credits.append(spelled)
    return _WITH_GAP.join(makers), _WITH_GAP.join(credits), lives


@remembered
def _name(name: Name) -> tuple[str, str, bool]:
    """Its words in both scripts, its life tokens, each after a space, and whether it is a maker."""
    spelled, life_tokens = key(name.text), ""
    if name.original:
        spelled += _WITH_GAP + key(name.original)
    if name.dates:
        surname, years = words(name.text.partition(",")[0]), _YEAR.findall(name.dates)
        life_tokens = "".join([f" {life_token(word, year)}" for word in surname for year in years])
    return spelled, life_tokens, name.is_responsible


def _creator(label: str, relation: str) -> tuple[str, str, bool]:
    spelled, life_tokens, _ = _name(read_name(label))
    return spelled, life_tokens, relation == "contains"


def _call_numbers(record: Record) -> tuple[str, tuple[str, ...]]:
    """To look up, with and without a prefix such as `Folio`; and to find on the shelf."""
    sought, on_shelf = [], set()
    for number in record.call_numbers:
        to_look_up, place = both_keys(number)
        if number.prefix:
            sought.append(to_look_up)
            to_look_up, place = both_keys(number.unprefixed)
        sought.append(to_look_up)
        on_shelf.add(place)
    return " ".join(sought), tuple(on_shelf)


def _identifiers(record: Record) -> str:
    own = [each.token for each in record.identifiers if not each.kind.startswith("host")]
    return storable(" ".join(filter(None, chain(map(isbn_key, record.isbns), own))))


def _places(record: Record) -> tuple[tuple[Standing, ...], str]:
    online = ONLINE if len(record.links) > len(record.related_links) else ""
    if not record.copies:
        return (), online
    standings = tuple(dict.fromkeys(map(_standing, record.copies)))
    return standings, " ".join([*map(_place_tokens, standings), online])


def _standing(copy: Copy) -> Standing:
    library, location = storable(copy.library), storable(copy.location)
    codes = storable(copy.library_code) or library, storable(copy.location_code) or location
    return codes[0], library, codes[1], location


@remembered
def _place_tokens(standing: Standing) -> str:
    library, _, location, _ = standing
    return f"{place_token(library)} {location and place_token(library, location)}"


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
