"""The same word, written another way, finds the same records."""

import pytest

from metacat.text.spellings import across_the_atlantic
from tests.support import concept, ids_in, labels_in, record


@pytest.mark.parametrize(
    ("title", "typed"),
    [
        ("한국 경제 의 역사", "한국 경제의 역사"),
        ("한국 경제 의 역사", "한국경제의역사"),
        ("한국 경제의 역사", "경제"),
        ("中國歷史地圖", "中国历史"),
        ("中国历史地图", "中國歷史"),
        ("תולדות הספרייה בירושלים", "ירושלים"),
        ("تاريخ المكتبات", "مكتبات"),
        ("Wild-flower meadows", "wildflower"),
        ("Wildflower meadows", "wild flower"),
        ("Twelve angry gardeners", "12 angry gardeners"),
        ("101 ways with 7 herbs", "seven herbs"),
        ("The wives of Henry VIII", "henry 8"),
        ("The colour of glass", "color"),
        ("Paediatric centres", "pediatric centers"),
    ],
)
def test_a_search_finds_it(open_with, title, typed):
    result = open_with(record("other", "Ships of oak"), record("a", title)).search(typed)
    assert (ids_in(result)[:1], result.total) == (["a"], 1)


@pytest.mark.parametrize(
    ("title", "typed"),
    [
        ("한국 경제 의 역사", "한국 경제의 역사"),
        ("Twelve angry gardeners", "12 angry gardeners"),
        ("Wild-flower meadows", "wildflower meadows"),
    ],
)
def test_a_title_look_up_finds_it(open_with, title, typed):
    assert ids_in(open_with(record("a", title)).find(title=typed)) == ["a"]


@pytest.mark.parametrize("pair", [("colour", "color"), ("wildflower", "wild flower")])
def test_both_writings_find_the_records_of_both(open_with, pair):
    catalog = open_with(*(record(word, f"The {word} of Kent") for word in pair))
    for typed in pair:
        result = catalog.search(typed)
        assert (sorted(ids_in(result)), result.total) == (sorted(pair), 2)


def test_both_spellings_reach_the_same_heading(open_with):
    items = [record(f"r{n}", f"Toil {n}", "Labor") for n in range(3)]
    catalog = open_with(*items, record("uk", "Labour today", "Labour Party"), concept("Labor"))
    assert ids_in(catalog.search("labour")) == ids_in(catalog.search("labor"))
    assert labels_in(catalog.search("labour party"))[0] == "Labour Party"


@pytest.mark.parametrize(
    "pair", ["tour tor", "scouring scoring", "timbre timber", "filled filed", "story storey"]
)
def test_another_word_is_no_spelling(pair):
    word, other = pair.split()
    assert other not in across_the_atlantic(word)


@pytest.mark.parametrize(
    ("language", "title", "typed"),
    [("ger", "Zeitungen im Wandel", "zeitung"), ("spa", "Las bibliotecas", "biblioteca")],
)
def test_other_languages_have_their_own_endings(open_with, language, title, typed):
    result = open_with(record("a", title, language=language)).search(typed)
    assert (ids_in(result), result.total, result.suggestions) == (["a"], 1, [])
