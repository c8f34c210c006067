import pytest

from metacat.model import Concept, Name
from tests.formats.marc.samples import binary, items, record_of, titled


def names(*fields):
    return record_of(*titled(1), *fields).names


@pytest.mark.parametrize(
    ("content", "label"),
    [
        ("0 $aThomas,$cAquinas, Saint,$d1225?-1274.", "Thomas, Aquinas, Saint, 1225?-1274"),
        ("1 $aKing, Martin Luther,$cJr.", "King, Martin Luther, Jr."),
        ("1 $aKing, Martin Luther$cJr.$d1929-1968", "King, Martin Luther, Jr., 1929-1968"),
        ("0 $aHenry$bVIII,$cKing of England", "Henry VIII, King of England"),
        ("1 $aKeane, Ann$c(Editor)", "Keane, Ann (Editor)"),
    ],
)
def test_a_name_keeps_its_title_and_dates(content, label):
    assert [name.label for name in names(("100", content))] == [label]


@pytest.mark.parametrize(
    ("content", "roles"),
    [
        ("$aRook, Ann,$eeditor,$etranslator.", ("editor", "translator")),
        ("$aRook, Ann,$eed. and tr.", ("editor", "translator")),
        ("$aRook, Ann$4http://id.loc.gov/vocabulary/relators/edt$etoimittaja", ("editor",)),
        ("$aRook, Ann,$ced.", ("editor",)),
        ("$aRook, Ann (ed.)", ("editor",)),
        ("$aRook, Ann,$epuppeteer.", ("puppeteer",)),
    ],
)
def test_roles(content, roles):
    assert names(("700", "1 " + content)) == (Name("Rook, Ann", "person", roles=roles),)


def test_an_owner_is_named_but_is_no_author():
    record = record_of(
        *titled(1), ("700", "1 $aOwen, Cy,$eformer owner."), ("700", "1 $aA, B$5XxU")
    )
    assert (len(record.names), record.authors) == (2, ())


def test_a_name_and_its_880_are_one():
    found = names(("100", "1 $6880-01$aTolstoy, Leo."), ("880", "1 $6100-01/(N$aТолстой, Лев."))
    assert found == (Name("Tolstoy, Leo", "person", original="Толстой, Лев"),)


def test_namesakes_stay_apart():
    found = names(("100", "1 $aSmyth, John,$d1580-1631"), ("700", "1 $aSmyth, John,$d1924-1990"))
    assert [name.dates for name in found] == ["1580-1631", "1924-1990"]


def test_a_person_is_one_heading_with_or_without_punctuation():
    record = record_of(*titled(1), ("600", "10$aBrook, Lou$d1906-1985$xFilms"))
    authority = [("100", "1 $aBrook, Lou$d1906-1985"), ("400", "1 $aBrook, M. L.$d1906-1985")]
    concept = items(binary(authority, "00000nz  a2200000n  4500"))[-1]
    assert isinstance(concept, Concept)
    assert record.headings[0].main == concept.label == "Brook, Lou, 1906-1985"
    assert (concept.kind, concept.labels[0].text) == ("person", "Brook, M. L., 1906-1985")


@pytest.mark.parametrize(
    ("field", "related"),
    [
        (("700", "12$aHolt, Ada.$tGlass orchard."), ("contains", "Glass orchard", "Holt, Ada", "")),
        (
            ("700", "1 $iAdaptation of (work):$aShakespeare, William,$d1564-1616.$tHamlet."),
            ("other", "Hamlet", "Shakespeare, William, 1564-1616", ""),
        ),
        (
            ("800", "1 $aHolt, Ada.$tHarbour tales ;$v3."),
            ("series", "Harbour tales", "Holt, Ada", "3"),
        ),
        (("490", "0 $aPapers / Tide Survey ; no. 3"), ("series", "Papers", "", "no. 3")),
        (("780", "00$tMudflat bulletin"), ("earlier", "Mudflat bulletin", "", "")),
        (("785", "00$tDelta news$x1234-5679"), ("later", "Delta news", "", "")),
    ],
)
def test_another_work_gives_a_title_and_no_author(field, related):
    record = record_of(*titled(1), field)
    assert (record.related_titles, record.names) == ((related,), ())
