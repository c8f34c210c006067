import pytest

from metacat.control.session import Session
from metacat.text.headings import Heading, Subdivision
from tests.support import concept, labels_on, play, record

LINCOLN = Heading("Lincoln, Abraham, 1809-1865", kind="person")
ITEMS = (
    record("1", "Sums", "Mathematics"),
    record("2", "Old sums", "Mathematics -- History"),
    record("3", "Wheels", "Automobiles"),
    record("4", "Networks", "Online computer systems"),
    record("5", "Quiet harbours", "Ports"),
    record("6", "Crops", "Wheat -- Kansas"),
    record("7", "The shot", LINCOLN._replace(subdivisions=(Subdivision("Assassination"),))),
    record("8", "Speeches on slavery", LINCOLN),
    record("9", "A life", Heading("Lincoln, Mary Todd, 1818-1882", kind="person")),
    record("10", "Grain", "Wheat", "Nebraska", summary="Irrigation methods."),
    concept("Automobiles", used_for=["Motorcars", "Cars (Automobiles)"]),
)


def first_match(sources, typed):
    session = Session(sources)
    play(session, f"FIND {typed}")
    matches = session.board.terms.matches["keyword searcher"]
    return matches[0].step, matches[0].term.label


@pytest.mark.parametrize(
    ("typed", "step", "heading"),
    [
        ("mathematics", "exact heading", "Mathematics"),
        ("mathematical", "heading with variants", "Mathematics"),
        ("motorcars", "see reference", "Automobiles"),
        ("cars", "see reference", "Automobiles"),
        ("motorcar", "see reference with variants", "Automobiles"),
        ("online systems", "words in a main heading", "Online computer systems"),
        ("wheat kansas", "words in a subdivided heading", "Wheat -- Kansas"),
        ("online computing", "variants in a main heading", "Online computer systems"),
        ("mathematical histories", "variants in a subdivided heading", "Mathematics -- History"),
        ("quiet computing", "any variant in a heading", "Online computer systems"),
        ("quiet harbours", "words in a title", "Ports"),
        ("quiet harbour", "variants in a title", "Ports"),
        ("irrigation harbour", "any variant in a title", "Ports"),
    ],
)
def test_each_level_is_reached_when_all_earlier_ones_fail(make_sources, typed, step, heading):
    assert first_match(make_sources(*ITEMS), typed) == (step, heading)


@pytest.mark.parametrize(
    ("typed", "step", "heading"),
    [
        ("mathematics", "exact heading", "Mathematics"),
        ("online comp", "alphabetical", "Online computer systems"),
        ("computer systems", "variants in a main heading", "Online computer systems"),
        ("kansas wheat", "variants in a subdivided heading", "Wheat -- Kansas"),
        ("harbours", "variants in a title", "Ports"),
        ("nebraska wheat", "words in the subjects", "Nebraska"),
        ("irrigation methods", "words in the record", "Nebraska"),
    ],
)
def test_the_trees_reach_all_seven_approaches(make_sources, typed, step, heading):
    off = ["query repairer"]
    sources = make_sources(
        *ITEMS, settings={"search.strategy": "trees", "control.switched_off": off}
    )
    assert first_match(sources, typed) == (step, heading)


@pytest.mark.parametrize(
    ("typed", "step", "heading"),
    [
        ("abraham lincoln", "full name", LINCOLN.main),
        ("Lincoln, Abraham", "full name", LINCOLN.main),
        ("abraham q. lincoln", "first and last name", LINCOLN.main),
        ("mary lincoln", "full name", "Lincoln, Mary Todd, 1818-1882"),
        ("assassination of abraham lincoln", "name and topic in a heading", None),
        ("mary lincoln assassination", "surname and topic in a heading", None),
        ("abraham lincoln slavery", "name and topic in a record", LINCOLN.main),
        ("mary lincoln slavery", "surname and topic in a record", LINCOLN.main),
    ],
)
def test_a_person_is_found_by_the_sequence_for_names(make_sources, typed, step, heading):
    expected = (step, heading or f"{LINCOLN.main} -- Assassination")
    assert first_match(make_sources(*ITEMS), typed) == expected


def test_a_heading_brings_its_subdivided_forms(make_sources):
    screen = play(Session(make_sources(*ITEMS)), "NON mathematics")
    assert labels_on(screen) == ["Mathematics", "Mathematics -- History"]


def test_keep_searching_goes_to_the_next_level(make_sources):
    sources = make_sources(*ITEMS, record("11", "Babylon", "Ancient mathematics"))
    assert labels_on(play(Session(sources), "mathematics", "KEEP")) == ["Ancient mathematics"]
