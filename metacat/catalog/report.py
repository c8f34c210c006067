"""Counts and coverage: how deeply a catalog is indexed, and how well its thesaurus fits it."""

from dataclasses import dataclass, field

import numpy as np

from metacat.catalog.snapshot import Snapshot
from metacat.catalog.storage.database import FORMAT_VERSION
from metacat.catalog.tokens import Role
from metacat.catalog.vocabulary.renaming import Renaming

_MOST_LACKING = 10
_BATCH = 5_000


@dataclass(frozen=True)
class Lacking:
    label: str
    records: int


@dataclass(frozen=True)
class Info:
    catalog: str
    format_version: int
    records: int
    headings: int
    """Distinct whole headings in use."""
    main_headings: int
    concepts: int
    cross_references: int
    """See references in the thesaurus."""
    links: int
    coverage: float
    """The share of heading uses whose main heading is in the thesaurus."""
    headings_per_record: float
    cross_references_per_record: float
    """See references that lead to a record's main headings."""
    access_points_per_record: float
    """Headings and those references together."""
    unit_terms: int
    """Distinct words in headings."""
    unit_terms_per_record: float
    schemes: dict[str, int]
    """Concepts by vocabulary."""
    sources: dict[str, int]
    """Records by source name."""
    lacking: list[Lacking]
    """The most used topical headings that the thesaurus does not have."""
    suppressed: int = 0
    """Records that searchers never see. They are not among the `records`."""
    holdings: int = 0
    libraries: dict[str, int] = field(default_factory=dict)
    """Records by the name of a library that has them."""


def describe(catalog: Snapshot, renaming: Renaming | None = None) -> Info:
    """`renaming` gives the headings in the library's own wording."""
    database, size = catalog.database, max(catalog.size, 1)
    use = _Use(catalog)
    references = _references_by_term(catalog)
    known = np.zeros(len(use.main), np.bool_)
    known[list(references)] = True
    leading_in = sum(int(use.main[term]) * count for term, count in references.items())
    topics = np.array(catalog.arrays.vector_terms)
    topics = topics[~known[topics] & (use.main[topics] > 0)]
    most_used = topics[np.argsort(-catalog.arrays.term_records[topics], kind="stable")]
    lacking = catalog.vocabulary.with_ids(most_used[:_MOST_LACKING])
    worded = (renaming or Renaming()).label
    official = "FROM concepts WHERE key != '' AND NOT deprecated"
    return Info(
        catalog=str(catalog.folder),
        format_version=FORMAT_VERSION,
        records=catalog.size,
        headings=int(np.count_nonzero(use.is_whole_heading)),
        main_headings=int(np.count_nonzero(use.main)),
        concepts=database.value(f"SELECT count(*) {official}"),
        cross_references=database.value(
            "SELECT count(*) FROM (SELECT DISTINCT concept, text FROM labels)"
        ),
        links=database.value("SELECT count(*) FROM edges WHERE relation != 'replaced_by'") // 2,
        coverage=round(int(use.main[known].sum()) / max(int(use.main.sum()), 1), 3),
        headings_per_record=round(int(use.main.sum()) / size, 2),
        cross_references_per_record=round(leading_in / size, 2),
        access_points_per_record=round((int(use.main.sum()) + leading_in) / size, 2),
        unit_terms=int(np.count_nonzero(use.is_unit_term)),
        unit_terms_per_record=round(use.unit_term_uses / size, 2),
        schemes=dict(database.rows(f"SELECT scheme, count(*) {official} GROUP BY 1")),
        sources=dict(database.rows("SELECT source, count(*) FROM records GROUP BY 1")),
        lacking=[Lacking(worded(term.label), term.records) for term in lacking],
        suppressed=database.value("SELECT count(*) FROM suppressed_records"),
        holdings=database.value("SELECT count(*) FROM holdings"),
        libraries={place.name: n for place, n in catalog.places.in_use("library").items()},
    )


class _Use:
    """How the records use headings and their words, from one pass over their tokens."""

    def __init__(self, catalog: Snapshot) -> None:
        terms = len(catalog.arrays.term_records)
        self.main = np.zeros(terms, np.int64)
        self.is_whole_heading = np.zeros(terms, np.bool_)
        self.is_unit_term = np.zeros(len(catalog.arrays.word_family), np.bool_)
        self.unit_term_uses = 0
        for numbers in catalog.all_numbers(_BATCH):
            found = catalog.tokens(numbers)
            self.main += np.bincount(found.value[found.opens_heading], minlength=terms)
            is_last = np.roll(found.opens_heading[found.is_term], -1)
            self.is_whole_heading[found.value[found.is_term][is_last]] = True
            words = found.playing(Role.MAIN, Role.SUBDIVISION)
            self.is_unit_term[found.value[words]] = True
            pairs = found.value[words].astype(np.int64) << 32 | found.row[words]
            self.unit_term_uses += len(np.unique(pairs))


def _references_by_term(catalog: Snapshot) -> dict[int, int]:
    """For each main heading that joins a concept, how many see references that has."""
    return dict(
        catalog.database.rows(
            """SELECT term.id, count(DISTINCT labels.text)
            FROM terms AS term
            LEFT JOIN joins ON joins.term = term.id
            JOIN concepts ON concepts.key = coalesce(joins.key, term.key) AND NOT deprecated
            LEFT JOIN labels ON labels.concept = concepts.id
            WHERE term.parent IS NULL GROUP BY term.id"""
        )
    )
