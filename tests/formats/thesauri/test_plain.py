import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.errors import InputError
from metacat.formats.items import Problem
from metacat.model import Concept, Label, Link

CLEAN = """# The sea
Tides
  BT Ocean; Waves
  UF Marées
  SN Rise and fall; not currents.

Ebb
  USE Tides
"""
TIDES = Concept(
    "",
    "Tides",
    labels=(Label("Marées"), Label("Ebb")),
    links=(Link("broader", label="Ocean"), Link("broader", label="Waves")),
    note="Rise and fall; not currents.",
)


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN,
        CLEAN.replace("  ", ""),
        CLEAN.replace("  ", "\t").replace("BT ", "BT\t"),
        CLEAN.replace("BT ", "bt: ").replace("USE", "use").replace("  ", ""),
        CLEAN.replace("; Waves", "\n     Waves").replace("; not", ";\n     not"),
        CLEAN.replace("; Waves", "\n  BT Waves"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", " \r\n").encode("utf-16"),
        CLEAN.encode("cp1252"),
    ],
)
def test_however_it_is_typed(items, saved):
    assert items(saved) == [TIDES, Concept("", "Ocean"), Concept("", "Waves")]


def test_terms_that_look_like_relations(concepts):
    assert {"RT PCR", "Use of force"} < set(concepts("RT PCR\n  BT A\nUse of force\n  BT B\n"))
    assert "Use of force" in concepts("Police\nBT Law\nUse of force\nBT Police\n")


def test_a_note_may_go_on_with_a_word_that_is_also_a_code(concepts):
    found = concepts("Tides\n  SN For currents\n     use Ocean currents.\n  BT Ocean\n")
    assert found["Tides"].note == "For currents use Ocean currents."


def test_terms_that_differ_only_in_punctuation_stay_two(concepts):
    assert {"A* algorithm", "A algorithm"} < set(
        concepts("A* algorithm\n BT X\nA algorithm\n BT X")
    )


def test_an_inverted_form_may_refer_to_its_direct_form(items):
    assert items("Waves, Tidal\n  USE Tidal waves\n", scheme="sea") == [
        Concept("", "Tidal waves", "sea", labels=(Label("Waves, Tidal"),))
    ]


def test_a_chain_of_see_references_ends_at_the_official_term(items):
    (tides,) = items("Ebbing\n USE Ebb\nEbb\n USE Tides\n")
    assert {label.text for label in tides.labels} == {"Ebb", "Ebbing"}


def test_faults_are_reported_by_line(items):
    assert items("  BT Ocean\nTides\n  BT Ocean\n  TT Earth\n")[:2] == [
        Problem("line 1", "a relation before the first term", skipped=True),
        Problem("line 4", "unknown relation TT", skipped=True),
    ]


def test_an_endless_line_is_refused(items):
    with pytest.raises(InputError, match="line 3"):
        items("Tides\n  BT Ocean\n" + "x" * 20_000_000)


TERMS = st.from_regex(r"[A-Z][a-z]{3,8}( [a-z]{2,5})?", fullmatch=True)


@given(st.dictionaries(TERMS, st.lists(TERMS, min_size=1, max_size=3, unique=True), min_size=1))
def test_what_is_written_is_read(concepts, broader):
    found = concepts("".join(f"{t}\n  BT {'; '.join(bts)}\n" for t, bts in broader.items()))
    assert {term: [link.label for link in found[term].links] for term in broader} == broader
