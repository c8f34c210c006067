import pytest

from tests.support import ids_on, play


def is_advised(screen):
    return any(note.kind == "advice" for note in screen.notes)


@pytest.mark.parametrize(
    ("topic", "query", "fires"),
    [
        ("AIDS", "aids", True),
        ("AIDS", "teaching aids", False),
        ("AIDS", "TEACHING AIDS", False),
        ("AIDS", "teaching AIDS", True),
        ("AIDS", "teaching about aids", True),
        ("AIDS", "hearing aids", False),
        ("AIDS", "SUB Hearing aids", False),
        ("AIDS", "SUB AIDS vaccines", True),
        ("AIDS", "aids to navigation", False),
        ("AIDS", "aids vaccines", True),
        ("AIDS", "hiv aids", True),
        ("AIDS", "student aid", False),
        ("AIDS", "aid", False),
        ("AIDS", "hearing aids for people with aids", True),
        ("diabetes", "diabetes in children", True),
        ("diabetes", "sugar sickness", True),
        ("diabetes", "nursing -diabetes", False),
        ("salmon", "chinook salmon", True),
        ("Mexico", "mexico", True),
        ("Mexico", "history of new mexico", False),
        ("Mexico", "gulf of mexico", True),
        ("Turkey", "wild turkey", False),
        ("Turkey", "modern turkey", True),
        ("bean", "growing beans", True),
    ],
)
def test_advice(session_with, topic, query, fires):
    session = session_with((f"topic: {topic}", "advise: Ask us."))
    assert is_advised(play(session, query)) == fires


@pytest.mark.parametrize(
    ("query", "fires"),
    [
        ("snap", True),
        ("snap benefits", True),
        ("snap rules", True),
        ("snap beans", False),
        ("snap peas", False),
        ("SNAP peas", True),
        ("snapping", False),
    ],
)
def test_a_synonym(session_with, query, fires):
    session = session_with(("typed: SNAP", "see: Food stamps"))
    play(session, query)
    matches = [match for found in session.board.terms.matches.values() for match in found]
    by_reference = [match.term.label for match in matches if "see reference" in match.step]
    assert ("Food stamps" in by_reference) == fires


def test_a_struck_word_is_no_longer_the_topic(session_with):
    session = session_with(("topic: diabetes", "advise: Ask us."))
    assert is_advised(play(session, "diabetes and nursing"))
    assert not is_advised(play(session, "DROP diabetes"))


def test_a_synonym_holds_again_in_the_next_search(session_with):
    session = session_with(("typed: SNAP", "see: Food stamps"))
    assert ids_on(play(session, "snap beans"))[0] == "b1"
    assert "f1" in ids_on(play(session, "snap"))


def test_a_synonym_that_names_the_longer_phrase_too(session_with):
    session = session_with(("typed: [SNAP, snap peas]", "see: Food stamps"))
    assert "f1" in ids_on(play(session, "snap peas"))


@pytest.mark.parametrize("query", ["beans", "bean"])
def test_a_synonym_in_the_words_of_a_heading_stands_beside_it(session_with, query):
    session = session_with(("typed: bean", "see: Peas"))
    play(session, query)
    assert {match.term.label for match in session.board.terms.exact_matches} == {"Beans", "Peas"}
