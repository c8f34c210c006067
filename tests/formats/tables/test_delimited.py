import csv
import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.errors import InputError
from metacat.text.call_numbers import CallNumber
from tests.formats.marc.samples import items, problems, records, titles

ROWS = [
    ["Id", "Title", "Authors", "Year", "Type", "Call number", "Subjects", "Tags", "Shelf"],
    ["a", "The café, again", "Gödel, Kurt, 1906-1978; Rivers, Ann B.", "c1970", "Thesis", "QA9",
     "Logic -- History; Turing, Alan, 1912-1954", "sets, proofs", "top"],
    ["b", 'On "tides"', "", "n.d.", "", "", "", "", ""],
]  # fmt: skip


def sheet(rows=ROWS, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def test_a_row_becomes_a_record():
    record, bare = records(sheet())
    assert (record.id, record.title[record.nonfiling :]) == ("a", "café, again")
    assert (record.authors, record.year) == (("Gödel, Kurt", "Rivers, Ann B."), 1970)
    assert (record.material, record.call_numbers) == ("thesis", (CallNumber("QA9", "lc"),))
    assert [(heading.label, heading.kind) for heading in record.headings] == [
        ("Logic -- History", "topic"),
        ("Turing, Alan, 1912-1954", "person"),
    ]
    assert record.keywords == ("sets", "proofs")
    assert (bare.title, bare.year, bare.material) == ('On "tides"', None, "book")


def test_unknown_columns_stay_in_the_source():
    assert ["Shelf", "top"] in json.loads(items(sheet())[1].source.data)


@pytest.mark.parametrize(
    "saved",
    [
        *(sheet().encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        sheet(lineterminator="\r").encode("mac-roman"),
        *(sheet(delimiter=separator) for separator in ";\t|"),
        "sep=;\n" + sheet(delimiter=";"),
        sheet([["Our books"], [], *ROWS[:2], [""] * 9, ROWS[0], ROWS[2]]),
        sheet([[f" {name.upper()} " for name in ROWS[0]], *ROWS[1:]]),
        sheet([["", *row[::-1]] for row in ROWS]),
    ],
)
def test_however_it_was_saved(saved):
    assert (records(saved), problems(saved)) == (records(sheet()), [])


def test_a_guessed_code_page_is_named():
    assert items(sheet().encode("cp1252"))[0].format == "CSV, read as cp1252"


def test_project_gutenberg():
    (record,) = records(
        "Text#,Type,Issued,Title,Language,Authors,Subjects,LoCC,Bookshelves\n"
        '9,Sound,1999-01-01,"Tides\r\nA guide",fr; en,"Rivers, A. (Ann), 1801?-1880 [Editor]; '
        'Homer, 751? BCE-651? BCE",Tides,GC; PS,Category: Science\n'
    )
    assert (record.id, record.title, record.year) == ("9", "Tides : A guide", None)
    assert (record.authors, record.language) == (("Rivers, A.", "Homer"), "fre")
    assert (record.material, record.headings[0].scheme) == ("audio", "lcsh")
    assert (record.keywords, record.call_number) == (("Science",), "GC")


def test_the_better_of_two_columns_wins():
    (record,) = records("Date,Type,Title,Item Type,Publication Year\n2020,MA,A,journalArticle,1999")
    assert (record.year, record.material) == (1999, "article")


def test_numbered_columns_and_names_in_parts():
    (record,) = records("Title,Last name,First name,Subject 1,Subject 2\nA,Rivers,Ann,Tides,Moon")
    assert record.authors == ("Rivers, Ann",)
    assert [heading.label for heading in record.headings] == ["Tides", "Moon"]


def test_an_event_with_dates_is_no_person():
    (record,) = records('Title,Subjects\nA,"Gettysburg, Battle of, Pa., 1863; Art, Modern"')
    assert {heading.kind for heading in record.headings} == {"topic"}


def test_guards_against_formulas_are_removed():
    (record,) = records('Title,ISBN\n\'=mc2,"=""0471383147"""')
    assert (record.title, record.isbns) == ("=mc2", ("0471383147",))


def test_a_row_that_lacks_only_its_title_is_kept():
    text = "Title,Author,Year\n,Rivers,1999\n"
    assert (titles(text), problems(text)[0].skipped) == (["[Untitled]"], False)


def test_other_columns_can_be_mapped():
    text = "Kirja,Tekijä,Year\nA,Rivers,1999\n"
    with pytest.raises(InputError, match=r"'Kirja'.*--column"):
        items(text)
    (record,) = records(text, columns={"kirja": "title", "Tekijä": "author", "Year": "ignore"})
    assert (record.title, record.authors, record.year) == ("A", ("Rivers",), None)
    assert "'Nimi'" in problems(text, columns={"Kirja": "title", "Nimi": "author"})[0].cause
    with pytest.raises(InputError, match="'tittle' is not a field"):
        items(text, columns={"Kirja": "tittle"})


@pytest.mark.parametrize(
    ("row", "kept", "skipped"),
    [('"B,1999', ["B"], False), ('"B" b,1999', ["B b"], False), ("B,b,1999", ["B"], False),
     (",1999", [], True), ('"B,b,b,1999', [], True)],
)  # fmt: skip
def test_a_bad_row_does_not_end_the_file(row, kept, skipped):
    text = f'Title,Year\nA,1998\n{row}\nC,2000\n"D, d",2001\n'
    assert titles(text) == ["A", *kept, "C", "D, d"]
    assert [(p.position, p.skipped) for p in problems(text)] == [("line 3", skipped)]


@given(st.lists(st.text('ab,;|"é潮\t\n', max_size=12), max_size=5), st.sampled_from(",;\t|"))
def test_any_title_that_a_csv_writer_quotes_comes_back(endings, separator):
    written = [f"x{ending}" for ending in endings]
    text = sheet([["Title", "Year"], *([title, "1999"] for title in written)], delimiter=separator)
    assert titles(text) == [" ".join(title.split()) for title in written]


@pytest.mark.parametrize(
    ("cell", "year"), [("6/8/99", 1999), ("19-Mar-88", 1988), ("6/8/12", None)]
)
def test_a_short_year_is_read_where_that_is_safe_and_otherwise_reported(cell, year):
    data = f"Title,Year\nTides,{cell}\n"
    assert records(data)[0].year == year
    assert [problem.is_harmless for problem in problems(data)] == [True] * (year is None)


@pytest.mark.parametrize(
    ("cell", "isbns"),
    [
        ("306406152", ("0306406152",)),
        ("9.780306406157E+12", ("9780306406157",)),
        ("306406153", ()),
        ("9.78074E+12", ()),
    ],
)
def test_an_isbn_that_a_spreadsheet_took_for_a_number(cell, isbns):
    data = f"Title,ISBN\nTides,{cell}\n"
    assert records(data)[0].isbns == isbns
    assert ["ISBN" in problem.cause for problem in problems(data)] == [True] * (not isbns)


def test_ris_inside_a_cell_is_only_text():
    assert titles('Title,Notes\nTides,"As cited:\nTY  - BOOK\nTI  - Other\nER  - "\n') == ["Tides"]


def test_a_marc_subfield_code_left_in_a_title():
    data = "Text#,Title\n1,Quiet harbors : $b A book of ports\n"
    assert titles(data) == ["Quiet harbors : A book of ports"]


def test_roles_series_and_places_have_columns():
    (record,) = records("Title,Editor,Series,Branch,Location\nTides,Ann Rook,Sea books,Main,Maps\n")
    assert (record.names[0].roles, record.series[0].title) == (("editor",), "Sea books")
    assert record.copies[0][:2] == ("Main", "Maps")
