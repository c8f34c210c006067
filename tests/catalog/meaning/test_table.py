import os

import numpy as np
import pytest

from metacat.catalog.meaning.table import BLANK, Table, TableWriter, marks_file
from metacat.text.embedding import unit

WIDTH = 48
VECTORS = unit(np.random.default_rng(1).normal(size=(500, WIDTH)).astype(np.float32))
ROWS = np.arange(len(VECTORS))
DIGESTS = ROWS + 1_000


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "things.vectors"
    TableWriter(path, WIDTH).fill(ROWS[::-1], DIGESTS[::-1], VECTORS[::-1])
    return path


def nearest(path, vector, limit, digests=DIGESTS):
    rows, cosines = Table(path, WIDTH).nearest(vector, limit, digests.__getitem__)
    return rows.tolist(), cosines


def test_the_nearest_rows_are_those_of_exact_arithmetic(path):
    for vector in VECTORS[:20]:
        rows, cosines = nearest(path, vector, 10)
        exact = VECTORS @ vector
        assert cosines == pytest.approx(np.sort(exact)[::-1][:10], abs=0.005)
        assert cosines == pytest.approx(exact[rows], abs=0.005)


def test_ties_go_to_the_lower_row(path):
    same = np.arange(499, 100, -7)
    TableWriter(path, WIDTH).fill(same, DIGESTS[same], VECTORS[[300] * len(same)])
    assert nearest(path, VECTORS[300], 3)[0] == sorted(same)[:3]


def test_a_blank_row_is_never_nearer_than_an_opposite_one(path):
    assert not len(TableWriter(path, WIDTH).keep_only(np.where(ROWS == 7, DIGESTS, BLANK)))
    rows, cosines = nearest(path, -VECTORS[7], 5)
    assert (rows, cosines.round(2).tolist()) == ([7], [-1])
    assert np.count_nonzero(np.frombuffer(path.read_bytes(), np.int8)) <= WIDTH


def test_rows_that_the_catalog_does_not_expect_are_passed_over(path):
    few = np.where(ROWS % 100 == 1, DIGESTS, DIGESTS + 1)
    assert sorted(nearest(path, VECTORS[0], 5, few)[0]) == [1, 101, 201, 301, 401]
    table = Table(path, WIDTH)
    found = table.vectors(np.array([0, 1, -1, 500]), few.__getitem__)
    assert found.any(axis=1).tolist() == [False, True, False, False]
    assert table.is_of_use(DIGESTS.__getitem__)
    assert not table.is_of_use((DIGESTS + 1).__getitem__)


def test_nothing_is_near_a_zero_vector_or_in_a_missing_table(path):
    assert nearest(path, np.zeros(WIDTH, np.float32), 5)[0] == []
    assert nearest(path, VECTORS[0], 0)[0] == []
    assert nearest(path.with_name("none.vectors"), VECTORS[0], 5)[0] == []


def test_a_table_of_one_row_is_searched(tmp_path):
    TableWriter(tmp_path / "one.vectors", WIDTH).fill(ROWS[:1], DIGESTS[:1], VECTORS[:1])
    assert nearest(tmp_path / "one.vectors", VECTORS[0], 5)[0] == [0]


@pytest.mark.parametrize("cut", [lambda path: path, marks_file], ids=["vectors", "marks"])
def test_a_file_cut_short_loses_only_its_end(path, cut):
    os.truncate(cut(path), cut(path).stat().st_size * 498 // 500 + 5)
    assert len(nearest(path, VECTORS[0], 1_000)[0]) == 498
    writer = TableWriter(path, WIDTH)
    writer.fill(ROWS[499:], DIGESTS[499:], VECTORS[499:])
    assert writer.keep_only(DIGESTS).tolist() == [498]
    assert nearest(path, VECTORS[499], 1)[0] == [499]
