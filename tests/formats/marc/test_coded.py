import pytest

from tests.formats.marc.samples import LEADER, fixed_field, record_of


@pytest.mark.parametrize(
    ("dates", "imprint", "year"),
    [
        ("e19120415", "", 1912),
        ("r18512003", "2003", 2003),
        ("r20031851", "", 2003),
        ("s19uu    ", "c1954.", 1954),
        ("s19uu    ", "", None),
        ("s9999    ", "[1960?]", 1960),
        ("s9999    ", "n.d.", None),
        ("c19509999", "", 1950),
    ],
)
def test_year(dates, imprint, year):
    assert record_of(fixed_field(dates), ("260", f"  $c{imprint}")).year == year


def coded(positions):
    return fixed_field(codes="".join(positions.get(at, " ") for at in range(18, 35)))


@pytest.mark.parametrize(
    ("kind", "field", "material", "forms"),
    [
        ("am", coded({24: "d", 25: "s"}), "book", ("dictionaries", "statistics")),
        ("am", coded({24: "b"}), "book", ()),
        ("am", coded({29: "1"}), "proceedings", ("proceedings",)),
        ("am", coded({33: "f", 34: "b"}), "book", ("biographies", "fiction", "novels")),
        ("as", coded({21: "p"}), "journal", ("periodicals",)),
        ("ai", coded({21: "w"}), "website", ("websites",)),
        ("ab", coded({}), "article", ()),
        ("em", coded({24: "d"}), "map", ("maps",)),
        ("jm", coded({}), "audio", ("sound recordings",)),
        ("am", ("006", "e" + " " * 17), "book", ("maps",)),
        ("tm", ("502", "  $aThesis (Ph. D.)"), "thesis", ("theses",)),
        ("am", ("655", " 7$aTopographic maps.$2lcgft"), "book", ("maps",)),
        ("am", ("655", " 7$aCreative nonfiction.$2lcgft"), "book", ()),
        ("am", ("008", "short"), "book", ()),
    ],
)
def test_material_and_forms(kind, field, material, forms):
    record = record_of(field, leader=LEADER[:6] + kind + LEADER[8:])
    assert (record.material, record.forms) == (material, forms)


@pytest.mark.parametrize(
    ("genre", "form", "is_one"),
    [
        ("Biographical fiction", "biographies", False),
        ("Biographical fiction", "fiction", True),
        ("Press conferences", "proceedings", False),
        ("Conference papers and proceedings", "proceedings", True),
        ("Non fiction", "fiction", False),
    ],
)
def test_a_genre_is_more_than_one_of_its_words(genre, form, is_one):
    assert (form in record_of(("655", f" 7$a{genre}.$2lcgft")).forms) == is_one


@pytest.mark.parametrize(
    ("kind", "position", "code", "material", "form"),
    [
        ("im", 30, "f", "audio", "fiction"),
        ("gm", 33, "s", "image", "pictures"),
        ("mm", 26, "a", "other", "data sets"),
        ("ai", 21, "h", "website", "blogs"),
    ],
)
def test_audiobooks_slides_data_sets_and_blogs(kind, position, code, material, form):
    codes = code.rjust(position - 17).ljust(17)
    record = record_of(fixed_field(codes=codes), leader=f"00000n{kind} a2200000 a 4500")
    assert record.material == material
    assert form in record.forms
