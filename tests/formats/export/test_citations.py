import csv
import io
import json
from dataclasses import replace

import bibtexparser
import pytest
import rispy
from hypothesis import given
from hypothesis import strategies as st
from pylatexenc.latex2text import LatexNodes2Text

from metacat.errors import QueryError
from metacat.formats import export, read_stream
from metacat.formats.export.fields import credits_of
from metacat.formats.items import ReadOptions
from metacat.model import Record, Source

MARCXML = b"""<record><leader>00000nam a2200000   4500</leader>
<datafield tag="100" ind1="1" ind2=" "><subfield code="a">Rivers, Ann B.,</subfield>
<subfield code="d">1901-1980,</subfield><subfield code="e">author.</subfield></datafield>
<datafield tag="245" ind1="1" ind2="0"><subfield code="a">Tides.</subfield></datafield>
<datafield tag="264" ind1=" " ind2="1"><subfield code="b">Wiley,</subfield></datafield></record>"""


def imported(data):
    items = read_stream("file", io.BytesIO(data), ReadOptions())
    return [item for item in items if isinstance(item, Record)]


def bibtex_entries(data):
    library = bibtexparser.parse_string(data.decode())
    assert not library.failed_blocks
    return library.entries


def rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def test_ris(written, book):
    (entry,) = rispy.loads(written("ris", book).decode())
    assert (entry["type_of_reference"], entry["title"], entry["year"]) == (
        "BOOK",
        book.title,
        "1988",
    )
    assert entry["authors"] == list(book.authors)
    assert entry["keywords"] == ["Tides -- North Sea", "Ocean", "ebb"]


def test_bibtex(written, book):
    first, second = bibtex_entries(written("bibtex", book, replace(book, title="The marées AIDS")))
    assert (first.key, second.key) == ("rivers1988marees", "rivers1988marees-2")
    assert first["author"] == "Rivers, Ann B. and {National Tide and Wave Survey}"
    assert (first["publisher"], first["url"]) == (r"Wiley \& Sons", book.links[0])
    assert second["title"] == "The marées {AIDS}"


def test_braces_and_percent_survive_bibtex(written):
    title = r"100% of {x_1} & #2 cost $5 \ more"
    (entry,) = bibtex_entries(written("bibtex", Record("1", title)))
    assert LatexNodes2Text().latex_to_text(entry["title"]) == title


def test_csl_json(written, book):
    (item,) = json.loads(written("csl-json", book))
    assert item["author"] == [
        {"family": "Rivers", "given": "Ann B."},
        {"literal": "National Tide and Wave Survey"},
    ]
    assert (item["id"], item["type"], item["issued"]) == ("b1", "book", {"date-parts": [[1988]]})
    assert json.loads(written("csl-json")) == []


@pytest.mark.parametrize("title", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1+1"])
def test_a_cell_is_never_a_formula(written, title):
    assert rows(written("csv", Record("1", title)))[0]["title"] == "'" + title.strip()


def test_marc_punctuation_and_dates_stay_out_of_citations(written):
    (entry,) = rispy.loads(written("ris", *imported(MARCXML)).decode())
    assert (entry["authors"], entry["publisher"]) == (["Rivers, Ann B."], "Wiley")


@pytest.mark.parametrize(
    ("author", "source", "name"),
    [
        ("Twain, Mark, 1835-1910", "csv", ("Twain", "Mark")),
        ("Wells, H. G. (Herbert George)", "csv", ("Wells", "H. G.")),
        ("King, Martin Luther, Jr.", "marc", ("King", "Martin Luther", "Jr.")),
        ("Ludwig van Beethoven", "csv", ("van Beethoven", "Ludwig")),
        ("Homer", "csv", ("Homer",)),
        ("Bell Aerosystems", "marc", ("Bell Aerosystems",)),
        ("Little, Brown and Company", "marc", ("Little, Brown and Company",)),
        ("Librarian, Ann", "marc", ("Librarian", "Ann")),
        ("Service, Robert W.", "marc", ("Service", "Robert W.")),
    ],
)
def test_names(author, source, name):
    (parts,) = credits_of(Record("1", "T", authors=(author,), source=Source(source))).author
    assert tuple(filter(None, parts[:3])) == name


@given(st.text(st.sampled_from('ab {}\\%@=",;\n\r\x1b\u2028') | st.characters(), max_size=30))
def test_no_text_breaks_out_of_its_field(written, text):
    records = [Record("1", f"a{text}\nER  - ", authors=(text,), links=(text,)), Record("2", "Last")]
    assert [e["title"] for e in rispy.loads(written("ris", *records).decode())][1:] == ["Last"]
    assert [e["title"] for e in bibtex_entries(written("bibtex", *records))][1:] == ["Last"]
    assert [item["title"] for item in json.loads(written("csl-json", *records))][1:] == ["Last"]
    assert [row["title"] for row in rows(written("csv", *records))][1:] == ["Last"]


@pytest.mark.parametrize("format", ["ris", "bibtex", "csv"])
def test_metacat_reads_its_own_citations(written, book, format):
    (record,) = imported(written(format, book))
    for field in ("title", "authors", "year", "publisher", "language", "isbns", "summary", "links"):
        assert getattr(record, field) == getattr(book, field)


@pytest.mark.parametrize("format", ["ris", "bibtex", "csl-json", "csv", "marc", "marcxml"])
def test_a_record_is_written_before_the_next_is_fetched(book, format):
    out = io.BytesIO()

    def records():
        yield book
        assert b"Rivers" in out.getvalue()

    export.write(format, records(), out)


def test_the_format_follows_from_the_suffix(written):
    for format, suffix in export.FORMATS.items():
        assert export.format_for("List" + suffix.upper()) == format
    with pytest.raises(QueryError, match=r"\.ris"):
        export.format_for("list.docx")
    with pytest.raises(QueryError, match="bibtex"):
        written("docx")
