import pytest
from hypothesis import given
from hypothesis import strategies as st
from starlette.datastructures import QueryParams

from metacat.errors import QueryError
from metacat.web.search import LONGEST_ADDRESS, MOST, Search, TooLongError


def read(query):
    return Search.read(QueryParams(query))


@given(st.lists(st.text(min_size=1, max_size=9), unique=True, max_size=5))
def test_an_address_gives_back_its_search(record_ids):
    search = Search("a & b=c", only=("years:1990-",), saved=tuple(record_ids), page=3)
    search = search._replace(my=(("purpose", "class paper"),))
    assert read(search.encoded()) == search


def test_a_new_search_keeps_the_picks_but_they_no_longer_steer():
    search = read("q=tides&like=a&unlike=b&saved=c&only=material:map&my.wanted=5&page=2")
    assert search.afresh(q="moon").encoded() == "q=moon&saved=c&saved=a&my.wanted=5"


def test_typed_years_take_the_place_of_earlier_ones():
    search = read("q=x&only=years:1900-&only=material:map&since=&until=1950")
    assert search.only == ("material:map", "years:-1950")


@pytest.mark.parametrize("page", ["0", "51", "x", "1.5", "-", "²", "9" * 5000])
def test_a_page_is_a_small_number(page):
    with pytest.raises(QueryError, match="from 1 to 50"):
        read(f"q=x&page={page}")


def test_one_pick_too_many_leaves_the_search_as_it_was():
    full = Search("tides", saved=tuple(map(str, range(MOST["saved"]))))
    with pytest.raises(TooLongError, match="100 saved records") as raised:
        read(full.adding("saved", "one more").encoded())
    assert raised.value.shortened == full


@pytest.mark.parametrize("text", ["x" * 3000, "潮" * 1500])
def test_a_long_text_is_cut_before_any_pick_is(text):
    with pytest.raises(TooLongError) as raised:
        read(Search(text, saved=("a", "b")).encoded())
    shortened = read(raised.value.shortened.encoded())
    assert shortened.saved == ("a", "b")
    assert len(shortened.q) > 500
    assert len(shortened.encoded()) <= LONGEST_ADDRESS
