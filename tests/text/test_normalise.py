import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.text.normalise import LONGEST_WORD, key, words


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("L'étranger", ["l", "etranger"]),
        ("L’e\u0301tranger", ["l", "etranger"]),
        ("Łódź Søren Qurʼan", ["lodz", "soren", "quran"]),
        ("Qur'an", ["quran"]),
        ("T\ufe20s\ufe21vetaeva", ["tsvetaeva"]),
        ("C, C++ and C#", ["c", "c++", "and", "c#"]),
        ("Children's books", ["children", "books"]),
        ("the F.B.I. and J. R. R. Tolkien", ["the", "fbi", "and", "jrr", "tolkien"]),
        ("dell'arte, qu'il, shall'we", ["dell", "arte", "qu", "il", "shallwe"]),
        ("F.B.I and U.S.A, U.S.Army", ["fbi", "and", "usa", "us", "army"]),
        ("Soil & water", ["soil", "and", "water"]),
        ("Straße", ["strasse"]),
        ("中国历史", ["中国", "国历", "历史"]),
        ("?! --", []),
    ],
)
def test_words(text, expected):
    assert words(text) == expected


@given(st.text())
def test_words_are_index_tokens(text):
    for word in words(text):
        assert 0 < len(word) <= LONGEST_WORD
        assert word.split() == [word]


@given(st.text(st.characters(max_codepoint=0x52F)))
def test_composed_and_decomposed_text_meet(text):
    assert key(unicodedata.normalize("NFD", text)) == key(unicodedata.normalize("NFC", text))


@given(st.text(st.characters(max_codepoint=0x52F)))
def test_a_key_is_its_own_key(text):
    assert key(key(text)) == key(text)
