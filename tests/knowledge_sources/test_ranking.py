from datetime import date

from metacat.control.screen import Answer
from metacat.control.session import Session
from tests.support import concept, ids_in, ids_on, play, record

BIRDS = (
    record("sea1", "Birds of the coast", "Birds", "Seashore"),
    record("town1", "Birds of the city", "Birds", "Parks"),
    record("sea2", "Birds at low tide", "Birds", "Seashore"),
    record("town2", "Birds on the lawn", "Birds", "Parks"),
    record("other", "Ships", "Ships"),
)
ALGEBRA = (
    record("treatise", "Algebra", "Algebra", year=1950),
    record("text", "A first course", "Algebra -- Textbooks", year=1980),
    record("journal", "Annals", "Algebra", year=2020, material="journal"),
)


def test_picks_pull_and_rejections_push(open_with):
    catalog = open_with(*BIRDS)
    assert ids_in(catalog.search("birds", like=["town1"]))[0] == "town2"
    assert ids_in(catalog.search("birds", like=["sea1"]))[0] == "sea2"
    assert ids_in(catalog.search("birds", unlike=["sea1"]))[-1] == "sea2"


def test_a_judged_record_is_never_shown_again(open_with):
    result = open_with(*BIRDS).search("birds", like=["sea1"], unlike=["town1"])
    assert sorted(ids_in(result)) == ["sea2", "town2"]


def test_why_names_the_words_the_heading_and_the_link(open_with):
    catalog = open_with(
        record("1", "Night hunters", "Owls"),
        concept("Birds", used_for=["Avifauna"], narrower=["Owls"]),
    )
    assert catalog.search("avifauna").records[0].why == [
        "you typed “avifauna”; Owls is narrower than Birds"
    ]


def test_too_few_records_broaden_and_say_how(open_with):
    catalog = open_with(
        record("owl", "Night hunters", "Owls"),
        record("bird", "Feathers", "Birds"),
        concept("Owls", broader=["Birds"]),
    )
    result = catalog.search("owls")
    assert (ids_in(result), result.total) == (["owl", "bird"], 1)
    assert any("I added: Birds" in note for note in result.notes)


def test_the_task_model_changes_what_comes_first(make_sources):
    def first(*lines):
        session = Session(make_sources(*ALGEBRA), today=date(2025, 1, 1))
        return ids_on(play(session, *lines, "algebra"))

    assert first()[0] == "treatise"
    assert first("SET material textbook")[0] == "text"
    assert first("SET material journal")[0] == "journal"
    assert first("SET years 1973-1989") == ["text"]


def test_the_target_follows_the_models_and_is_withdrawn_with_its_premises(make_sources):
    session = Session(make_sources(*ALGEBRA))
    play(session, "SET wanted 10", "SET edu_level faculty", "SET purpose research paper")
    assert session.board.task.target == 40
    play(session, "SET purpose other")
    assert session.board.task.target == 15


def test_a_librarys_boost_moves_records_and_says_so(open_with):
    rules = "  - {name: ours, reason: Local., when: {heading: Parks}, then: {boost: 1}}"
    result = open_with(*BIRDS, rules=rules).search("birds")
    assert sorted(ids_in(result)[:2]) == ["town1", "town2"]
    assert any("“ours”" in reason for reason in result.records[0].why)


def test_the_searchers_own_order_of_headings_leads(make_sources):
    session = Session(make_sources(*BIRDS))
    play(session, "birds")
    for order, first in ((("Parks", "Seashore"), "town"), (("Seashore", "Parks"), "sea")):
        session.send(Answer("SEL", headings=order))
        session.send(Answer("CON", headings=order))
        assert [found[:-1] for found in ids_on(session.screen)[:2]] == [first, first]
