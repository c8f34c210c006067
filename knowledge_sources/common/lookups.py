"""Small questions about typed words that several sources put to the catalog."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from metacat.blackboard import Blackboard, Desk
from metacat.blackboard.findings import Name
from metacat.catalog.conditions import NOTHING, Condition, Field, all_of, has
from metacat.catalog.vocabulary.lookup import EntryTerm
from metacat.catalog.vocabulary.terms import Term
from metacat.text.morphology import is_common_word
from metacat.text.normalise import words

_REGNAL_NUMBER = re.compile(r" [IVX]+$")
_NAMESAKES = 40
_SAME_INITIALS = 8


def has_hits(word: str, desk: Desk) -> bool:
    """Whether any record has this word or a variant of it."""
    family = desk.suffixer.family(word)
    return family is not None and desk.catalog.arrays.family_records[family] > 0


def anywhere(typed: Iterable[str], desk: Desk) -> Condition:
    """Records that have every word, with any ending, in any field."""
    families = [desk.suffixer.family(word) for word in typed]
    return all_of(has(Field.FAMILY, family) if family else NOTHING for family in families)


def entries_for(typed: Sequence[str], desk: Desk) -> list[EntryTerm]:
    return desk.thesaurus.entries(typed) or desk.thesaurus.variant_entries(typed, desk.suffixer)


def terms_of(entries: Iterable[EntryTerm], desk: Desk) -> list[Term]:
    return list(filter(None, (desk.vocabulary.with_key(entry.target) for entry in entries)))


def terms_in_use(typed: tuple[str, ...], desk: Desk) -> tuple[Term, ...]:
    """The headings with records that the words name, exactly or else with other endings."""
    return desk.shared(_remembering_terms_in_use)(typed)


def _remembering_terms_in_use(desk: Desk) -> Callable[[tuple[str, ...]], tuple[Term, ...]]:
    return lru_cache(2_000)(lambda typed: _terms_in_use(typed, desk))


def _terms_in_use(typed: tuple[str, ...], desk: Desk) -> tuple[Term, ...]:
    terms = [term for term in terms_of(desk.thesaurus.entries(typed), desk) if term.records]
    terms = terms or terms_of(desk.thesaurus.variant_entries(typed, desk.suffixer), desk)
    return tuple(sorted((term for term in terms if term.records), key=lambda t: -t.records))


def names_one_heading(board: Blackboard) -> bool:
    """Whether the whole query is a heading, in the catalog's words or the searcher's."""
    return len(board.query.parts) == 1 and bool(board.terms.exact_matches)


def spelled_by(letters: str, desk: Desk) -> list[Term]:
    """Well-used headings with these initials. Where records use the letters, they decide."""
    least = desk.rules.count("reading.well_used")
    found = desk.vocabulary.with_initials(letters, _SAME_INITIALS)
    found = [term for term in found if term.records >= least]
    if not found or not has_hits(letters, desk):
        return [] if found and is_common_word(letters) else found
    count, using = desk.catalog.store.count, anywhere([letters], desk)
    shared = {term: count(all_of([using, term.under])) for term in found}
    best = max(found, key=shared.__getitem__)
    return (
        [best] if shared[best] >= desk.rules.number("reading.initials_share") * count(using) else []
    )


def people(typed: Sequence[str], desk: Desk) -> list[tuple[Term, Name]]:
    """People used as subjects whose headings hold all the words, one of them as the surname."""
    found = []
    for term in desk.vocabulary.containing(_NAMESAKES, words=typed):
        surname = words(_REGNAL_NUMBER.sub("", term.label.partition(",")[0]))
        if term.kind == "person" and (given := [w for w in typed if w not in surname]) != list(
            typed
        ):
            found.append((term, Name(next(w for w in typed if w in surname), tuple(given))))
    return found
