from tests.formats.marc.samples import problems, records, titles

ARTICLE = """Provider: a database
TY  - JOUR
T1  - Tides and
waves
A1  - Rivers, Ann B.
AU  - Brook, Tom
JO  - Oceans
Y1  - 1999/05/01/
SN  - 1664-2295
KW  - moon
sea level
KW  - Tides -- Ohio
AB  - Why the sea moves.
AB  - A second
abstract.
DO  - 10.1000/1
LA  - English
ER  -
"""


def test_an_article():
    (record,) = records(ARTICLE)
    assert (record.title, record.authors) == ("Tides and waves", ("Brook, Tom", "Rivers, Ann B."))
    assert (record.material, record.container, record.year) == ("article", "Oceans", 1999)
    assert (record.keywords, record.headings[0].parts) == (("moon", "sea level"), ("Tides", "Ohio"))
    assert (record.summary, record.links) == ("Why the sea moves.", ("https://doi.org/10.1000/1",))
    assert (record.language, record.isbns) == ("eng", ())


def test_faulty_entries_are_reported_and_the_rest_load():
    text = "TY - BOOK\nTI - A\nTY - BOOK\nAU - X\nER -\n\nTI - B\nER -\nER -\n"
    assert titles(text) == ["A", "B"]
    assert [(p.position, p.skipped) for p in problems(text)] == [
        ("line 1", False),
        ("line 3", True),
    ]
