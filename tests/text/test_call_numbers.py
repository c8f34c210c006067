import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.text.call_numbers import classify, isbn_key, lookup_key, shelf_key


@pytest.mark.parametrize(
    "shelf",
    [
        ["D21.3 .K4", "D756 .A2", "DA10 .B1"],
        ["PS3553.A7 B2", "PS3553.A78 A1", "PS3553.A8 A1"],
        ["QA76 .Z9", "QA76.73 .C15", "QA76.9 .D3 1999", "QA76.9 .D3 2004"],
        ["005.1 K74", "005.133 A1", "510 B2"],
        ["A 13.2:T 73", "A 13.2/2:A 1", "A 13.10:B 2", "A 101.2:C 3"],
    ],
)
def test_shelf_order(shelf):
    keys = [shelf_key(classify(text)) for text in shelf]
    assert keys == sorted(set(keys))


def test_spacing_and_case_do_not_matter():
    assert lookup_key("QA76.9 .D3") == lookup_key("QA76.9.D3") == lookup_key("qa 76.9 d3")


def test_both_forms_of_an_isbn_meet():
    assert isbn_key("0-306-40615-2 (pbk.)") == isbn_key("978-0-306-40615-7") == "978030640615"


@given(st.text())
def test_any_text_gives_one_token_and_a_place(text):
    assert len(lookup_key(text).split()) <= 1
    assert shelf_key(classify(text)).startswith(classify(text).scheme)
