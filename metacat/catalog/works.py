"""Which records are editions or formats of one work.

Hiding a different book is worse than listing one twice, so in doubt two records are two works.
"""

import re

from metacat.model import Name, Record
from metacat.text.normalise import key, words

_EDITION = re.compile(r"\b(?:\d+(?:st|nd|rd|th|d)|second|third|revised|rev|new) (?:edition|ed)\b")
_VOLUME = re.compile(r"\b(?:v|vols?|volume|pt|part|bd|band|t|tome|no)[. ] ?(\d+|[ivx]+)\b", re.I)
_YEAR = re.compile(r"\d{3,4}")
# One author may have many different books that are called nothing but this.
_COLLECTIVE = frozenset((
    "and", "collected", "complete", "correspondence", "essays", "letters", "new", "of", "papers",
    "plays", "poems", "poetry", "selected", "selections", "sermons", "short", "songs", "speeches",
    "stories", "tales", "the", "works", "writings",
))  # fmt: skip


def work_key(record: Record) -> tuple[str, str]:
    """The whole title and the first author's surname. Editions share it, but so may others."""
    title = " ".join(_EDITION.sub("", key(record.title[record.nonfiling :])).split())
    surname = words(record.authors[0])[:1] if record.authors else []
    return title or record.id, "".join(surname)


def same_work(one: Record, other: Record) -> bool:
    return (
        work_key(one) == work_key(other)
        and _same_creator(one, other)
        and not _are_different_parts(one, other)
        and (_title_settles_it(one) or _are_of_one_time(one, other) or _is_revision(one, other))
    )


def _creator(record: Record) -> Name | None:
    return next((name for name in record.names if name.is_responsible), None)


def _same_creator(one: Record, other: Record) -> bool:
    first, second = _creator(one), _creator(other)
    if first and second:
        (name, born), (other_name, other_born) = _identity(first), _identity(second)
        return name == other_name and (born == other_born or not (born and other_born))
    if one.responsibility or other.responsibility:
        return key(one.responsibility) == key(other.responsibility)
    return bool(one.publisher) and key(one.publisher) == key(other.publisher)


def _identity(name: Name) -> tuple[str, list[str]]:
    """A date of death may have been added to only one record."""
    return key(name.text), _YEAR.findall(name.dates)[:1]


def _are_different_parts(one: Record, other: Record) -> bool:
    numbers = {key(series.title): _digits(series.number) for series in one.series}
    facts = [(numbers.get(key(series.title)), _digits(series.number)) for series in other.series]
    if any(own and others and own != others for own, others in facts):
        return True
    return _part(one) != _part(other)


def _digits(text: str) -> list[str]:
    return [number.lstrip("0") for number in re.findall(r"\d+", text)]


def _part(record: Record) -> object:
    """What it says of being one volume of several, or one article among others."""
    stated = f"{record.edition} {record.call_number}".lower()
    return _VOLUME.findall(stated), record.volume, record.issue, record.pages


def _title_settles_it(record: Record) -> bool:
    """Not so for a body's report, which comes out every year, nor for a poet's `Poems`."""
    creator = _creator(record)
    if not creator or creator.kind in ("organization", "event"):
        return False
    is_person = bool(creator.kind) or "," in creator.text or len(creator.text.split()) < 4
    return is_person and not _COLLECTIVE.issuperset(words(record.title))


def _are_of_one_time(one: Record, other: Record) -> bool:
    if one.run and other.run:
        return one.run.first < other.run.last and other.run.first < one.run.last
    return one.year == other.year


def _is_revision(one: Record, other: Record) -> bool:
    """`2019 edition` is more often the next volume of a yearbook."""
    editions = f"{one.edition} {other.edition}"
    has_edition = editions.strip() or any(_EDITION.search(key(r.title)) for r in (one, other))
    return bool(has_edition) and not _YEAR.search(editions)
