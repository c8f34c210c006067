import pytest

from tests.formats.marc.samples import record_of, titled


@pytest.mark.parametrize(
    ("field", "token"),
    [
        (("020", "  $z9781861972712$q(print)"), "978186197271"),
        (("022", "0 $a2049-3630"), "issn:2049-3630"),
        (("024", "7 $a10.5555/Roof.77$2doi"), "doi:10.5555/roof.77"),
        (("856", "40$uhttps://doi.org/10.5555/roof.77"), "doi:10.5555/roof.77"),
        (("035", "  $a(OCoLC)ocm00456789"), "oclc:456789"),
        (("010", "  $a   85000002 //r86"), "lccn:85000002"),
    ],
)
def test_identifiers(field, token):
    assert [each.token for each in record_of(*titled(1), field).identifiers] == [token]


def test_the_current_oclc_number_comes_first_and_once():
    fields = ("019", "  $a11"), ("035", "  $a(OCoLC)22"), ("035", "  $a(Local)33")
    record = record_of(*titled("ocm00000022"), *fields)
    assert record.identifiers == (("oclc", "22"), ("oclc", "11"))


@pytest.mark.parametrize(
    ("field", "numbers"),
    [
        (("852", "4 $aMain$kRare$jBox 12"), ["Rare Box 12"]),
        (("080", "  $a551.466"), ["551.466"]),
        (("084", "  $aRB 10405$2rvk"), ["RB 10405"]),
        (("082", "04$a[Fic]"), []),
        (("050", "00$aMLCS 2001/12345 (P)"), []),
    ],
)
def test_call_numbers(field, numbers):
    assert [number.text for number in record_of(*titled(1), field).call_numbers] == numbers
