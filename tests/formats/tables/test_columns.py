from pathlib import Path

import pytest

from metacat.formats.tables.columns import FIELDS, find_columns

MANUAL = Path(__file__).parents[3] / "docs" / "formats.md"


@pytest.mark.parametrize("name", ["AUTHORS", "Author(s)", "author_2", "dc:creator", " Author: "])
def test_spellings_of_a_column_name(name):
    assert find_columns(["Title", name], {})["authors"] == [1]


def test_the_manual_names_every_field_and_only_columns_that_work():
    rows = [line.split("|") for line in MANUAL.read_text("utf-8").splitlines() if line[:3] == "| `"]
    listed = {field.strip(" `"): names.split(",") for _, field, names, _ in rows}
    assert [*listed, "ignore"] == list(FIELDS)
    for field, names in listed.items():
        assert all(0 in find_columns([name, "Title"], {}).get(field, []) for name in names), field
