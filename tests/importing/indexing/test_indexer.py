import numpy as np
import pytest

from metacat.catalog.storage.generations import Arrays
from metacat.catalog.tokens import ROLE_BITS, RecordTokens, Role
from metacat.importing.indexing.indexer import Tally


@pytest.mark.parametrize("term", [3, 2**22 + 1])
def test_a_record_counts_once_however_large_the_ids(term):
    rows = np.arange(600, dtype=np.int32).repeat(2)
    tokens = np.full(len(rows), term << ROLE_BITS | Role.TERM, np.int32)
    tally = Tally(Arrays.empty(), 0)
    tally.change(RecordTokens(range(600), tokens, rows), rows[:0], 1)
    _, _, terms = tally.totals(1, 1, term + 1)
    assert terms[term] == terms.sum() == 600
