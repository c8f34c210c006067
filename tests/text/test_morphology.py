import pytest

from metacat.text import morphology
from metacat.text.morphology import is_english, likely_stems, stem


@pytest.mark.parametrize(
    "family",
    [
        ["create", "creative", "creation", "creations"],
        ["multiply", "multiplication"],
        ["mathematics", "mathematical"],
        ["child", "children"],
        ["glycoprotein", "glycoproteins"],
    ],
)
def test_a_family_has_one_stem(family):
    assert len(set(map(stem, family))) == 1


@pytest.mark.parametrize(("one", "other"), [("station", "state"), ("news", "new")])
def test_a_flag_does_not_join_strangers(one, other):
    assert stem(one) != stem(other)


@pytest.mark.parametrize("word", ["mathematical", "libraries", "computing", "glycoproteins"])
def test_the_quick_guesses_include_the_stem(word):
    assert stem(word) in likely_stems(word)


def test_the_dictionary_tells_words_from_slips():
    assert [is_english(word) for word in ("kids", "rewritten", "earthqake")] == [True, True, False]


def test_no_word_that_snowball_would_change_is_kept_from_it():
    words = [word for word in morphology._entries() if word.isascii() and word.isalpha()]
    spared = [word for word in words if not word.endswith(morphology._ENDS_OF_SUFFIXES)]
    assert len(spared) > 10_000
    assert list(map(morphology._snowball(), spared)) == spared
