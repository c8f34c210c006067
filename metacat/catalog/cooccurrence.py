"""Which headings a set of records shares: the links that no thesaurus states."""

import numpy as np
from numpy.typing import ArrayLike

from metacat.catalog.snapshot import Snapshot
from metacat.catalog.tokens import Integers, RecordTokens, Role, Scores
from metacat.catalog.vocabulary.terms import Term

_SAMPLE = 150
_COMMONPLACE, _FEW_RECORDS = 0.1, 200
_MAIN_HEADINGS = (Role.TERM, Role.MAJOR_TERM)


def term_counts(examples: RecordTokens, *roles: Role) -> tuple[Integers, Integers]:
    """The term ids that play these roles, and in how many of the records each does."""
    tokens = examples.playing(*roles)
    pairs = np.unique(examples.value[tokens].astype(np.int64) << 32 | examples.row[tokens])
    ids, counts = np.unique(pairs >> 32, return_counts=True)
    return ids.astype(np.int32), counts.astype(np.int32)


def distinctiveness(shared: ArrayLike, among: int, records: ArrayLike, catalog: Snapshot) -> Scores:
    """High for a heading that is on many of some records, and on few others."""
    lift = np.divide(shared, max(among, 1)) / np.divide(np.maximum(records, 1), catalog.size)
    worth: Scores = np.multiply(shared, np.log1p(lift))
    return worth


def characteristic_terms(
    catalog: Snapshot, examples: RecordTokens, limit: int, *, subdivided: bool = False
) -> list[tuple[int, int]]:
    """The ids of the headings that set these records apart, each with its count among them."""
    roles = [*_MAIN_HEADINGS, *([Role.SUBDIVIDED_TERM] if subdivided else [])]
    ids, counts = term_counts(examples, *roles)
    records = catalog.arrays.term_records[ids]
    worth = distinctiveness(counts, len(examples), records, catalog)
    order = np.argsort(-worth, kind="stable")
    # A heading that a large catalog puts on everything says nothing of these records.
    best = order[records[order] <= max(_COMMONPLACE * catalog.size, _FEW_RECORDS)][:limit]
    return list(zip(ids[best].tolist(), counts[best].tolist(), strict=True))


def used_together(catalog: Snapshot, term: Term, limit: int) -> list[int]:
    """The ids of the main headings that most tend to stand beside this one."""
    sample = catalog.tokens(catalog.store.select(term.under, _SAMPLE))
    # One shared record in many is chance; one in a few is all the evidence there is.
    least = 2 if len(sample) >= 10 else 1
    found = characteristic_terms(catalog, sample, limit + len(term.ids))
    return [other for other, shared in found if shared >= least and other not in term.ids][:limit]
