"""Small questions about typed words and records that several sources put to the catalog."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from metacat.blackboard import Blackboard, Desk
from metacat.blackboard.findings import Name
from metacat.catalog.conditions import (
    NOTHING,
    WORD_FIELDS,
    Condition,
    Field,
    Numbers,
    Phrase,
    all_of,
    any_of,
    has,
)
from metacat.catalog.vocabulary.lookup import EntryTerm
from metacat.catalog.vocabulary.terms import Term
from metacat.text.normalise import words

_REGNAL_NUMBER = re.compile(r" [IVX]+$")
_KOREAN = re.compile("[\uac00-\ud7a3]+")
_SHORTEST_HALF = 2
_NAMESAKES = 40
_SAME_INITIALS = 8


def has_hits(word: str, desk: Desk) -> bool:
    """Whether any record has this word or a variant of it."""
    return any(
        desk.catalog.arrays.family_records[family] for family in desk.suffixer.families(word)
    )


def anywhere(typed: Iterable[str], desk: Desk) -> Condition:
    """Records that have every word, with any ending, in any field."""
    each = map(desk.suffixer.families, typed)
    return all_of(has(Field.FAMILY, *families) if families else NOTHING for families in each)


def as_phrase(typed: Sequence[str], fields: Iterable[Field] = WORD_FIELDS) -> Condition:
    return any_of(Phrase(field, tuple(typed)) for field in fields)


def in_title_or_subject(word: str, desk: Desk) -> Condition:
    """Records with the word, or a variant, where it says what they are about."""
    variants = desk.suffixer.variants(word)
    return any_of(has(field, *variants) for field in (Field.TITLE, Field.SUBJECT))


def meeting(condition: Condition, numbers: tuple[int, ...], desk: Desk) -> list[int]:
    """Those of the records that meet the condition, in the order given."""
    if isinstance(condition, Numbers):
        met = set(condition.numbers)
    else:
        met = set(desk.catalog.store.select(all_of([Numbers(numbers), condition]), len(numbers)))
    return [number for number in numbers if number in met]


def in_pieces(word: str, desk: Desk) -> list[tuple[str, ...]]:
    """The ways in which a closed compound falls into two known words, or in Korean more."""
    is_korean = _KOREAN.fullmatch(word)
    shortest = 1 if is_korean else _SHORTEST_HALF
    cuts = [(word[:cut], word[cut:]) for cut in range(shortest, len(word) - shortest + 1)]
    known = {
        found.text for found in desk.catalog.lexicon.known(half for cut in cuts for half in cut)
    }
    found: list[tuple[str, ...]] = [cut for cut in cuts if known.issuperset(cut)]
    if is_korean and not found and (starts := [cut for cut in cuts if cut[0] in known]):
        start, rest = starts[-1]
        return [(start, *pieces) for pieces in in_pieces(rest, desk)]
    return found


def written_open(word: str, desk: Desk) -> tuple[str, ...]:
    """WILD FLOWER for WILDFLOWER, if some record has those words side by side."""
    for pieces in in_pieces(word, desk):
        is_sound = _KOREAN.fullmatch(word) or not any(piece in desk.stop_list for piece in pieces)
        if is_sound and desk.catalog.store.count(as_phrase(pieces)):
            return pieces
    return ()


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


def is_one_subject(board: Blackboard) -> bool:
    is_one_word = sum(len(part.words) for part in board.query.parts) == 1
    return is_one_word or names_one_heading(board) or bool(board.terms.selected)


def with_initials(letters: str, desk: Desk) -> list[Term]:
    """The well-used headings with these initials. Some heading has almost any."""
    least = desk.rules.count("reading.well_used")
    return [t for t in desk.vocabulary.with_initials(letters, _SAME_INITIALS) if t.records >= least]


def spelled_by(letters: str, desk: Desk) -> list[Term]:
    """The heading with these initials, if records use the letters and bear that out."""
    if not (has_hits(letters, desk) and (found := with_initials(letters, desk))):
        return []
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
