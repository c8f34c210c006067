"""Reads the query as an author's name: alone, with a year, or with words of a title or topic."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import log

from knowledge_sources.common.lookups import in_title_or_subject, terms_of
from knowledge_sources.common.names import AuthorName, is_mostly_a_name, years_in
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
_UNLIKELY, _LIKELY, _SURE = 0.4, 0.75, 0.92


class NameReader:
    name = "name reader"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        return board.query.whole_text, board.query.repairs

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        typed = repaired(board.query.whole_text, board.query.repairs)
        readings = _readings(typed, desk) if 0 < len(typed) <= _MOST_WORDS else iter(())
        best = max(readings, key=lambda reading: reading.strength, default=None)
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


def _ways_to_name(typed: list[str], desk: Desk) -> Iterator[list[str]]:
    """With the catalog's usual spelling of the last word, as typed, and by a name authority."""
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
        if term.kind == "person":
            yield words(AuthorName.of(term.label).label)


def _is_author(word: str, desk: Desk) -> bool:
    return desk.catalog.store.count(c.has(c.Field.AUTHOR, word)) > 0


def _reading(
    typed: list[str], topic: list[str], desk: Desk, is_stated: bool = False
) -> Reading | None:
    store, years = desk.catalog.store, years_in(typed)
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
    fits, labels = _fits(name, years, desk.catalog.records(numbers))
    if len(numbers) == store.count(condition):
        condition = c.Numbers(tuple(fits))
    who = labels[0] if len(labels) == 1 else f"anyone called {authors[0].label.partition(',')[0]}"
    on = f" on “{' '.join(topic)}”" if topic else ""
    kind = "name and topic" if topic else "name"
    return Reading(kind, f"works by {who}{on}", condition, strength, fits, f"it is by {who}")


def _author_named(name: Sequence[str], record: Record) -> tuple[int, AuthorName] | None:
    """The first author whom all the words name, with their place among the record's authors."""
    for place, author in enumerate(map(AuthorName.of, record.authors)):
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


def _fits(
    name: list[str], years: list[str], records: dict[int, Record]
) -> tuple[dict[int, float], list[str]]:
    """Within the year asked for: the chief author of that name, and their most reissued works."""
    named = {n: found for n, record in records.items() if (found := _author_named(name, record))}
    dated = {
        n for n, (_, author) in named.items() if {str(records[n].year), *author.others} & {*years}
    }
    named = {n: found for n, found in named.items() if n in dated or not dated}
    # JOHN LOCKE is not Locke, William John, while there is a Locke, John.
    exact = {n for n, (_, author) in named.items() if author.goes_by(name)}
    named = {n: found for n, found in named.items() if n in exact or not exact}
    works = {n: tuple(words(records[n].title)[:4]) for n in named}
    editions, namesakes = Counter(works.values()), Counter(a.label for _, a in named.values())
    fits = {}
    for number, (place, author) in named.items():
        is_about_them = author.surname[0] in works[number]
        fits[number] = (
            0.4 * (place == 0)
            + 0.3 * namesakes[author.label] / max(namesakes.values())
            + 0.2 * log(editions[works[number]]) / log(len(named) + 1)
            + 0.05 * (not is_about_them)
            + 0.05 / len(records[number].title.split() or " ")
        )
    return dict(sorted(fits.items(), key=lambda item: -item[1])), list(namesakes)
