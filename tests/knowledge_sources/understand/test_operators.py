import pytest

from metacat.control.session import Session
from tests.support import concept, ids_in, ids_on, play, record

ITEMS = (
    record("cars", "Jaguar cars", "Jaguar automobile"),
    record("cat", "Jaguar in the wild", "Jaguar"),
    record("motors", "The Jaguar works", "Automobiles"),
    record("valley", "Red river valley"),
    record("red", "The river is red"),
    record("hamlet", "To be or not to be"),
    record("zero", "Life at -forty"),
    record("volcano", "Volcanoes of Peru"),
    record("quake", "Earthquakes of Peru"),
    record("chile", "Earthquakes of Chile"),
    concept("Automobiles", used_for=["Cars"]),
)


@pytest.fixture
def search(open_with):
    return open_with(*ITEMS).search


def found(result):
    return sorted(each.id for each in result.records if each.found)


@pytest.mark.parametrize(
    "typed", ["jaguar -cars", "jaguar NOT cars", "-cars jaguar", "jaguar −car"]
)
def test_a_word_is_left_out_with_its_heading(search, typed):
    assert ids_in(search(typed)) == ["cat"]


@pytest.mark.parametrize("typed", ['"red river"', "“red river”", '"red river" valley'])
def test_quotation_marks_restrict_to_the_phrase(search, typed):
    result = search(typed)
    assert (ids_in(result), result.total) == (["valley"], 1)


def test_a_phrase_can_be_left_out(search):
    assert ids_in(search('river -"red river"')) == ["red"]


def test_a_phrase_that_no_record_has_finds_nothing_but_shows_what_is_near(search):
    result = search('"river red valley"')
    assert (result.total, ids_in(result)[0]) == (0, "valley")


@pytest.mark.parametrize(
    ("typed", "ids"),
    [
        ("volcanoes OR earthquakes peru", ["quake", "volcano"]),
        ("earthq*", ["chile", "quake"]),
        ("volc* or earthq*", ["chile", "quake", "volcano"]),
        ('"red river" or "is red"', ["red", "valley"]),
        ("earthq* -chi*", ["quake"]),
    ],
)
def test_alternatives_and_truncation(search, typed, ids):
    assert found(search(typed)) == ids


@pytest.mark.parametrize(
    ("typed", "first"), [("TO BE OR NOT TO BE", "hamlet"), ("life at -forty", "zero")]
)
def test_a_title_that_holds_an_operator_is_a_title(search, typed, first):
    assert ids_in(search(typed))[0] == first


@pytest.mark.parametrize("typed", ['"red river', "jaguar -", "NOT jaguar", "jaguar OR", "-jaguar"])
def test_an_operator_that_is_incomplete_is_only_text(search, typed):
    assert search(typed).records


def test_an_exclusion_can_be_struck(make_sources):
    session = Session(make_sources(*ITEMS))
    assert ("excluded", "cars", "") in play(session, "jaguar -cars").ingredients
    assert "cars" in ids_on(play(session, "drop cars"))
