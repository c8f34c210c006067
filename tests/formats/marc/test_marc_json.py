import json

import pytest

from tests.formats.marc.samples import json_record, problems, titled, titles

A, B, C = (json_record(titled(number, title)) for number, title in enumerate("ABC", 1))


@pytest.mark.parametrize(
    "text",
    [
        f"[{A}, {B}]",
        f"{A}\n\n{B}\n",
        f'{{"total": 2, "records": [{A}, {B}]}}',
        f'{A}\n{{"_id": 5, {B[1:]}',
        json.dumps(json.loads(f"[{A}, {B}]"), indent=2, sort_keys=True),
    ],
)
def test_layouts(text):
    assert (titles(text), problems(text)) == (["A", "B"], [])


@pytest.mark.parametrize("separator", ["\n", ","])
@pytest.mark.parametrize("bad", [B[:70], B.replace(":", "", 3), '{"fields": 3}', '{"other": 1}'])
def test_a_bad_record_does_not_end_the_file(bad, separator):
    text = separator.join([A, bad, C])
    assert titles(text) == ["A", "C"]
    assert [(p.position[:8], p.skipped) for p in problems(text)] == [("record 2", True)]


def test_delimiters_and_lone_surrogates_in_values_stay_text():
    assert titles(json_record(titled(1, "A\x1fcB\ud800"))) == ["A cB\ufffd"]
