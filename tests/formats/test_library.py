from datetime import date
from pathlib import Path

import pytest

from metacat.errors import InputError
from metacat.formats.library import LibrarySystem
from metacat.formats.library_file import read_library
from metacat.formats.marc.records import restore
from tests.formats.marc.samples import binary, items, titled

FILE = """version: 1
copies:
  - tag: 977
    library: m
    location: l
    call_number: $c $d
    status: s
suppressed:
  - {tag: 998, subfield: x, values: [Hide, NO]}
libraries:
  010: Marée House
locations:
  st: Stacks
  020/st: Annex stacks
statuses: {o: on loan}
hidden_locations: [bin]
record_url: https://library.example/record/{id}
"""
EXPORTED = date(2024, 5, 1)


def shown(text, *fields):
    library = read_library("library.yaml", text if isinstance(text, bytes) else text.encode())
    source = items(binary([*titled("a/1"), *fields]))[-1].source
    return library.applied(restore(source, library.layout), EXPORTED)


def test_a_stated_layout_with_names_for_its_codes():
    record = shown(
        FILE,
        ("977", "  $m010$lST$cQA1$d.B2$so$p12.50"),
        ("977", "  $m020$lst"),
        ("977", "  $m010$lbin"),
        ("852", "  $aAn older system"),
    )
    assert [
        (c.library, c.location, c.call_number.text, c.status, c.as_of) for c in record.copies
    ] == [
        ("Marée House", "Stacks", "QA1 .B2", "on loan", EXPORTED),
        ("020", "Annex stacks", "", "", None),
    ]
    assert record.system_url == "https://library.example/record/a%2F1"


def test_stated_marks_of_suppression_replace_the_usual_ones():
    assert shown(FILE, ("998", "  $xno")).is_suppressed
    assert not shown(FILE, ("942", "  $n1")).is_suppressed
    assert shown("version: 1", ("942", "  $n1")).is_suppressed


def test_a_code_with_no_name_yet_is_shown_as_it_is():
    record = shown("libraries: {A: }\nlocations: {B: }", ("852", "  $bA$cB"))
    assert record.copies[0][:2] == ("A", "B")


def test_the_manuals_example_is_sound():
    manual = (Path(__file__).parents[2] / "docs" / "copies.md").read_text("utf-8")
    example = manual.split('"library.yaml"')[1].split("```")[0]
    record = shown(example, ("977", "  $mLAW$lSTX$cK1"))
    assert record.copies[0][:2] == ("LAW", "Basement stacks")


def test_a_known_layout_can_be_named():
    fields = ("952", "  $aA$bA$oQA1"), ("852", "  $aB")
    assert shown("copies: MARC 21", *fields).copies[0].library == "B"
    assert shown("copies: koha", *fields).copies[0].library == "A"
    assert shown("copies: []", *fields).copies == ()


def test_the_address_may_use_the_systems_own_number():
    pattern = "record_url: https://koha.example/detail?biblionumber={number}"
    assert shown(pattern, ("999", "  $c4711")).system_url.endswith("=4711")
    nameless = items(binary([("245", "10$aTides")]))[-1]
    assert read_library("f", pattern.encode()).applied(nameless, None).system_url == ""


@pytest.mark.parametrize(
    "data",
    [
        FILE.replace("\n", "\r\n").encode("utf-16"),
        FILE.encode("utf-8-sig"),
        f"```yaml\n{FILE}```\n".encode(),
        FILE.replace("  ", "\xa0 ").replace("Stacks", "“Stacks”").encode(),
        FILE.replace("call_number", "Call number").encode(),
    ],
)
def test_however_it_was_saved(data):
    assert read_library("f", data) == read_library("f", FILE.encode()) != LibrarySystem()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("version: 2", "line 1: version 2 needs a newer"),
        ("\nlocatons: {a: b}", "line 2: .*Did you mean locations"),
        ("locations:\n  a: b\n  A: c", "line 3: 'A' is given twice"),
        ("locations: [a]", "name: value"),
        ("copies: Voyager", "not a known layout.*Koha"),
        ("copies: [{library: a}]", "needs tag"),
        ("copies: [{tag: 949}]", "give the subfield"),
        ("copies: [{tag: 500, library: a}]", "500 is no field for copies"),
        ("copies: [{tag: 949, library: '^]'}]", "subfield codes"),
        ("suppressed: {tag: 942, subfield: ab, values: 1}", "one subfield code"),
        ("record_url: javascript:alert({id})", "http or https"),
        ("record_url: https://a.example/{title}", "needs .id."),
        ("libraries:\n\ta: b", "line 2: .*spaces"),
        ("[" * 5000, "YAML"),
    ],
)
def test_a_fault_is_named_with_its_line(text, message):
    with pytest.raises(InputError, match=f"^library.yaml.*{message}"):
        read_library("library.yaml", text.encode())
