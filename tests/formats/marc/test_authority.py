import pytest

from metacat.formats.marc.authority import concepts
from metacat.model import Concept, Label, Link


def read(*lines, status="n", kind="a", scheme="a"):
    fields = [("008", f"000000|| {kind}n{scheme}".ljust(40), [])]
    for line in lines:
        subfields = [(part[0], part[1:].strip()) for part in line.split("$")[1:]]
        fields.append((line[:3], line[4:6], subfields))
    return concepts(f"00000{status}z  a2200000n  4500", fields)


def test_a_heading_and_one_see_reference_are_enough():
    fields = [("150", "  ", [("a", "Cooking")]), ("450", "  ", [("a", "Cookery")])]
    assert concepts("", fields) == [Concept("", "Cooking", labels=(Label("Cookery"),))]


def test_a_full_record():
    assert read(
        "010    $a sh 85000001",
        "151    $a North Sea $x History $y 20th century.",
        "451    $w nnea $a German Ocean",
        "550    $w g $a Seas",
        "551    $w h $a Wadden Sea",
        "550    $a Tides",
        "680    $i Here are entered works on $a storms.",
        "751  7 $a Nordsee $2 gnd $4 EQ",
        "751  7 $a North Sea $0 (OCoLC)fst0123 $2 fast",
        "781  0 $z North Sea",
    ) == [
        Concept(
            uri="http://id.loc.gov/authorities/subjects/sh85000001",
            label="North Sea -- History -- 20th century",
            scheme="lcsh",
            kind="place",
            labels=(Label("German Ocean", "hidden"),),
            links=(
                Link("broader", label="Seas"),
                Link("narrower", label="Wadden Sea"),
                Link("related", label="Tides"),
                Link("exact_match", "", "Nordsee", "gnd"),
                Link("close_match", "http://id.worldcat.org/fast/123", "North Sea", "fast"),
            ),
            note="Here are entered works on storms.",
        )
    ]


def test_a_name_keeps_its_dates_and_the_period_of_an_initial():
    (person,) = read("100 1  $a Rivers, Ann B., $d 1901-1980", "400 1  $a Brook, A.")
    assert (person.label, person.kind) == ("Rivers, Ann B., 1901-1980", "person")
    assert person.labels == (Label("Brook, A."),)


def test_another_scheme_is_named_in_the_040():
    assert read("040    $f lcgft", "155    $a Maps", scheme="z")[0].scheme == "lcgft"


@pytest.mark.parametrize("heading", ["180    $x History", "185    $v Maps", "150    $x History"])
def test_a_subdivision_is_no_heading(heading):
    assert read(heading, "480    $x Past") == []


@pytest.mark.parametrize("status", "dosx")
def test_a_withdrawn_heading_leads_to_its_successor(status):
    (old,) = read("150    $a Cookery", "682    $i Replaced by $a Cooking--Study.", status=status)
    assert old.deprecated
    assert old.links == (Link("replaced_by", label="Cooking -- Study"),)


def test_a_reference_record_is_not_offered():
    (reference,) = read("150    $a Sea tides", "260    $i search under $a Tides", kind="b")
    assert (reference.deprecated, reference.links) == (True, (Link("replaced_by", label="Tides"),))
