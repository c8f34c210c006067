"""Tells when a rule's phrase is only part of the name of something else.

AIDS in TEACHING AIDS is, and so is MEXICO in NEW MEXICO. SALMON in CHINOOK SALMON is not. The
catalog's records cannot tell those apart by overlap, since catalogers give only the narrowest
heading. So the evidence is how the catalog writes the longer name, and what kind of thing it is.
"""

import re
from collections.abc import Iterator, Sequence

from metacat.blackboard.desk import Desk
from metacat.catalog import conditions as c
from metacat.catalog.vocabulary.terms import Term
from metacat.model import Record
from metacat.rules.phrases import is_acronym
from metacat.text.normalise import key

_MOST_WORDS_ADDED = 3
_RECORDS_READ = 20
_LEAST_SHARE = 0.05
_PROPER_KINDS = ("place", "person", "organization", "event", "title")


def longer_name(
    phrase: str, typed: Sequence[str], place: slice, meant: Sequence[Term], desk: Desk
) -> str:
    """The name around that place, or nothing. `meant` are the headings that the rule is about."""
    is_other = _is_not_the_acronym if is_acronym(phrase) else _is_another_thing
    names = _runs_around(typed, place, desk)
    return next((" ".join(name) for name in names if is_other(phrase, name, meant, desk)), "")


def is_in_capitals(acronym: str, text: str) -> bool:
    spelled = r"\.?".join(map(re.escape, key(acronym).upper()))
    return bool(re.search(rf"\b{spelled}s?\b", text))


def _runs_around(typed: Sequence[str], place: slice, desk: Desk) -> Iterator[Sequence[str]]:
    for added in range(1, _MOST_WORDS_ADDED + 1):
        for before in range(added + 1):
            start, stop = place.start - before, place.stop + added - before
            if start >= 0 and stop <= len(typed):
                ends = (*typed[start : place.start][:1], *typed[place.stop : stop][-1:])
                if not any(word in desk.stop_list for word in ends):
                    yield typed[start:stop]


def _is_another_thing(phrase: str, name: Sequence[str], meant: Sequence[Term], desk: Desk) -> bool:
    """A proper name that holds the phrase, or a common one that spells a proper name small."""
    labels, terms = _named(name, desk)
    if not terms or _is_same_subject(terms, meant, desk):
        return False
    if all(term.kind in _PROPER_KINDS for term in terms):
        return True
    is_proper = bool(meant) and meant[0].kind in _PROPER_KINDS
    return is_proper and all(phrase.lower() in label for label in labels)


def _is_not_the_acronym(
    acronym: str, name: Sequence[str], meant: Sequence[Term], desk: Desk
) -> bool:
    labels, terms = _named(name, desk)
    if terms:
        has_capitals = any(is_in_capitals(acronym, label) for label in labels)
        return not (has_capitals or _is_same_subject(terms, meant, desk))
    in_a_row = c.any_of(c.Phrase(field, tuple(name)) for field in c.WORD_FIELDS)
    if numbers := desk.catalog.store.select(in_a_row, _RECORDS_READ):
        records = desk.catalog.records(numbers).values()
        spelled = sum(any(is_in_capitals(acronym, text) for text in _texts(r)) for r in records)
        return 2 * spelled < len(numbers) and not _overlaps(in_a_row, meant, desk, 0.5)
    return len(name) == 2 and _never_meet(acronym, name, meant, desk)


def _never_meet(acronym: str, pair: Sequence[str], meant: Sequence[Term], desk: Desk) -> bool:
    """Whether the word beside it is a subject that no record on the rule's own subject has."""
    other = pair[1] if pair[0].startswith(key(acronym)) else pair[0]
    if not (meant and any(term.records for term in _named([other], desk)[1])):
        return False
    has_word = c.has(c.Field.FAMILY, *desk.suffixer.families(other))
    return not desk.catalog.store.count(c.all_of([has_word, _under(meant)]))


def _named(name: Sequence[str], desk: Desk) -> tuple[list[str], list[Term]]:
    """The headings and see references that read so: as they are written, and where they lead."""
    entries = desk.thesaurus.entries(name) or desk.thesaurus.variant_entries(name, desk.suffixer)
    terms = (desk.vocabulary.with_key(entry.target) for entry in entries)
    return [entry.label for entry in entries], list(filter(None, terms))


def _is_same_subject(terms: Sequence[Term], meant: Sequence[Term], desk: Desk) -> bool:
    keys = {term.key for term in meant}
    for term in terms:
        linked = (neighbour.key for neighbour in desk.thesaurus.neighbours(term.key))
        if not keys.isdisjoint((term.key, term.main_key, *linked)):
            return True
    return _overlaps(_under(terms), meant, desk, _LEAST_SHARE)


def _overlaps(records: c.Condition, meant: Sequence[Term], desk: Desk, share: float) -> bool:
    both = desk.catalog.store.count(c.all_of([records, _under(meant)]))
    return both > 0 and both >= share * desk.catalog.store.count(records)


def _under(terms: Sequence[Term]) -> c.Condition:
    return c.any_of(term.under for term in terms if term.ids)


def _texts(record: Record) -> tuple[str, ...]:
    labels = (heading.label for heading in record.headings)
    return (record.title, *record.other_titles, record.summary, record.contents, *labels)
