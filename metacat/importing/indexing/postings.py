"""Turns a batch of analysed records into tokens, and those into the texts of the index's fields.

Words and terms get their ids in order of first use.
"""

from binascii import hexlify
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from metacat.catalog.conditions import GAP, SUBDIVIDED, WHOLE, Field
from metacat.catalog.storage.store import FIELDS, Posting
from metacat.catalog.tokens import MATERIALS, ROLE_BITS, Integers, Mask, RecordTokens, Role
from metacat.importing.indexing.analysis import Analysis
from metacat.importing.indexing.headings import MainHeadings, Parts, Subjects
from metacat.importing.indexing.words import END_OF_TEXT, WordIds, Words

_OWN_ROLES = (Role.TITLE, Role.OTHER_TITLE, Role.AUTHOR, Role.KEYWORD, Role.SUMMARY, Role.FORM)
_LEFT_OUT = -1

_COUNTED_TWICE = (Role.TITLE, Role.MAIN, Role.SUBDIVISION)

Cells = NDArray[np.uint64]
"""Eight characters each. Unused ones are null, and vanish when the cells are joined."""

_CELL = np.dtype("<u8")
_SPACE, _WHOLE, _SUBDIVIDED = (
    np.frombuffer(last.encode().rjust(_CELL.itemsize, b"\0"), _CELL)
    for last in (" ", WHOLE, SUBDIVIDED)
)
_END_OF_ROW = "\n"


class Tokenised(NamedTuple):
    tokens: RecordTokens
    parts: Parts
    subject_texts: list[str]


def tokenise(analyses: Mapping[int, Analysis], word_ids: WordIds, mains: MainHeadings) -> Tokenised:
    """A record is a series of texts: those of _OWN_ROLES, then each part of each heading."""
    mains.bound_memory()
    subjects, texts = Subjects(mains), list[str]()
    for own in analyses.values():
        subjects.add(own.headings)
        names = f"{own.authors} {own.credits}"
        texts += own.title, own.other_titles, names, own.keywords, own.notes, own.forms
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
    return Tokenised(RecordTokens(list(analyses), tokens[in_order], rows), parts, subjects.texts)


def _attributes(records: Collection[Analysis]) -> Iterator[Integers]:
    years = [record.run[1] if record.run else record.year or 0 for record in records]
    materials = [MATERIALS.index(record.material) for record in records]
    for values, role in ((years, Role.YEAR), (materials, Role.MATERIAL)):
        yield np.array(values, np.int32) << ROLE_BITS | role.value


def postings(
    analyses: Iterable[Analysis], batch: Tokenised, families: Integers
) -> Iterator[Posting]:
    """`families` are those of the batch's words."""
    tokens, own = batch.tokens, list(analyses)
    texts = {
        Field.FAMILY: _family_texts(tokens, families),
        Field.TITLE: [_with_gap(record.title, record.other_titles) for record in own],
        Field.AUTHOR: [record.authors + record.life_tokens for record in own],
        Field.CREDITS: [record.credits for record in own],
        Field.SUBJECT: batch.subject_texts,
        Field.NOTES: [_with_gap(record.keywords, record.notes) for record in own],
        Field.HEADING: _heading_texts(batch.parts, len(tokens)),
        Field.UNDER: _term_texts(batch.parts, len(tokens)),
        Field.WHOLE_TITLE: [record.title_tokens for record in own],
        Field.CALL_NUMBER: [record.call_numbers for record in own],
        Field.IDENTIFIER: [record.identifiers for record in own],
        Field.MATERIAL: [record.material for record in own],
        Field.FORM: [record.form_tokens for record in own],
        Field.LANGUAGE: [record.languages for record in own],
        Field.PLACE: [record.place_tokens for record in own],
    }
    rows = zip(*(texts[field] for field in FIELDS), strict=True)
    years, runs = [record.year for record in own], [record.run for record in own]
    return map(Posting, tokens.numbers, years, rows, tokens.packed(), runs)


def _family_texts(tokens: RecordTokens, families: Integers) -> list[str]:
    times = 1 + tokens.playing(*_COUNTED_TWICE)[tokens.is_word]
    rows = tokens.row[tokens.is_word]
    return texts_by_row(id_cells(families).repeat(times), rows.repeat(times), len(tokens))


def _heading_texts(parts: Parts, row_count: int) -> list[str]:
    cells = heading_cells(parts.term, parts.is_last, parts.scheme)
    return texts_by_row(cells, parts.row, row_count)


def _term_texts(parts: Parts, row_count: int) -> list[str]:
    return texts_by_row(id_cells(parts.term[parts.is_kept]), parts.row[parts.is_kept], row_count)


def _with_gap(first: str, second: str) -> str:
    return f"{first} {GAP} {second}" if first and second else first or second


def id_cells(ids: Integers, ending: Cells = _SPACE) -> Cells:
    """Each id's `id_token`, and one more character. An id has at most 28 bits, so there is room."""
    padded = np.frombuffer(hexlify(ids.astype(">u4").data), _CELL)
    _, bits = np.frexp(ids.astype(np.float64))
    leading_zeros = (32 - bits) >> 2
    cells: Cells = padded >> (leading_zeros << 3).astype(np.uint64) | ending
    return cells


def heading_cells(ids: Integers, is_whole: Mask, schemes: NDArray[np.bytes_]) -> Cells:
    """Two cells for each token of the HEADING field."""
    marked = id_cells(ids, np.where(is_whole, _WHOLE, _SUBDIVIDED))
    return np.stack((marked, schemes.astype("S8").view(_CELL) | _SPACE), axis=1)


def texts_by_row(cells: Cells, rows: Integers, row_count: int) -> list[str]:
    """`rows` tells whose each token is, and never falls."""
    row_starts = np.searchsorted(rows, np.arange(1, row_count, dtype=np.int32))
    cells_per_token = cells.size // max(len(rows), 1)
    ended = np.insert(cells.ravel(), row_starts * cells_per_token, ord(_END_OF_ROW))
    text = ended.astype(_CELL, copy=False).tobytes().translate(None, b"\0").decode()
    return text.split(_END_OF_ROW)
