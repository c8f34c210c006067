"""Reads the query as an author's name: alone, with a year, or with words of a title or topic."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import log

from knowledge_sources.common.lookups import has_hits, in_title_or_subject, terms_of
from knowledge_sources.common.names import (
    AuthorName,
    authorised_names,
    gives_no_dates,
    is_life_year,
    is_mostly_a_name,
    lived_in,
    makers,
)
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Reading
from metacat.blackboard.source import offering
from metacat.blackboard.wording import repaired
from metacat.catalog import conditions as c
from metacat.model import Record
from metacat.text.morphology import is_english
from metacat.text.normalise import words

_MOST_WORDS = 10
_LONGEST_BESIDE_A_TOPIC = 2
_SAMPLE, _MOST_READ = 10, 300
_ANY_WORK = ("book", "books", "works", "written", "writings", "novels", "everything")
_USUAL_SPELLING = 5
"""A name one slip from what was typed is meant if it is this many times as common."""
_MORE_ABOUT = 4
_MOST_AUTHORISED = 3
_WORKS_BY = "works by "
_UNLIKELY, _LIKELY, _SURE = 0.4, 0.75, 0.92


class NameReader:
    name = "name reader"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        return board.query.whole_text, board.query.repairs

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        typed = repaired(board.query.whole_text, board.query.repairs)
        best = None
        if 0 < len(typed) <= _MOST_WORDS:
            best = max(_readings(typed, desk), key=lambda reading: reading.strength, default=None)
            best = _with_authority(words(board.query.whole_text), best, desk)
        yield from offering(self.name, [best] if best else [], board)


def _readings(typed: list[str], desk: Desk) -> Iterator[Reading]:
    if "by" in typed[:-1]:
        cut = typed.index("by")
        topic = [w for w in typed[:cut] if w not in _ANY_WORK and w not in desk.stop_list]
        if reading := _reading(typed[cut + 1 :], topic, desk, is_stated=True):
            yield reading
            return
    whole = (_reading(name, [], desk) for name in _ways_to_name(typed, desk))
    if reading := next(filter(None, whole), None):
        yield reading
        return
    for length in range(min(_LONGEST_BESIDE_A_TOPIC, len(typed) - 1), 0, -1):
        for name, rest in ((typed[:length], typed[length:]), (typed[-length:], typed[:-length])):
            topic = [word for word in rest if word not in desk.stop_list]
            if topic and "about" not in rest and (reading := _reading(name, topic, desk)):
                yield reading


def _with_authority(typed: list[str], as_typed: Reading | None, desk: Desk) -> Reading | None:
    """If the words are a variant of a name: the works under that name, and any under the words."""
    if "by" in typed[:-1] and all(word in _ANY_WORK for word in typed[: typed.index("by")]):
        typed = typed[typed.index("by") + 1 :]
    names = authorised_names(typed, desk)[:_MOST_AUTHORISED]
    found = [*filter(None, (_reading(words(n.label), [], desk, is_exact=True) for n in names))]
    if not found:
        return as_typed
    if as_typed and as_typed.kind == "name":
        found.append(as_typed)
    fits = {number: fit for reading in reversed(found) for number, fit in reading.fits.items()}
    who = " or ".join(dict.fromkeys(reading.label.removeprefix(_WORKS_BY) for reading in found))
    condition = c.any_of(reading.condition for reading in found)
    strength = max(reading.strength for reading in found)
    if len(typed) == 1 and has_hits(typed[0], desk):  # it may mean something else as well
        strength = min(strength, _LIKELY)
    return Reading("name", _WORKS_BY + who, condition, strength, fits, f"it is by {who}")


def _ways_to_name(typed: list[str], desk: Desk) -> Iterator[list[str]]:
    """With the catalog's usual spelling of the last word, as typed, and as a subject is named."""
    *given, last = typed
    known = desk.catalog.lexicon.word(last)
    if len(last) > 6 and len(typed) < 4 and (not known or known.records < _SAMPLE):
        least = _USUAL_SPELLING * (known.records if known else 1)
        near = desk.catalog.lexicon.near_spellings(last, 1)
        yield from (
            [*given, other.text]
            for other in near
            if other.records >= least and not _is_author(last, desk)
        )
    yield typed
    for term in terms_of(desk.thesaurus.entries(typed), desk):
        if term.kind == "person" and not authorised_names(typed, desk):
            yield words(AuthorName.of(term.label).label)


def _is_author(word: str, desk: Desk) -> bool:
    return desk.catalog.store.count(c.has(c.Field.AUTHOR, word)) > 0


def _reading(
    typed: list[str], topic: list[str], desk: Desk, is_stated: bool = False, is_exact: bool = False
) -> Reading | None:
    """An exact name's years can only be those of its bearer."""
    store, years = desk.catalog.store, [*filter(is_life_year, typed)]
    name = [word for word in typed if word not in years]
    spelled_out = [word for word in name if len(word) > 2 or (len(word) == 2 and is_english(word))]
    if not (spelled_out := spelled_out or name):
        return None
    by = c.all_of(c.has(c.Field.AUTHOR, word) for word in spelled_out)
    condition = c.all_of([by, *(in_title_or_subject(word, desk) for word in topic)])
    clues = [c.Clue(c.Field.AUTHOR, word) for word in name]
    sample = desk.catalog.records(store.best(clues, condition, _SAMPLE)).values()
    if not (authors := [found[1] for r in sample if (found := _author_named(name, r))]):
        return None
    strength = _SURE if is_stated else _strength(name, topic, authors[0], desk)
    numbers = store.best(clues, condition, _MOST_READ if strength > _UNLIKELY else _SAMPLE)
    records = desk.catalog.records(numbers)
    if not (named := _named(name, years, records, is_exact)):
        return None
    fits = _fits(named, records)
    if len(numbers) == store.count(condition):
        condition = c.Numbers(tuple(fits))
    elif lives := [year for year in years if any(year in a.years for _, a in named.values())]:
        condition = c.all_of([condition, c.any_of([lived_in(name, lives), gives_no_dates(name)])])
    who = _who([author for _, author in named.values()], years)
    on = f" on “{' '.join(topic)}”" if topic else ""
    kind = "name and topic" if topic else "name"
    return Reading(kind, f"{_WORKS_BY}{who}{on}", condition, strength, fits, f"it is by {who}")


def _author_named(name: Sequence[str], record: Record) -> tuple[int, AuthorName] | None:
    """The first author whom all the words name, with their place among the record's authors."""
    for place, author in enumerate(makers(record)):
        if author.is_named_by(name) and all(map(author.accounts_for, name)):
            return place, author
    return None


def _strength(name: list[str], topic: list[str], author: AuthorName, desk: Desk) -> float:
    count = desk.catalog.store.count
    if not author.is_person:
        return _UNLIKELY if topic else _LIKELY
    if len(name) == 1 and not is_mostly_a_name(author, desk):
        return _UNLIKELY
    by = c.all_of(c.has(c.Field.AUTHOR, word) for word in author.surname)
    if topic:
        titled = c.all_of([by, *(c.has(c.Field.TITLE, word) for word in topic)])
        return _LIKELY if count(titled) else _UNLIKELY
    if len(name) > 1:
        return _SURE
    # Few who type NAPOLEON want what he wrote.
    about = count(c.all_of([c.has(c.Field.SUBJECT, *name), c.Not(by)]))
    return _SURE if about <= _MORE_ABOUT * count(by) else _UNLIKELY


def _named(
    name: list[str], years: list[str], records: dict[int, Record], is_exact: bool
) -> dict[int, tuple[int, AuthorName]]:
    """The records by the person meant. A year is one of that person's, or else of publication."""
    named = {n: found for n, record in records.items() if (found := _author_named(name, record))}
    shared = {n: len({*author.years} & {*years}) for n, (_, author) in named.items()}
    if any(shared.values()) or (is_exact and years):
        most = max([1, *shared.values()])
        named = {n: found for n, found in named.items() if shared[n] == most or not found[1].years}
    elif dated := {n for n in named if str(records[n].year) in years}:
        named = {n: found for n, found in named.items() if n in dated}
    # JOHN LOCKE is not Locke, William John, while there is a Locke, John.
    exact = {n for n, (_, author) in named.items() if author.goes_by(name)}
    return {n: found for n, found in named.items() if n in exact or not exact}


def _who(authors: list[AuthorName], years: list[str]) -> str:
    first = max(authors, key=lambda author: len({*author.years} & {*years}))
    if len({author.label for author in authors}) > 1:
        return f"anyone called {authors[0].label.partition(',')[0]}"
    if len({author.years[0] for author in authors if author.years}) > 1:
        return f"anyone called {first.label}"
    return first.dated_label if {*first.years} & {*years} else first.label


def _fits(named: dict[int, tuple[int, AuthorName]], records: dict[int, Record]) -> dict[int, float]:
    """First the chief author of that name, and their most reissued works, each as a whole."""
    titles = {n: words(records[n].title) for n in named}
    works = {n: tuple(title[:4]) for n, title in titles.items()}
    editions = Counter(works.values())
    # The shortest title stands for the work, or its parts and volumes would fill the screen.
    plainest = {works[n]: titles[n] for n in sorted(named, key=lambda n: -len(titles[n]))}
    namesakes = Counter((author.label, author.years[:1]) for _, author in named.values())
    fits = {}
    for number, (place, author) in named.items():
        is_about_them = author.surname[0] in works[number]
        reissues = editions[works[number]] if titles[number] == plainest[works[number]] else 1
        fits[number] = (
            0.4 * (place == 0)
            + 0.3 * namesakes[author.label, author.years[:1]] / max(namesakes.values())
            + 0.2 * log(reissues) / log(len(named) + 1)
            + 0.05 * (not is_about_them)
            + 0.05 / len(records[number].title.split() or " ")
        )
    return dict(sorted(fits.items(), key=lambda item: -item[1]))
