import re

from hypothesis import example, given
from hypothesis import strategies as st

from metacat.web.colours import contrast, read_colour, stylesheet


def test_contrast_is_wcags():
    assert round(contrast((0, 0, 0), (255, 255, 255))) == 21
    assert round(contrast(read_colour("#767676"), read_colour("FFF")), 2) == 4.54


@given(st.tuples(*[st.integers(0, 255)] * 3))
@example((255, 255, 255))
@example((0, 0, 0))
def test_any_colour_becomes_legible_on_both_grounds(colour):
    light, dark = map(read_colour, re.findall("#[0-9a-f]{6}", stylesheet(colour)))
    assert contrast(light, read_colour("#faf8f4")) >= 4.5
    assert contrast(dark, read_colour("#1d2226")) >= 4.5


def test_a_legible_colour_is_left_alone():
    assert "#7a1f2b" in stylesheet(read_colour("#7A1F2B"))
