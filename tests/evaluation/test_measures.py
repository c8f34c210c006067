import ir_measures
import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.evaluation.measures import measure
from metacat.evaluation.runs import Run

ids = st.sampled_from([f"r{number}" for number in range(25)])
grades = st.dictionaries(ids, st.integers(0, 4)).filter(lambda found: any(found.values()))


@given(st.lists(ids, unique=True, min_size=1), grades)
def test_the_measures_agree_with_trec_eval(ranking, grades):
    ours = measure("", {"t": Run(ranking, [])}, {"t": grades})
    run = {"t": {record_id: -float(place) for place, record_id in enumerate(ranking)}}
    theirs = ir_measures.calc_aggregate([ir_measures.nDCG @ 10, ir_measures.AP], {"t": grades}, run)
    assert ours.ndcg_at_10 == pytest.approx(theirs[ir_measures.nDCG @ 10], abs=1e-4)
    assert ours.map == pytest.approx(theirs[ir_measures.AP], abs=1e-4)
