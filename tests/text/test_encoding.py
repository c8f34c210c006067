import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.errors import InputError
from metacat.text.encoding import SAMPLE_SIZE, decode_text, text_stream

WESTERN = "Title\nThéorie élémentaire, Gödel’s Bücher\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((WESTERN, name) for name in ("utf-8", "utf-16-le", "utf-16-be", "cp1252", "mac-roman")),
        ("Title\nThéorie élémentaire für Bücher\n", "cp850"),
        ("Title\nDzieła zebrane, Łódź, książka\n", "cp1250"),
        ("Title,Year\nВойна и мир,1869\nПреступление и наказание,1866\n", "cp1251"),
        ("Title,Year\n吾輩は猫である,1905\nこころ,1914\n", "cp932"),
        ("Title,Year\n中国的历史和文化,1905\n我们的海洋,1914\n", "gbk"),
    ],
)
def test_an_unmarked_encoding_is_detected(text, encoding):
    assert decode_text(text.encode(encoding)) == text


@given(st.text(), st.sampled_from(["utf-8-sig", "utf-16", "utf-32"]))
def test_a_byte_order_mark_outranks_a_stated_encoding(text, encoding):
    assert decode_text(f"a{text}".encode(encoding), "cp1252") == f"a{text}"


@given(st.binary())
def test_any_bytes_give_storable_text(data):
    assert text_stream(io.BytesIO(data)).read().encode().count(b"\r") == 0


def test_a_stated_encoding_is_used_and_checked():
    assert decode_text("Мир".encode("koi8-r"), "koi8-r") == "Мир"
    with pytest.raises(InputError, match="'klingon' is not a text encoding"):
        decode_text(b"a", "klingon")


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_a_first_accent_at_the_end_of_the_sample_is_read(encoding):
    text = "a" * (SAMPLE_SIZE - 1) + "é b"
    assert text_stream(io.BytesIO(text.encode(encoding))).read() == text
