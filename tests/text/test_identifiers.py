import pytest

from metacat.text.identifiers import find_identifiers


@pytest.mark.parametrize(
    ("typed", "token"),
    [
        ("ISBN-13: 978-0-306-40615-7 (pbk.)", "978030640615"),
        ("0‑306‑40615‑2", "978030640615"),
        ("2049-3630", "issn:2049-3630"),
        ("20493630", "issn:2049-3630"),
        ("doi:10.5555/Roof.77", "doi:10.5555/roof.77"),
        ("https://doi.org/10.5555%2Froof.77?x=1", "doi:10.5555/roof.77"),
        ("(OCoLC)456789", "oclc:456789"),
        ("ocm00456789", "oclc:456789"),
        ("https://lccn.loc.gov/85000002", "lccn:85000002"),
        ("LCCN 85-2", "lccn:85000002"),
    ],
)
def test_a_number_alone(typed, token):
    found = find_identifiers(typed)
    assert token in found.tokens
    assert found.is_whole_text


def test_a_number_in_a_pasted_citation():
    found = find_identifiers("Penn, L. (2001). Eels (doi:10.5555/eel(3)).")
    assert (found.tokens, found.is_whole_text) == (("doi:10.5555/eel(3)",), False)


@pytest.mark.parametrize("text", ["war 1914-1918", "call 0306406153 now", "apollo 11", "1984"])
def test_other_numbers_are_words(text):
    assert find_identifiers(text).tokens == ()
