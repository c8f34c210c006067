"""Which headings a set of records shares: the links that no thesaurus states."""

import numpy as np

from metacat.catalog.catalog import Catalog
from metacat.catalog.profiles import Integers, Profiles, Role
from metacat.catalog.terms import Term

_SAMPLE = 150
_MAIN_HEADINGS = (Role.TERM, Role.MAJOR_TERM)


def term_counts(profiles: Profiles, *roles: Role) -> tuple[Integers, Integers]:
    """The term ids that play these roles, and in how many of the records each does."""
    tokens = profiles.playing(*roles)
    pairs = np.unique(profiles.value[tokens].astype(np.int64) << 32 | profiles.row[tokens])
    ids, counts = np.unique(pairs >> 32, return_counts=True)
    return ids.astype(np.int32), counts.astype(np.int32)


def characteristic_terms(catalog: Catalog, profiles: Profiles, limit: int) -> list[tuple[int, int]]:
    """Main headings common among these records but not everywhere, each with its count."""
    ids, counts = term_counts(profiles, *_MAIN_HEADINGS)
    rarity = np.log1p(catalog.size / np.maximum(catalog.arrays.term_records[ids], 1))
    best = np.argsort(-counts * rarity, kind="stable")[:limit]
    return list(zip(ids[best].tolist(), counts[best].tolist(), strict=True))


def used_together(catalog: Catalog, term: Term, limit: int) -> list[int]:
    """The ids of the main headings that most tend to stand beside this one."""
    sample = catalog.profiles(catalog.store.select(term.under, _SAMPLE))
    # One shared record in many is chance; one in a few is all the evidence there is.
    least = 2 if len(sample) >= 10 else 1
    found = characteristic_terms(catalog, sample, limit + len(term.ids))
    return [other for other, shared in found if shared >= least and other not in term.ids][:limit]
