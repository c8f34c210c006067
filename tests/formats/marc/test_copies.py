import pytest

from metacat.formats.items import Deletion, Holdings, system_alias
from metacat.formats.marc.copies import USUAL
from metacat.formats.marc.records import restore_copies
from tests.formats.marc.samples import (
    binary,
    items,
    problems,
    record_of,
    records,
    titled,
    xml_record,
)

HOLDINGS = "00000nx  a2200000   4500"


def places(copies):
    return [(c.library, c.location, c.call_number.text, c.volume, c.status) for c in copies]


@pytest.mark.parametrize(
    ("field", "copy"),
    [
        (
            ("852", "0 $aMain$bMap room$kFolio$hG1021$i.D8 1999"),
            ("Main", "Map room", "Folio G1021 .D8 1999", "", ""),
        ),
        (("852", "0 $aXxU$bMAIN$cstacks$hQA1$3v.2"), ("MAIN", "stacks", "QA1", "v.2", "")),
        (
            ("952", "  $00$10$70$aCPL$bMPL$cGEN$oQA1$p39$q2024-01-02"),
            ("MPL", "GEN", "QA1", "", "on loan"),
        ),
        (("952", "  $00$10$70$aCPL$bCPL$oQA1"), ("CPL", "", "QA1", "", "available")),
        (
            ("995", "  $bMED$cMED$eYOUTH$f31$kE 602$o1"),
            ("MED", "YOUTH", "E 602", "", "not for loan"),
        ),
        (("952", "ff$aUni$bCampus$cMain$dStacks$eQA1$t0"), ("Main", "Stacks", "QA1", "", "")),
        (
            ("AVA", "  $bG$qGraduate$cStacks$jgs$dQA1$eavailable"),
            ("Graduate", "Stacks", "QA1", "", "available"),
        ),
        (("ITM", "  $dMAIN$estacks$fANNEX$gdepot$iQA1$cv.3"), ("ANNEX", "depot", "QA1", "v.3", "")),
        (("945", "  $aQA1$b.B2$lmstk$sm$p9.95"), ("", "mstk", "QA1 .B2", "", "missing")),
        (
            ("999", "  $aQA1$wLC$iX01$kCHECKEDOUT$lSTACKS$mMAIN"),
            ("MAIN", "STACKS", "QA1", "", "on loan"),
        ),
    ],
)
def test_the_usual_layouts(field, copy):
    record = record_of(*titled(1), ("050", "00$aZ99"), field)
    assert places(record.copies) == [copy]
    assert record.call_number == copy[2]


@pytest.mark.parametrize(
    "field", [("952", "  $aLibrary has 2 copies."), ("949", "  $aAVR"), ("999", "  $c4711$d4711")]
)
def test_another_use_of_the_same_tag_is_no_copy(field):
    assert record_of(*titled(1), field).copies == ()


def test_an_older_systems_fields_do_not_double_the_copies():
    record = record_of(*titled(1), ("945", "  $lold"), ("ITM", "  $dMAIN$estacks"))
    assert [copy.location for copy in record.copies] == ["stacks"]


def test_a_suppressed_copy_is_left_out():
    assert record_of(*titled(1), ("852", "  $aMain"), ("952", "ff$cMain$dStacks$t1")).copies == ()


@pytest.mark.parametrize(
    ("fields", "is_suppressed"),
    [
        ([("942", "  $cBK$n1")], True),
        ([("942", "  $cBK$n0")], False),
        ([("999", "ff$iabc$t1")], True),
        ([("STA", "  $aSUPPRESSED")], True),
        ([("907", "  $a.b12345678"), ("998", "  $ea$fn")], True),
        ([("907", "  $a.b12345678"), ("998", "  $ea$f-")], False),
        ([("998", "  $fn")], False),
    ],
)
def test_marks_of_suppression(fields, is_suppressed):
    assert record_of(*titled(1), *fields).is_suppressed == is_suppressed


def test_alma_says_it_beside_the_record():
    bib = "<bib><suppress_from_publishing>{}</suppress_from_publishing>{}</bib>"
    bibs = (bib.format(said, xml_record(titled(said))) for said in ("true", "false"))
    assert [r.is_suppressed for r in records(f"<bibs>{''.join(bibs)}</bibs>")] == [True, False]


def test_a_koha_record_with_no_001_is_known_by_its_number():
    fields = [("245", "10$aTides"), ("999", "  $c4711$d4711")]
    assert record_of(*fields).system_number == "4711"
    assert items(binary(fields, "00000dam a2200000 a 4500"))[-1] == Deletion(system_alias("4711"))


def test_a_holdings_record():
    fields = [("001", "h1"), ("004", "a"), ("852", "0 $bMAIN$cper$hQA1"), ("866", " 0$av.1-9")]
    holdings = items(binary(fields, HOLDINGS))[-1]
    assert isinstance(holdings, Holdings)
    assert (holdings.id, holdings.record_id) == ("h1", "a")
    assert places(restore_copies(holdings.source, USUAL)) == [("MAIN", "per", "QA1", "v.1-9", "")]


def test_holdings_that_are_deleted_or_belong_to_nothing():
    deleted = binary([("001", "h1")], HOLDINGS.replace("nx", "dx"))
    assert items(deleted)[-1] == Deletion("h1", is_holdings=True)
    (problem,) = problems(binary([("001", "h1"), ("852", "  $bMAIN")], HOLDINGS))
    assert problem.skipped
    assert "004" in problem.cause
