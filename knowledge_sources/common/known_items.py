"""Author, title and call number look-ups, from the strictest way to the loosest."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from knowledge_sources.common.lookups import as_phrase, has_hits, written_open
from knowledge_sources.common.names import authorised_names, gives_no_dates, is_life_year, lived_in
from metacat.blackboard import Desk
from metacat.blackboard.findings import Listing, Note
from metacat.blackboard.frames import QueryModel
from metacat.blackboard.standard_numbers import can_only_be_a_number, kind_of_number
from metacat.catalog.conditions import (
    NOTHING,
    Clue,
    Condition,
    Field,
    Phrase,
    Prefix,
    all_of,
    any_of,
    has,
    id_token,
    title_token,
)
from metacat.model import Name
from metacat.text.call_numbers import lookup_key
from metacat.text.identifiers import find_identifiers
from metacat.text.normalise import words

_ARTICLES = ("the", "a", "an")
_MOST_ORDERED = 500
"""For each way. Any further records follow, newest first."""


class LookUp(NamedTuple):
    condition: Condition
    reason: str
    is_last_resort: bool = False


def look_up(query: QueryModel, desk: Desk) -> tuple[Listing, dict[int, str]]:
    """The items, and the reason for each."""
    query = _with_numbers_in_their_place(query, desk)
    titles = [_respelled(title, desk) for title in query.titles]
    authors = [_respelled_name(author, desk) for author in query.authors]
    ways = [
        *(list(_title_look_ups(title, desk)) for title in titles),
        *(list(_author_look_ups(author, desk)) for author in authors),
        *(list(_number_look_ups(number)) for number in query.call_numbers),
    ]
    families = {desk.suffixer.family(word) for title in titles for word in title}
    clues = [Clue(Field.FAMILY, id_token(family)) for family in sorted(filter(None, families))]
    store, limit = desk.catalog.store, _MOST_ORDERED
    scores: dict[int, float] = {}
    reasons: dict[int, str] = {}
    conditions: list[Condition] = []
    for tier, together in enumerate(product(*ways), start=1):
        if scores and any(way.is_last_resort for way in together):
            continue
        conditions.append(condition := all_of(way.condition for way in together))
        for number in (
            store.best(clues, condition, limit) if clues else store.select(condition, limit)
        ):
            scores.setdefault(number, 1 / tier)
            reasons.setdefault(number, "; ".join(way.reason for way in together))

    asked = [f"“{text}”" for text in (*query.titles, *query.call_numbers)]
    asked += [f"by “{author}”" for author in query.authors]
    notes = tuple(
        Note(f"Nothing has the words “{typed}”, so I looked for “{' '.join(read)}”.")
        for typed, read in zip((*query.titles, *query.authors), (*titles, *authors), strict=True)
        if read != words(typed)
    )
    return Listing(" ".join(asked), scores, any_of(conditions), notes), reasons


def _with_numbers_in_their_place(query: QueryModel, desk: Desk) -> QueryModel:
    """An ISBN or the like finds its record even when it is given as a title or an author."""
    numbers = [
        text
        for text in (*query.titles, *query.authors)
        if desk.catalog.store.count(has(Field.IDENTIFIER, *find_identifiers(text).tokens))
        and (can_only_be_a_number(text) or not desk.catalog.store.count(as_phrase(words(text))))
    ]
    return replace(
        query,
        titles=tuple(text for text in query.titles if text not in numbers),
        authors=tuple(text for text in query.authors if text not in numbers),
        call_numbers=(*query.call_numbers, *numbers),
    )


def _respelled_name(text: str, desk: Desk) -> list[str]:
    """No record need have the words of a variant that an authority knows."""
    return words(text) if authorised_names(words(text), desk) else _respelled(text, desk)


def _respelled(text: str, desk: Desk) -> list[str]:
    lexicon = desk.catalog.lexicon

    def nearest(word: str) -> str:
        if has_hits(word, desk):
            return word
        near = (found for slips in (1, 2) for found in lexicon.near_spellings(word, slips))
        return next((found.text for found in near if found.records), word)

    def as_catalogued(word: str) -> tuple[str, ...]:
        if word in desk.stop_list or is_life_year(word) or desk.catalog.lexicon.word(word):
            return (word,)
        return written_open(word, desk) or (nearest(word),)

    return [piece for word in words(text) for piece in as_catalogued(word)]


def _title_look_ups(typed: list[str], desk: Desk) -> Iterator[LookUp]:
    if not typed:
        yield LookUp(NOTHING, "")
        return
    forms = [typed, typed[1:]] if typed[0] in _ARTICLES and typed[1:] else [typed]
    forms += [[article, *typed] for article in _ARTICLES]
    yield LookUp(
        has(Field.WHOLE_TITLE, *(title_token(" ".join(form)) for form in forms)),
        "it has that very title",
    )
    yield LookUp(Phrase(Field.TITLE, tuple(typed)), "its title has those words in that order")
    content = desk.stop_list.content(typed)
    variants = all_of(has(Field.TITLE, *desk.suffixer.variants(word)) for word in content)
    yield LookUp(variants, "its title has those words")


def _author_look_ups(typed: list[str], desk: Desk) -> Iterator[LookUp]:
    if not typed:
        yield LookUp(NOTHING, "")
        return
    yield LookUp(_called(typed), "an author has that name")
    name = [word for word in typed if not is_life_year(word)] or typed
    if years := [word for word in typed if word not in name]:
        dated, undated = lived_in(name, years[:1]), gives_no_dates(name)
        yield LookUp(all_of([_called(name), dated]), "an author has that name and those dates")
        yield LookUp(all_of([_called(name), undated]), "an author has that name, with no dates")
    for authorised in authorised_names(typed, desk):
        yield LookUp(_by(authorised), f"the catalog has that author as {authorised.label}")
    if years:
        yield LookUp(_called(name), "an author has that name, but other dates", True)
    yield from _last_resorts(name)


def _called(typed: list[str]) -> Condition:
    turns = [tuple(typed[cut:] + typed[:cut]) for cut in range(len(typed))]
    return any_of(Phrase(Field.AUTHOR, turn) for turn in turns)


def _by(name: Name) -> Condition:
    """Not by a namesake, where the record has the dates to tell."""
    surname, born = words(name.text)[:1], [*filter(is_life_year, words(name.dates))][:1]
    is_the_one = any_of([lived_in(surname, born), gives_no_dates(surname)])
    return all_of([Phrase(Field.AUTHOR, tuple(words(name.text))), is_the_one])


def _last_resorts(typed: list[str]) -> Iterator[LookUp]:
    full_words = [word for word in typed if len(word) > 1] or typed
    every_word = all_of(has(Field.AUTHOR, word) for word in full_words)
    yield LookUp(every_word, "its authors have those names", is_last_resort=True)
    credited = all_of(has(Field.CREDITS, word) for word in full_words)
    yield LookUp(credited, "its credits have that name", is_last_resort=True)
    if len(typed) > 1:
        pairs = ((typed[-1], typed[0][0]), (typed[0], typed[1][0]))
        by_initial = any_of(Phrase(Field.AUTHOR, pair) for pair in pairs)
        yield LookUp(by_initial, "an author has that surname and initial", is_last_resort=True)
        longest = max(typed[-1], typed[0], key=len) if len(typed[-1]) < 4 else typed[-1]
        yield LookUp(has(Field.AUTHOR, longest), f"an author is called {longest}", True)


def _number_look_ups(typed: str) -> Iterator[LookUp]:
    for token in find_identifiers(typed).tokens:
        yield LookUp(has(Field.IDENTIFIER, token), f"it has that {kind_of_number(token)}")
    if not (key := lookup_key(typed)):
        yield LookUp(NOTHING, "")
        return
    yield LookUp(has(Field.CALL_NUMBER, key), "it has that call number")
    yield LookUp(Prefix(Field.CALL_NUMBER, key), "its call number begins that way")
