"""Makes the profiles of analysed records. Words and terms get their ids in order of first use.

A record is a series of texts: those of _OWN_ROLES, and then one for each part of each heading.
"""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from metacat.catalog.tokens import MATERIALS, ROLE_BITS, Integers, RecordTokens, Role
from metacat.importing.indexing.analysis import Analysis
from metacat.importing.indexing.subjects import MainHeadings, Parts, Subjects
from metacat.importing.indexing.word_cache import END_OF_TEXT, Words
from metacat.importing.indexing.words import WordIds

_OWN_ROLES = (Role.TITLE, Role.OTHER_TITLE, Role.AUTHOR, Role.KEYWORD, Role.SUMMARY, Role.FORM)
_LEFT_OUT = -1


class Profiled(NamedTuple):
    profiles: RecordTokens
    parts: Parts
    subject_texts: list[str]


def profile(analyses: Mapping[int, Analysis], word_ids: WordIds, mains: MainHeadings) -> Profiled:
    mains.bound_memory()
    subjects, texts = Subjects(mains), list[str]()
    for own in analyses.values():
        subjects.add(own.headings)
        texts += own.title, own.other_titles, own.authors, own.keywords, own.notes, own.forms
        if own.headings:
            texts.append(subjects.texts[-1])
    parts, words = subjects.parts(), Words(END_OF_TEXT.join(texts))

    text_counts = np.add(subjects.part_counts, len(_OWN_ROLES))
    first_texts = np.cumsum(text_counts) - text_counts
    part_texts = np.arange(len(parts.row)) + (parts.row + 1) * len(_OWN_ROLES)
    text_roles = np.empty(text_counts.sum(), np.int32)
    text_roles[first_texts[:, np.newaxis] + range(len(_OWN_ROLES))] = _OWN_ROLES
    text_roles[part_texts] = np.where(parts.is_kept, parts.word_role, _LEFT_OUT)

    ids, roles = word_ids.of(words), text_roles[words.text]
    is_kept = (ids > 0) & (roles != _LEFT_OUT)
    shares = (
        *((tokens, first_texts) for tokens in _attributes(analyses.values())),
        ((parts.term << ROLE_BITS | parts.role)[parts.is_kept], part_texts[parts.is_kept]),
        ((ids << ROLE_BITS | roles)[is_kept], words.text[is_kept]),
    )
    tokens, their_texts = map(np.concatenate, zip(*shares, strict=True))
    in_order = np.argsort(their_texts, kind="stable")
    rows = np.arange(len(analyses), dtype=np.int32).repeat(text_counts)[their_texts[in_order]]
    return Profiled(RecordTokens(list(analyses), tokens[in_order], rows), parts, subjects.texts)


def _attributes(records: Collection[Analysis]) -> Iterator[Integers]:
    years = [record.year or 0 for record in records]
    materials = [MATERIALS.index(record.material) for record in records]
    for values, role in ((years, Role.YEAR), (materials, Role.MATERIAL)):
        yield np.array(values, np.int32) << ROLE_BITS | role.value
