import json

import pytest

from tests.formats.marc.samples import problems, records

ITEM = {
    "id": 7,
    "type": "chapter",
    "title": "The <i>eel</i>",
    "author": [{"family": "Jong", "given": "Gerda", "non-dropping-particle": "de"}],
    "editor": [{"literal": "Tide Survey"}],
    "container-title": ["Rivers"],
    "issued": {"date-parts": [[1999, 5]]},
    "volume": 2,
    "page": "5–9",
}


@pytest.mark.parametrize("shape", [[ITEM], ITEM, {"items": [ITEM]}])
def test_an_item_as_citation_managers_write_it(shape):
    (record,) = records(json.dumps(shape, indent=2))
    assert (record.id, record.title, record.year) == ("7", "The eel", 1999)
    assert (record.citation_type, record.container) == ("chapter", "Rivers")
    assert (record.authors, record.volume, record.pages) == (("de Jong, Gerda",), "2", "5-9")


def test_a_bad_item_does_not_end_the_file():
    good = json.dumps(ITEM)
    data = f'[{good},\n{{"id": "b", "title": oops}},\n{{"id": "c"}},\n{good}]'
    assert len(records(data)) == 2
    assert [problem.position for problem in problems(data)] == [
        "item 2 (line 2)",
        "item 3 (line 3)",
    ]
