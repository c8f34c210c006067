import pytest

from metacat.control.session import Session
from metacat.text.call_numbers import classify
from tests.support import ids_in, ids_on, labels_on, play, record

ITEMS = (
    record("law", "The nature of law", "Law", authors=("Rivers, Ann B.",)),
    record("nature", "Nature", "Science", authors=("Stone, Tom",)),
    record("human", "Human nature : nature and nurture", "Psychology", "Law"),
    record("have", "To have and have not", "Smuggling", isbns=("0306406152",)),
    record("it", "It", "Clowns", call_numbers=(classify("QA76.9 .D3"), classify("005.74 D3"))),
    record("rivers", "The rivers : a guide", "Rivers", nonfiling=4, authors=("Stone, Tom",)),
    record("mind", "Minds", "Psychology", call_numbers=(classify("A 13.2:T 73"),)),
    record("zh", "中国历史地图集", "China"),
)


@pytest.mark.parametrize(
    ("asked", "first"),
    [
        ({"title": "nature"}, "nature"),
        ({"title": "to have and have not"}, "have"),
        ({"title": "It"}, "it"),
        ({"title": "rivers"}, "rivers"),
        ({"title": "The rivers"}, "rivers"),
        ({"title": "human natrue"}, "human"),
        ({"title": "历史"}, "zh"),
        ({"author": "Ann Rivers"}, "law"),
        ({"author": "rivers, a."}, "law"),
        ({"author": "stone", "title": "rivers"}, "rivers"),
        ({"call_number": "qa 76.9 d3"}, "it"),
        ({"call_number": "QA76"}, "it"),
        ({"call_number": "005.74"}, "it"),
        ({"call_number": "A 13.2:T 73"}, "mind"),
        ({"call_number": "978-0-306-40615-7"}, "have"),
    ],
)
def test_the_item_meant_comes_first(open_with, asked, first):
    assert ids_in(open_with(*ITEMS).find(**asked))[0] == first


@pytest.mark.parametrize(
    "asked", [{"title": "?!"}, {"author": "nobody"}, {"call_number": "QA7"}, {"heading": "Nope"}]
)
def test_what_is_not_there_finds_nothing(open_with, asked):
    assert ids_in(open_with(*ITEMS).find(**asked)) == []


def test_records_lead_to_headings_and_on_to_more_records(make_sources):
    session = Session(make_sources(*ITEMS))
    screen = play(session, "AUT ann rivers", "1")
    assert (ids_on(screen)[0], labels_on(screen)) == ("human", ["Law"])
    screen = play(session, "1")
    assert "mind" in ids_on(screen)
    assert "Psychology" in labels_on(screen)
