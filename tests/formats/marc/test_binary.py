import pytest

from metacat.formats.items import Deletion, Problem
from metacat.model import Concept
from tests.formats.marc.samples import LEADER, binary, items, problems, records, titled, titles

A, B, C = (binary(titled(number, title)) for number, title in enumerate("ABC", 1))


@pytest.mark.parametrize("filler", [b"\n", b"\r\n", b"\x00\x00", b" ", b"\xef\xbb\xbf"])
def test_filler_between_records_is_no_fault(filler):
    data = filler + filler.join([A, B, C]) + filler
    assert (titles(data), problems(data)) == (["A", "B", "C"], [])


@pytest.mark.parametrize(
    ("damaged", "cause"),
    [
        (b"%05d" % (len(B) + 1) + B[5:], "record length"),
        (b"     " + B[5:], "record length"),
        (B[:-1], "record length"),
        (B[:20] + B[22:], "leader"),
        (B.replace(b"2\x1e1", b"2 1"), "field terminator"),
        (binary([("245", "1$aB")]), "indicators"),
        (binary([("245", "100$aB")]), "indicators"),
        (binary([("001", "2"), ("245", "10B....$cx")]).replace(b"....", b"    "), "indicators"),
        (binary([("245", "10$aB$éx")]), "subfield code"),
    ],
)
def test_a_damaged_record_is_repaired_and_reported_by_position(damaged, cause):
    data = A + damaged + C
    assert titles(data) == ["A", "B", "C"]
    assert any(cause in problem.cause for problem in problems(data))
    assert {(p.position, p.skipped) for p in problems(data)} == {
        (f"record 2 (byte {len(A)})", False)
    }


def test_many_odd_fields_make_one_warning():
    assert len(problems(binary([("245", "1$aB"), ("650", "0$aX"), ("650", "0$aY")]))) == 1


@pytest.mark.parametrize("kept", [10, 30, len(B) - 8, len(B) - 3])
@pytest.mark.parametrize("after", [b"", C])
def test_a_truncated_record_is_skipped(kept, after):
    data = A + B[:kept] + after
    assert titles(data) == (["A", "C"] if after else ["A"])
    assert problems(data) == [Problem(f"record 2 (byte {len(A)})", "the record is cut short", True)]


def test_junk_between_records_is_reported():
    data = A + b"not a record\x1d" + C
    assert (titles(data), [p.skipped for p in problems(data)]) == (["A", "C"], [True])


def test_fields_stored_out_of_directory_order():
    (record,) = records(A[:24] + A[36:48] + A[24:36] + A[48:])
    assert (record.id, record.title) == ("1", "A")


def test_repeated_and_missing_ids_are_left_to_the_import():
    data = A + binary(titled(1, "Other")) + binary([("245", "10$aBare")])
    assert [record.id for record in records(data)] == ["1", "1", ""]


def test_status_d_deletes():
    deleted = LEADER.replace("nam", "dam")
    assert items(binary(titled(7), deleted))[1:] == [Deletion("7")]
    assert problems(binary([("245", "10$aA")], deleted))[0].skipped


def test_authority_records_give_concepts_and_holdings_give_nothing():
    authority = binary([("150", "  $aCooking"), ("450", "  $aCookery")], LEADER.replace("am", "z "))
    _, concept, holdings = items(
        authority + binary([("852", "0 $hQA9")], LEADER.replace("am", "x "))
    )
    assert isinstance(concept, Concept)
    assert (concept.label, concept.labels[0].text) == ("Cooking", "Cookery")
    assert "holdings" in holdings.cause


def test_a_work_miscoded_as_holdings_is_kept():
    assert titles(binary(titled(1), LEADER.replace("am", "xm"))) == ["Tides"]
