import pytest

from metacat.control.screen import Answer
from metacat.control.session import Session
from tests.support import concept, record

SHELF = (
    record("across", "Volume one", "Birds -- Anatomy", "Cats -- Folklore"),
    record("apart", "Volume two", "Birds", "Folklore"),
    record("together", "Volume three", "Birds -- Folklore", "Cats -- Anatomy"),
    record("rome", "Volume four", "Rome -- History"),
    concept("Birds", used_for=["Avifauna"]),
)


@pytest.fixture
def search(make_sources):
    def search(text, mode="partial", items=SHELF):
        session = Session(make_sources(*items, settings={"coordination.mode": mode}))
        session.send(Answer("FIND", text))
        return {item.record.id: (score, item.why) for item, score in session.outcome(50).records}

    return search


@pytest.mark.parametrize("text", ["birds folklore", "folklore of birds", "avifauna folklore"])
def test_one_heading_beats_two_and_two_beat_a_match_out_of_context(search, text):
    assert list(search(text))[:3] == ["together", "apart", "across"]


def test_a_match_in_context_leads_a_crowd_of_false_ones(search):
    crowd = [
        record(str(n), f"Volume {n}", "Birds -- Anatomy", "Cats -- Folklore") for n in range(30)
    ]
    right = record("right", "Tales", "Birds -- Folklore")
    assert next(iter(search("birds folklore", items=[*crowd, right]))) == "right"


def test_why_says_whether_the_words_were_in_context(search):
    found = search("birds folklore")
    assert "“folklore” only out of context, under Cats" in found["across"][1]
    assert "all your words meet in one heading, Birds -- Folklore" in found["together"][1]


def test_post_coordination_ignores_the_structure_of_headings(search):
    found = search("birds folklore", "post")
    assert not any("context" in why or "one heading" in why for why in found["across"][1])
    assert found["across"][0] > search("birds folklore")["across"][0]


@pytest.mark.parametrize(
    ("mode", "text", "is_out"),
    [
        ("pre", "rome history", False),
        ("pre", "history rome", True),
        ("partial", "history rome", False),
    ],
)
def test_only_pre_coordination_minds_the_order(search, mode, text, is_out):
    assert any("out of context" in why for why in search(text, mode)["rome"][1]) == is_out


@pytest.mark.parametrize("mode", ["pre", "post", "partial"])
def test_a_subdivision_alone_still_gets_an_answer(search, mode):
    assert next(iter(search("history", mode))) == "rome"
