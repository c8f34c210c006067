import pytest

from metacat.control.screen import Answer
from tests.support import ids_on, play

PIN = ("topic: diabetes", "pin: [n1, gone, d4]")
HIDE = ("topic: diabetes", "hide: [d1, d4]")


def test_pinned_records_lead_in_their_order_and_count(session_with):
    session = session_with(PIN)
    screen = play(session, "diabetes")
    assert ids_on(screen)[:2] == ["n1", "d4"] and ids_on(screen).count("d4") == 1
    assert session.board.citations.total == 5
    assert not session.board.citations.near & set(session.board.citations.pinned)
    scores = list(session.board.citations.ranked.values())
    assert scores == sorted(scores, reverse=True)


def test_why_says_so(session_with):
    assert "put first by the library's rule “r1”" in str(
        play(session_with(PIN), "diabetes", "WHY 1")
    )


def test_a_pin_answers_words_that_no_record_has(session_with):
    session = session_with(("topic: zymurgy", "pin: n1"))
    assert ids_on(play(session, "zymurgy")) == ["n1"]


def test_a_pin_keeps_to_the_searchers_limits_and_verdicts(session_with):
    session = session_with(PIN)
    assert ids_on(play(session, "diabetes", "SET years 2000-"))[0] == "d4"
    assert "n1" not in ids_on(session.screen)
    session.send(Answer("REJ", records=("d4",)))
    assert "d4" not in ids_on(session.screen)


def test_a_hidden_record_leaves_the_list_the_total_and_the_facets(session_with):
    def after_asking_for_facets(session):
        screen = play(session, "diabetes")
        play(session, "ONLY")
        citations = session.board.citations
        return set(ids_on(screen)), citations.total, {facet.value for facet in citations.facets}

    ids, total, facets = after_asking_for_facets(session_with())
    assert {"d1", "d4"} <= ids and total == 4 and "map" in facets
    ids, total, facets = after_asking_for_facets(session_with(HIDE))
    assert not {"d1", "d4"} & ids and total == 2 and "map" not in facets


@pytest.mark.parametrize("query", ["sugar sickness", "SUB Diabetes"])
def test_the_topic_may_be_a_heading_that_was_reached(session_with, query):
    found = ids_on(play(session_with(HIDE), query))
    assert "d2" in found and "d4" not in found


@pytest.mark.parametrize(
    "query", ["magnets", "magnets against diabetes", "TIL magnets against diabetes"]
)
def test_a_hidden_record_is_still_found_otherwise(session_with, query):
    assert ids_on(play(session_with(HIDE, PIN), "diabetes", query))[0] == "d4"


def test_a_topic_that_is_also_a_title_is_still_the_topic(session_with):
    query = "notes on nursing"
    assert play(plain := session_with(), query) and plain.board.citations.reading.kind == "title"
    found = ids_on(play(session_with((f"topic: {query}", "pin: d2")), query))
    assert found[:2] == ["d2", "n1"]


def test_an_id_with_a_run_of_spaces(session_with):
    assert ids_on(play(session_with(("topic: peas", "pin: sn%20%2085")), "peas"))[0] == "sn  85"


def test_why_owns_up_to_hidden_records(session_with):
    notes = play(session_with(HIDE), "diabetes", "WHY").notes
    assert "the library's rule “r1” leaves out 2 records" in notes[0].text


def test_hiding_beats_pinning(session_with):
    found = ids_on(play(session_with(PIN, HIDE), "diabetes"))
    assert found[0] == "n1" and "d4" not in found
