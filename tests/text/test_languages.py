import pytest

from metacat.text.languages import language_code, language_name


@pytest.mark.parametrize("text", ["fre", "FRA", "fr", "fr-CA", " French ", "Français", "fr; en"])
def test_every_spelling_gives_the_marc_code(text):
    assert language_code(text) == "fre"


@pytest.mark.parametrize("text", ["", "|||", "und", "zxx", "N/A", "no idea"])
def test_no_language(text):
    assert language_code(text) == ""


def test_a_rare_code_stands_for_itself():
    assert (language_code("kab"), language_name("kab")) == ("kab", "kab")
    assert language_name("ger") == "German"
