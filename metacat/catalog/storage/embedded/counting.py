"""Counts many subsets of one result, for about the cost of finding the result once."""

from collections.abc import Sequence

import numpy as np
from tantivy import DocAddress, Occur, Query, Searcher

from metacat.catalog.conditions import Condition, Years
from metacat.catalog.storage.embedded.schema import matching

MOST_RECORDS = 50_000
"""Each record of the result passes through Python, so a larger one is not counted this way."""

_BITS = 24
"""A score is a 32-bit float, which holds whole numbers of this many bits exactly."""


def count_subsets(
    searcher: Searcher, within: Condition, conditions: Sequence[Condition]
) -> list[int] | None:
    """None if the result is too large. Each condition that a record meets is a bit of its score."""
    others = [each for each in dict.fromkeys(conditions) if not isinstance(each, Years)]
    result = (Occur.Must, Query.const_score_query(matching(within), 0))
    limit = min(MOST_RECORDS + 1, max(searcher.num_docs, 1))
    counts: dict[Condition, int] = {}
    for start in range(0, max(len(others), 1), _BITS):
        bits = {each: 1 << place for place, each in enumerate(others[start : start + _BITS])}
        flags = ((Occur.Should, Query.const_score_query(matching(c), bits[c])) for c in bits)
        hits = searcher.search(Query.boolean_query([result, *flags]), limit, count=False).hits
        if len(hits) > MOST_RECORDS:
            return None
        scores = np.array([score for score, _ in hits], np.int32)
        counts |= {each: int(np.count_nonzero(scores & bit)) for each, bit in bits.items()}
    if spans := [each for each in conditions if isinstance(each, Years)]:
        counts |= _count_years(searcher, [address for _, address in hits], spans)
    return [counts[each] for each in conditions]


def _count_years(
    searcher: Searcher, records: list[DocAddress], spans: list[Years]
) -> dict[Condition, int]:
    """From the records' own years: a query for a range would go through the whole catalog's."""
    begins, ends = (
        np.array(searcher.fast_field_values(name, records), np.int64)
        for name in ("first_year", "last_year")
    )
    counts: dict[Condition, int] = {}
    for span in spans:
        first = np.maximum(begins, span.first or 0)
        last = ends if span.last is None else np.minimum(ends, span.last)
        counts[span] = int(np.count_nonzero((begins > 0) & (first <= last)))
    return counts
