import pytest

from metacat.text.headings import Subdivision
from tests.formats.marc.samples import record_of


def heading(tag, content):
    (found,) = record_of((tag, content)).headings
    return found


@pytest.mark.parametrize(
    ("ending", "scheme"),
    [("0", "lcsh"), ("1", "lcshac"), ("2", "mesh"), ("3", "nal"), ("4", ""), ("5", "cash"),
     ("6", "rvm"), ("7$2FAST.", "fast")],
)  # fmt: skip
def test_scheme(ending, scheme):
    assert heading("650", f" {ending}$aTides").scheme == scheme


@pytest.mark.parametrize(
    ("tag", "content", "label", "kind"),
    [
        ("600", "10$aLincoln, Abraham,$d1809-1865,$edepicted.", "Lincoln, Abraham, 1809-1865",
         "person"),
        ("600", "10$aRivers, Ann B.", "Rivers, Ann B.", "person"),
        ("610", "10$aUnited States.$bNavy$xHistory.", "United States. Navy -- History",
         "organization"),
        ("630", "00$aBible.$pGenesis.", "Bible. Genesis", "title"),
        ("650", " 0$aWetlands.", "Wetlands", "topic"),
        ("650", " 0$aWetlands--Florida.", "Wetlands -- Florida", "topic"),
        ("650", " 0$xHistory$zFlorida", "History -- Florida", "topic"),
        ("651", " 0$aOhio.", "Ohio", "place"),
        ("655", " 7$aMaps.$2lcgft", "Maps", "form"),
        ("662", "  $aCanada$bOntario", "Canada -- Ontario", "place"),
        ("690", "  $aLocal history", "Local history", "topic"),
    ],
)  # fmt: skip
def test_label_and_kind(tag, content, label, kind):
    found = heading(tag, content)
    assert (found.label, found.kind) == (label, kind)


def test_subdivisions_keep_their_types_and_order():
    assert heading("650", " 0$aTides$zOhio$xHistory$y1990-$vMaps.").subdivisions == (
        Subdivision("Ohio", "place"),
        Subdivision("History", "topic"),
        Subdivision("1990-", "period"),
        Subdivision("Maps", "form"),
    )


def test_an_address_is_preferred_to_a_local_number():
    assert heading("650", " 0$aTides$0(X)12$0http://example.org/t").uri == "http://example.org/t"


def test_only_a_650_can_be_major():
    assert heading("650", "12$aLung").major
    assert not heading("650", "22$aLung").major
    assert not heading("600", "10$aRivers, Ann").major


def test_wordless_and_repeated_headings_are_dropped():
    fields = [("650", " 0$a."), ("650", " 0$aWetlands."), ("650", " 0$aWetlands")]
    assert [each.label for each in record_of(*fields).headings] == ["Wetlands"]


def test_a_german_chain_is_numbered_by_its_indicators():
    record = record_of(
        ("689", "00$0(DE-588)40$Ds$aGezeiten"),
        ("689", "01$0(DE-588)41$Dg$aNordsee"),
        ("689", "02$Az$aGeschichte 1900-1950"),
        ("689", "0 $5DE-101"),
    )
    assert [(heading.label, heading.scheme) for heading in record.headings] == [
        ("Gezeiten -- Nordsee -- Geschichte 1900-1950", "gnd"),
        ("Nordsee", "gnd"),
    ]


def test_a_scheme_is_the_same_in_each_of_its_languages():
    assert record_of(("650", " 7$avuorovesi$2yso/fin")).headings[0].scheme == "yso"
