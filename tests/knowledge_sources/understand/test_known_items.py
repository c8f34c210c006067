"""Titles, names and references typed into the main box, beside books about them."""

from dataclasses import replace

import pytest

from metacat.control.session import Session
from metacat.text.headings import Heading
from tests.support import concept, ids_in, ids_on, play, record

MARLOW = "Marlow, Edith, 1801-1880"
ABOUT_HER = Heading(MARLOW, kind="person")
ITEMS = (
    record(
        "critic",
        "Criticisms of Marlow's On tides",
        ABOUT_HER,
        "Tides -- England -- London",
        authors=("Quill, Tom",),
        year=1870,
    ),
    record("life", "The life and letters of Edith Marlow", ABOUT_HER, authors=("Quill, Tom",)),
    record("list", "Books published by John Harrow, London", authors=("Harrow, John",), year=1859),
    record(
        "tides", "On tides", authors=(MARLOW,), year=1859, publisher="John Harrow", place="London"
    ),
    record("salt", "Salt marshes; or, The edge of the land", authors=(MARLOW,), year=1862),
    record("other", "Sermons", authors=("Marlow, William Edith",)),
    record("policy", "Science of science : science in science policy", "Science"),
    record("teaching", "Teaching science", "Science -- Study and teaching"),
    record("science", "Science", material="journal"),
    record("energy", "Energy", authors=("Green, Al",)),
    *(record(f"green{n}", f"Green power {n}", "Green energy") for n in range(3)),
    *(record(f"idiot{n}", f"Novel {n}", authors=("Dostoyevsky, Fyodor",)) for n in range(6)),
    record("study", "Reading Dostoevsky", authors=("Quill, Tom",)),
    record("river", "River days", authors=("Twine, Mark, 1835-1910",)),
)


@pytest.fixture
def search(open_with):
    return open_with(*ITEMS).search


@pytest.mark.parametrize(
    ("typed", "kind", "first"),
    [
        ("salt marshes", "title", "salt"),
        ("the salt marshes", "title", "salt"),
        ("salt marshse", "title", "salt"),
        ("marlow on tides", "name and title", "tides"),
        ("salt marshes by edith marlow", "name and title", "salt"),
        ("Marlow, Edith. On Tides. London: John Harrow, 1859.", "reference", "tides"),
        ("Marlow, E. (1859). On tides (Vol. 2, pp. 45-67). John Harrow.", "reference", "tides"),
        ("Marlow, E. (1862)", "name", "salt"),
        ("marlow marshes", "name and topic", "salt"),
    ],
)
def test_the_item_comes_first(search, typed, kind, first):
    result = search(typed)
    assert (result.reading.kind, ids_in(result)[0], result.total) == (kind, first, 1)


@pytest.mark.parametrize("typed", ["edith marlow", "Marlow, Edith", "books by edith marlow"])
def test_a_name_means_the_works_by_that_person(search, typed):
    result = search(typed)
    assert sorted(ids_in(result)[: result.total]) == ["salt", "tides"]
    assert result.reading.label == "works by Marlow, Edith"


def test_a_name_opens_with_whole_works_and_says_whose_they_are(open_with):
    title = "Life on the estuary"
    parts = [record(f"part{n}", f"{title}, Part {n}", authors=(MARLOW,)) for n in range(1, 6)]
    result = open_with(*parts, *ITEMS, record("whole", title, authors=(MARLOW,))).search("marlow")
    assert ids_in(result)[:2] == ["whole", "tides"]
    assert result.records[0].why[0].startswith("it is by")


def test_the_books_about_them_are_one_step_away_and_one_step_back(make_sources):
    session = Session(make_sources(*ITEMS))
    assert play(session, "edith marlow").rival.caption == f"works about {MARLOW}"
    assert sorted(ids_on(play(session, "instead"))[:2]) == ["critic", "life"]
    assert sorted(ids_on(play(session, "instead"))[:2]) == ["salt", "tides"]


def test_the_api_can_ask_for_a_reading(search):
    assert ids_in(search("edith marlow", reading="topic"))[0] in ("critic", "life")


def test_a_title_is_not_shown_as_subjects(search):
    notes = search("marlow on tides").notes
    assert notes == ["Read as: the title “On tides” by Marlow, Edith"]


def test_a_title_that_is_also_a_heading_heads_the_topic(search):
    result = search("Science")
    assert (result.reading.kind, ids_in(result)[0], result.total) == ("topic", "science", 3)


def test_a_word_that_is_also_a_surname_stays_a_word(search):
    result = search("green energy")
    assert (result.reading.kind, ids_in(result)[0]) == ("topic", "green0")


def test_another_spelling_of_a_name_reaches_the_author(search):
    assert search("dostoevsky").reading.label == "works by Dostoyevsky, Fyodor"


def test_a_name_authority_leads_from_a_variant(open_with):
    twine = replace(
        concept("Twine, Mark, 1835-1910", used_for=["Clement, Samuel, 1835-1910"]), kind="person"
    )
    assert ids_in(open_with(*ITEMS, twine).search("samuel clement"))[0] == "river"


def test_a_common_word_that_only_opens_a_title_stays_a_topic(open_with):
    treaty = record("treaty", "Labor : an agreement with Peru", "Treaties")
    result = open_with(treaty, record("general", "Work and labor", "Labor")).search("labor")
    assert (result.records[0].id, result.rival.kind) == ("general", "title")
