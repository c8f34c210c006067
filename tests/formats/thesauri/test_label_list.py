import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.formats.items import Problem
from metacat.model import Concept, Label, Link

URI = "https://id.loc.gov/authorities/subjects/sh1"


@pytest.mark.parametrize(
    "table",
    [
        f'id,scheme,subject\r\n{URI},LCSH,"Waves, Gravity--Maps"\r\n',
        f"Our headings;\n\nLabel;URI\n;\nWaves, Gravity -- Maps;{URI}\n",
        f"uri\tprefLabel\n{URI}\t Waves,  Gravity--Maps \n".encode("utf-16"),
    ],
)
def test_a_table_of_labels(items, table):
    assert items(table) == [Concept(URI, "Waves, Gravity -- Maps", "lcsh")]


def test_a_bad_row_spoils_no_other(items):
    found = items('id,label\n1,"Tides\n2,\n3,Waves\n')
    assert found == [
        Problem("line 2", "a row with a stray quote", True),
        Problem("line 3", "a row with no label", True),
        Concept("", "Waves"),
    ]


def test_a_whole_thesaurus_in_a_sheet(items):
    problem, tides = items('Term,BT,UF,Scope note,By\nTides,Ocean; Waves,Ebb,"Rise\nand fall",A\n')
    assert problem == Problem("line 1", "the column 'By' is not read")
    assert (tides.labels, tides.note) == ((Label("Ebb"),), "Rise and fall")
    assert tides.links == (Link("broader", label="Ocean"), Link("broader", label="Waves"))


@pytest.mark.parametrize("header", ["", "Term\n"])
def test_one_label_a_line(items, header):
    found = items(header + 'Tides\n\n# note\nWaves, Gravity\n"Seas, Inland"\n', scheme="sea")
    assert found == [
        Concept("", label, "sea") for label in ("Tides", "Waves, Gravity", "Seas, Inland")
    ]


@given(st.lists(st.from_regex(r'[A-Zé][a-z,;"]{0,8}', fullmatch=True), min_size=1))
def test_quoted_labels_come_back(items, labels):
    rows = "".join('1,"{}"\n'.format(label.replace('"', '""')) for label in labels)
    assert [concept.label for concept in items("id,label\n" + rows)] == labels
