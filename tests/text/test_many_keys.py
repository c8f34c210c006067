import pytest
from hypothesis import given
from hypothesis import strategies as st

from metacat.text.many_keys import BREAK, keys
from metacat.text.normalise import key

_AWKWARD = st.sampled_from(
    ["a", "B", "s", "l", ".", " ", "'", "&", "#", "++", "é", "\0", "\n", "-", BREAK]
)


@given(st.lists(st.lists(_AWKWARD, max_size=12).map("".join) | st.text()))
def test_many_texts_get_the_keys_that_each_gets_alone(texts):
    assert keys(texts) == [key(text) for text in texts]


@pytest.mark.parametrize(
    "texts",
    [["J.", "R. Smith"], ["Soil &", "& water"], ["Ann", "'s"], ["l'", "ami"], ["x" * 99, "Ice"]],
)
def test_a_text_is_not_touched_by_its_neighbour(texts):
    assert keys(texts) == [key(text) for text in texts]


@pytest.mark.parametrize("neighbour", ["Ice", "Glacé", "x" * 99, "\0"])
def test_a_break_becomes_the_gap_and_keeps_initials_apart(neighbour):
    texts = [f"Smith, J.{BREAK}R. & D.", neighbour, f"Müller{BREAK}C++"]
    assert keys(texts, "_")[::2] == ["smith j _ r and d", "muller _ c++"]
