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
