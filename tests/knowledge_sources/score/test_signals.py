"""Each signal alone, and the order that it should produce.

Equal scores keep the order of import, so in each catalog the record that should win comes last.
"""

from datetime import date

import pytest

from metacat.control.screen import Answer
from metacat.control.session import Session
from metacat.text.headings import Heading
from tests.support import NEEDS_WORD_VECTORS, concept, ids_on, play, record

SCORERS = [
    "coordinator", "word scorer", "meaning scorer", "heading scorer", "sentence scorer",
    "reading scorer", "pearl grower", "spreader", "preference scorer", "known title scorer",
]  # fmt: skip
PLAIN_WORDS = {"meaning.near_word_cosine": 1, "ranking.whole_query_in_title": 0}
FILLER = [record(f"filler{n}", f"Ships and sails {n}", "Ships") for n in range(12)]


@pytest.fixture
def scored_by(make_sources):
    def session(scorers, *items, settings=PLAIN_WORDS, rules=""):
        off = {"control.switched_off": [name for name in SCORERS if name not in scorers]}
        sources = make_sources(*items, settings=settings | off, rules=rules)
        return Session(sources, today=date(2025, 1, 1), page_size=50)

    return session


def order(session, *lines):
    return [found for found in ids_on(play(session, *lines)) if not found.startswith("filler")]


WORD_CASES = {
    "a rare word beats a common one": (
        "ships otters", record("loser", "Ships here"), record("winner", "Otters here"),
    ),
    "a short record beats a long one": (
        "otters",
        record("loser", "Otters there", summary="and much else besides about rivers " * 5),
        record("winner", "Otters here"),
    ),
    "a repeated word beats a single one": (
        "otters",
        record("loser", "One", summary="otters rivers banks"),
        record("winner", "Two", summary="otters otters banks"),
    ),
    "two words beat one repeated": (
        "otters voles",
        record("loser", "One", summary="otters otters otters otters"),
        record("winner", "Two", summary="otters voles banks reeds"),
        record("other", "Three", summary="voles and plenty of other small things nearby"),
    ),
    "the title beats the summary": (
        "otters",
        record("loser", "Rivers", summary="otters"),
        record("winner", "Otters", summary="rivers"),
    ),
    "a major heading beats a minor one": (
        "river",
        record("loser", "One", Heading("River life")),
        record("winner", "Two", Heading("River life", major=True)),
    ),
    "the word typed beats a variant": (
        "fishing", record("loser", "Fishes here"), record("winner", "Fishing here"),
    ),
    "a word typed twice weighs more": (
        "voles, and otters upon otters",
        record("loser", "Voles here"),
        record("winner", "Otters here"),
    ),
    "a narrower heading beats a passing mention": (
        "mammals",
        record("loser", "One", summary="mammals " + "and much else besides about rivers " * 5),
        record("winner", "Two", "Otters"),
        concept("Mammals", narrower=["Otters"]),
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", WORD_CASES)
def test_words(scored_by, name):
    typed, *items = WORD_CASES[name]
    settings = PLAIN_WORDS | ({"ranking.matched_heading": 0} if "major" in name else {})
    session = scored_by(["word scorer"], *FILLER, *items, settings=settings)
    found = order(session, typed)
    assert found.index("winner") < found.index("loser")


def test_the_whole_query_in_the_title_gains(scored_by):
    items = (record("heading", "Wet", "Otters"), record("title", "Wet otters", "Otters"))
    weights = {"ranking.title_word": 0, "ranking.whole_query_in_title": 0.5}
    assert order(scored_by(["word scorer"], *items, settings=weights), "otters")[0] == "title"


@NEEDS_WORD_VECTORS
@pytest.mark.parametrize("scorer", ["word scorer", "meaning scorer"])
def test_a_word_near_in_meaning_beats_an_unrelated_one(scored_by, scorer):
    items = (record("far", "Songs for granite"), record("near", "Songs for children"))
    session = scored_by([scorer], *items, record("own", "Kids"), settings={})
    found = order(session, "songs kids")
    assert found.index("near") < found.index("far")


def test_a_general_work_beats_one_on_many_things(scored_by):
    items = (
        record("many", "One", "Otters", "Voles", "Reeds -- Wales"),
        record("general", "Two", "Otters"),
    )
    assert order(scored_by(["heading scorer"], *items), "otters") == ["general", "many"]


def test_words_that_meet_in_one_heading_gain(scored_by):
    items = (record("apart", "One", "Otters", "Wales"), record("met", "Two", "Otters -- Wales"))
    assert order(scored_by(["coordinator"], *items), "otters wales") == ["met", "apart"]


def test_a_record_that_answers_beats_one_that_comes_close(scored_by):
    items = (record("close", "Otters alone"), record("answers", "Otters and voles at home"))
    assert order(scored_by(["reading scorer"], *items), "otters voles") == ["answers", "close"]


def test_likeness_to_the_best_matches_gains(scored_by):
    best = [record(f"best{n}", f"Otters, otters: {n}", "Rivers") for n in "ab"]
    weak = [
        record(n, f"Notes {len(n)}", heading, summary="otters")
        for n, heading in (("unlike", "Zoos"), ("like", "Rivers"))
    ]
    session = scored_by(["word scorer", "pearl grower"], *FILLER, *best, *weak)
    assert order(session, "otters")[2:] == ["like", "unlike"]


def test_likeness_to_a_pick_gains_and_to_a_rejection_loses(scored_by):
    items = [
        record(f"{place}{n}", "Otters", place, authors=(f"{place}{n}",))
        for n in "12"
        for place in ("Zoos", "Seas", "Rivers")
    ]
    session = scored_by(["pearl grower"], *FILLER, *items)
    play(session, "otters")
    session.send(Answer("SEL", records=("Rivers1",)))
    session.send(Answer("REJ", records=("Zoos1",)))
    assert order(session) == ["Rivers2", "Seas1", "Seas2", "Zoos2"]


def test_sharing_a_rare_heading_with_a_pick_beats_sharing_a_common_one(scored_by):
    items = (
        record("common", "Otters one", "Ships"),
        record("rare", "Otters two", "Weirs"),
        record("pick", "Otters six", "Ships", "Weirs"),
    )
    session = scored_by(["pearl grower"], *FILLER, *items, settings={"ranking.heading_share": 1})
    play(session, "otters")
    session.send(Answer("SEL", records=("pick",)))
    assert order(session) == ["rare", "common"]


def test_a_broad_topic_spreads_over_its_aspects(scored_by):
    alike = [record(f"fur{n}", f"Otters and fur trapping {n}", "Otters -- Fur") for n in range(35)]
    other = record("diet", "Otters and their daily diet", "Otters -- Food")
    items = (*(record(f"filler{n}", f"Ships {n}") for n in range(300)), *alike, other)
    assert order(scored_by(["word scorer"], *items), "otters")[-1] == "diet"
    assert "diet" in order(scored_by(["word scorer", "spreader"], *items), "otters")[:5]


def test_a_broad_topic_opens_with_a_general_work(scored_by):
    aspects = [record(f"fur{n}", f"Trapping {n}", "Otters -- Fur") for n in range(35)]
    session = scored_by(["spreader"], *aspects, record("general", "Swimmers", "Otters"))
    assert order(session, "otters")[0] == "general"


RECENT = "rules:\n- {name: new, reason: Fresh., then: {recency: 5}}"
BOOST = "rules:\n- {name: maps, reason: Ours., when: {material: map}, then: {boost: %s}}"


@pytest.mark.parametrize(
    ("loser", "winner", "rules", "lines"),
    [
        ({"year": 2019}, {"year": 2020}, RECENT, []),
        ({}, {"year": 2024}, RECENT, []),
        ({}, {"material": "map"}, "", ["SET material map"]),
        ({}, {"material": "map"}, BOOST % 0.5, []),
        ({"material": "map"}, {}, BOOST % -0.5, []),
    ],
    ids=["recent", "undated", "material", "boost", "demotion"],
)
def test_preferences(scored_by, loser, winner, rules, lines):
    items = (record("loser", "Otters one", **loser), record("winner", "Otters two", **winner))
    session = scored_by(["word scorer", "preference scorer"], *items, rules=rules)
    assert order(session, *lines, "otters") == ["winner", "loser"]


def test_a_known_title_beats_everything(scored_by):
    items = (record("about", "River otters of Wales", "Otters"), record("titled", "River otters"))
    assert order(scored_by(["known title scorer"], *items), "river otters")[0] == "titled"


def test_other_signals_choose_between_works_with_the_title_typed(scored_by):
    items = (
        record("book", "Otters", "Otters", authors=("Quill, Tom",)),
        record("map", "Otters", "Otters", authors=("Reed, Ann",), material="map"),
    )
    scorers = ["word scorer", "preference scorer", "known title scorer"]
    assert order(scored_by(scorers, *items, rules=BOOST % 0.5), "otters") == ["map", "book"]
