import datetime
import io
import zipfile

import openpyxl
import pytest

from metacat.errors import InputError
from tests.formats.marc.samples import items, problems, records

ROWS = [["Title", "Year", "ISBN"], [1984, datetime.date(1949, 6, 8), 9780486272634.0]]


def workbook(**sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def with_first_sheet(change):
    with zipfile.ZipFile(io.BytesIO(workbook(Books=ROWS))) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as new:
        for name, data in parts.items():
            new.writestr(name, change(data) if name.endswith("sheet1.xml") else data)
    return saved.getvalue()


def test_a_workbook_gives_the_records_of_its_csv():
    saved = workbook(Notes=[["Ask Ann"]], Books=[["Our books"], [], *ROWS], Empty=[])
    assert records(saved) == records("Title,Year,ISBN\n1984,1949,9780486272634\n")
    assert [problem.position for problem in problems(saved)] == ["sheet Notes"]


def test_a_bad_row_is_reported_by_sheet_and_row():
    assert problems(workbook(Books=[*ROWS, [], [None, 1999]]))[0].position == "sheet Books, row 4"


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        (workbook(Books=[["Kirja", "Vuosi"]]), "'Kirja', 'Vuosi'"),
        (workbook(Books=[]), "empty"),
        (with_first_sheet(lambda xml: xml[:-60]), "damaged"),
        (with_first_sheet(lambda xml: b'<!DOCTYPE w [<!ENTITY e "x">]>' + xml), "Entities"),
        (with_first_sheet(lambda xml: xml.replace(b'row r="2"', b'row r="9999999999"')), "beyond"),
    ],
    ids=["no title", "empty", "cut short", "entity", "endless"],
)
def test_a_workbook_that_cannot_be_read(saved, message):
    with pytest.raises(InputError, match=f"export: .*{message}"):
        items(saved)


def test_numbers_are_read_as_they_are_shown():
    book = openpyxl.Workbook()
    book.active.append(["Title", "Dewey", "Call number", "ISBN"])
    book.active.append(["Tides", 5.1, 20, 451524934])
    for cell, shown_as in zip(book.active[2][1:], ["000.0", "000", "0" * 10], strict=True):
        cell.number_format = shown_as
    book.save(saved := io.BytesIO())
    (record,) = records(saved.getvalue())
    assert [number.text for number in record.call_numbers] == ["020", "005.1"]
    assert record.isbns == ("0451524934",)
