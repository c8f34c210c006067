import numpy as np
from hypothesis import example, given
from hypothesis import strategies as st

from metacat.catalog.conditions import id_token, scheme_code, scheme_tokens
from metacat.importing.indexing.postings import heading_cells, id_cells, texts_by_row


@given(st.lists(st.lists(st.integers(1, 2**28 - 1)), min_size=1))
@example([[], [1, 15, 16, 255, 256, 2**24 - 1, 2**24, 2**28 - 1], [], []])
@example([[]])
def test_the_index_spells_ids_as_queries_do(ids_by_row):
    ids = np.array([number for own in ids_by_row for number in own], np.int32)
    rows = np.arange(len(ids_by_row)).repeat(list(map(len, ids_by_row)))
    codes = np.array([scheme_code("lcsh")] * len(ids), "S7")
    for cells, token in (
        (id_cells(ids), id_token),
        (heading_cells(ids, ids % 2 == 0, codes), lambda id_: scheme_tokens("lcsh", id_)[id_ % 2]),
    ):
        texts = texts_by_row(cells, rows, len(ids_by_row))
        assert [text.split() for text in texts] == [list(map(token, own)) for own in ids_by_row]
