"""What a store is given for each record of a batch."""

from collections.abc import Iterable, Iterator

from metacat.catalog.conditions import GAP, Field
from metacat.catalog.storage.store import FIELDS, Posting
from metacat.catalog.tokens import Integers, RecordTokens, Role
from metacat.importing.indexing.analysis import Analysis
from metacat.importing.indexing.profiling import Profiled
from metacat.importing.indexing.spelling import heading_cells, id_cells, texts_by_row
from metacat.importing.indexing.subjects import Parts

_COUNTED_TWICE = (Role.TITLE, Role.MAIN, Role.SUBDIVISION)


def postings(
    analyses: Iterable[Analysis], batch: Profiled, families: Integers
) -> Iterator[Posting]:
    """`families` are those of the profiles' words."""
    profiles, own = batch.profiles, list(analyses)
    texts = {
        Field.FAMILY: _family_texts(profiles, families),
        Field.TITLE: [_with_gap(record.title, record.other_titles) for record in own],
        Field.AUTHOR: [record.authors for record in own],
        Field.SUBJECT: batch.subject_texts,
        Field.NOTES: [_with_gap(record.keywords, record.notes) for record in own],
        Field.HEADING: _heading_texts(batch.parts, len(profiles)),
        Field.UNDER: _term_texts(batch.parts, len(profiles)),
        Field.WHOLE_TITLE: [record.title_tokens for record in own],
        Field.CALL_NUMBER: [record.call_numbers for record in own],
        Field.ISBN: [record.isbns for record in own],
        Field.MATERIAL: [record.material for record in own],
        Field.FORM: [record.form_tokens for record in own],
        Field.LANGUAGE: [record.language for record in own],
    }
    rows = zip(*(texts[field] for field in FIELDS), strict=True)
    return map(Posting, profiles.numbers, [record.year for record in own], rows, profiles.packed())


def _family_texts(profiles: RecordTokens, families: Integers) -> list[str]:
    times = 1 + profiles.playing(*_COUNTED_TWICE)[profiles.is_word]
    rows = profiles.row[profiles.is_word]
    return texts_by_row(id_cells(families).repeat(times), rows.repeat(times), len(profiles))


def _heading_texts(parts: Parts, row_count: int) -> list[str]:
    cells = heading_cells(parts.term, parts.is_last, parts.scheme)
    return texts_by_row(cells, parts.row, row_count)


def _term_texts(parts: Parts, row_count: int) -> list[str]:
    return texts_by_row(id_cells(parts.term[parts.is_kept]), parts.row[parts.is_kept], row_count)


def _with_gap(first: str, second: str) -> str:
    return f"{first} {GAP} {second}" if first and second else first or second
