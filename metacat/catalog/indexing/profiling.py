"""Makes the profiles of analysed records. Words and terms get their ids in order of first use."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from metacat.catalog.indexing.analysis import Analysis
from metacat.catalog.indexing.subjects import Parts, Subjects
from metacat.catalog.indexing.words import END_OF_TEXT, WordIds
from metacat.catalog.profiles import MATERIALS, ROLE_BITS, Integers, Profiles, Role

_Share = tuple[Integers, Integers]
"""Tokens, and the row of each."""

_TEXT_ROLES = np.array(
    (Role.TITLE, Role.OTHER_TITLE, Role.AUTHOR, Role.KEYWORD, Role.SUMMARY, Role.FORM), np.int32
)


class Profiled(NamedTuple):
    profiles: Profiles
    assigned: Profiles
    """Only the headings, and those too that a record repeats in a second scheme."""
    subjects: Subjects


def profile(analyses: Mapping[int, Analysis], word_ids: WordIds, parts: Parts) -> Profiled:
    parts.bound_memory()
    numbers, subjects = list(analyses), Subjects(parts)
    own_words: list[int] = []
    for own in analyses.values():
        texts = (own.title, own.other_titles, own.authors, own.keywords, own.notes, own.forms, "")
        own_words += map(word_ids.__getitem__, f" {END_OF_TEXT} ".join(texts).split())
        subjects.add(own.headings)
    assigned = Profiles(numbers, *subjects.tokens())
    shares = (
        *_attributes(analyses.values()),
        _with_roles(np.fromiter(own_words, np.int32, len(own_words)), word_ids[END_OF_TEXT]),
        _distinct_headings(assigned),
    )
    tokens, rows = map(np.concatenate, zip(*shares, strict=True))
    by_record = np.argsort(rows, kind="stable")
    return Profiled(Profiles(numbers, tokens[by_record], rows[by_record]), assigned, subjects)


def _attributes(records: Collection[Analysis]) -> Iterator[_Share]:
    rows = np.arange(len(records), dtype=np.int32)
    years = [record.year or 0 for record in records]
    materials = [MATERIALS.index(record.material) for record in records]
    for values, role in ((years, Role.YEAR), (materials, Role.MATERIAL)):
        yield np.array(values, np.int32) << ROLE_BITS | role.value, rows


def _with_roles(ids: Integers, end_of_text: int) -> _Share:
    """The ids are those of every record's texts, one text for each of _TEXT_ROLES."""
    is_word = ids > 0
    texts = np.cumsum(ids == end_of_text, dtype=np.int32)[is_word]
    rows = texts // len(_TEXT_ROLES)
    return ids[is_word] << ROLE_BITS | _TEXT_ROLES[texts - rows * len(_TEXT_ROLES)], rows


def _distinct_headings(assigned: Profiles) -> _Share:
    """A heading that a record repeats in a second scheme says nothing new."""
    opening = assigned.role[assigned.heading]
    role = np.where(assigned.is_word & (opening == Role.FORM_TERM), Role.FORM.value, assigned.role)
    whole = np.flatnonzero(assigned.is_whole_heading)
    identities = assigned.row[whole].astype(np.int64) << 32 | assigned.value[whole] << ROLE_BITS
    _, firsts = np.unique(identities | opening[whole], return_index=True)
    is_first = np.zeros(len(role), np.bool_)
    is_first[assigned.heading[whole[firsts]]] = True
    is_kept = is_first[assigned.heading]
    return (assigned.value << ROLE_BITS | role)[is_kept], assigned.row[is_kept]
