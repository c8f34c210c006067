import io

import openpyxl
import pytest

from metacat.errors import InputError
from metacat.teaching.lists import REPLACEMENTS, SYNONYMS, TITLES, plan_import
from metacat.teaching.spreadsheets import read_pairs
from tests.small_library import found


def pairs(data, columns=None, kind=REPLACEMENTS):
    data = data if isinstance(data, bytes) else data.encode()
    return [pair[1:3] for pair in read_pairs("list.csv", data, TITLES[kind], columns)]


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        'Heading,Show as\n"Métis, Old",New\n',
        "Our list\r\n\r\nNew heading;Local ID;Old heading\r\nNew;7;Métis, Old\r\n;;\r\n",
        "LCSH term\tReplace with\nMétis, Old\tNew".encode("utf-16"),
        'sep=,\rFROM,TO\r"Métis, Old",="New"\rFROM,TO\r'.encode("cp1252"),
        workbook(about=[["Read me"]], list=[[], ["Term", "Preferred term"], ["Métis, Old", "New"]]),
    ],
    ids=range(5),
)
def test_a_list_is_read_however_it_was_saved(data):
    assert pairs(data) == [("Métis, Old", "New")]


@pytest.mark.parametrize("header", ["Typed,See", "Synonyms,Heading", "Term,Use", "Use for,LCSH"])
def test_titles_of_synonyms(header):
    assert pairs(f"{header}\na,b", kind=SYNONYMS) == [("a", "b")]


def test_columns_can_be_named():
    assert pairs("Neu,Alt\nb,a", ("alt", "NEU")) == [("a", "b")]
    assert pairs("Old age;New towns\nc, d;e", ("A", "B")) == [
        ("Old age", "New towns"),
        ("c, d", "e"),
    ]
    assert pairs("Old,New\na,b", ("A", "B")) == [("a", "b")]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "is empty"),
        ("Old age,New towns\na,b", "not clear which of “Old age”, “New towns”"),
        ("Old,New,Preferred\na,b,c", "not clear"),
        ("Old,New\nIndians, Treatment of,Other", "line 2: This row has more cells"),
        ('Old,New\n"a,b\nc,d\n', "line 2: A quote"),
        (b"\xd0\xcf\x11\xe0old", "neither CSV nor xlsx"),
        (b"PK\x03\x04cut", "damaged"),
    ],
)
def test_what_cannot_be_read_with_certainty(data, message):
    with pytest.raises(InputError, match=message):
        pairs(data)


def test_rows_that_would_do_nothing_are_left_out_and_a_second_import_adds_nothing(teacher):
    data = (
        b"Old,New,Notes\nEskimos,Inuit,They ask for it.\nUnicorns,Horses\nTides,\n"
        b"eskimos,Inuit\nEskimos,Yupik\nBeans,Pulses; Legumes\nFood stamps,Food aid\n"
    )
    plan = plan_import(teacher, "C:\\lists\\shared.csv", data, REPLACEMENTS)
    assert [draft.reason for draft in plan.drafts] == ["They ask for it.", "From shared.csv."]
    assert [row.place for row in plan.left_out] == ["line 3", "line 4", "line 6", "line 7"]
    assert plan.already_there == 1
    teacher.save(teacher.try_out(plan.change))
    assert found(teacher, "inuit") == ["north1"]
    teacher.folder.save(teacher.editor().switch("Food stamps shown as Food aid", on=False))
    again = plan_import(teacher, "shared.csv", data, REPLACEMENTS)
    assert (again.change, again.already_there) == (None, 3)


def test_a_cell_may_hold_several_synonyms(teacher):
    data = b'Typed,See\n"jalopies; limos\nbangers",Automobiles'
    teacher.save(teacher.try_out(plan_import(teacher, "s.csv", data, SYNONYMS).change))
    assert all("car1" in found(teacher, typed) for typed in ("jalopies", "limos", "bangers"))
