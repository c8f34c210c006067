"""Each command, typed into a small catalog."""

from datetime import date
from pathlib import Path

import pytest

from metacat.control.commands import COMMANDS
from metacat.control.session import Session
from metacat.control.sources import load_sources
from metacat.errors import QueryError
from metacat.importing import import_items
from metacat.opening import open_snapshot
from metacat.rules import load_rules
from metacat.text.call_numbers import classify
from tests.support import concept, ids_on, labels_on, play, record

BIRDS = [f"b{n}" for n in range(1, 10)]


def book(record_id, title, call_number, *headings, **fields):
    return record(record_id, title, *headings, call_numbers=(classify(call_number),), **fields)


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("birds")
    items = [
        *(
            book(f"b{n}", f"Birds, volume {n}", f"QL67{n}", "Birds", year=1990 + n)
            for n in range(1, 8)
        ),
        book("b8", "Feathered tales", "QL678", "Birds -- Folklore", "Owls", year=2010),
        book("b9", "Oiseaux", "QL679", "Birds -- Folklore", language="fre", material="video"),
        book("o1", "Night hunters", "QL696", "Owls", authors=("Hume, Rob",), year=1991),
        book("o2", "Night hunters", "QL697", "Owls", authors=("Hume, Rob",), year=2001),
        book("z1", "Stripes", "QL737", "Zebras", year=1980),
        *(book(f"t{n}", f"Tool {n}", f"TJ11{n}", f"Tools of class {n}") for n in range(8)),
        concept("Animals"),
        concept("Birds", used_for=["Aves"], broader=["Animals"], note="Wild birds only."),
        concept("Owls", broader=["Birds"]),
        concept("Zebras", broader=["Animals"]),
    ]
    import_items(folder, items)
    with open_snapshot(folder) as catalog:
        yield load_sources(catalog, load_rules())


@pytest.fixture
def session(sources):
    return Session(sources, page_size=4, today=date(2020, 1, 1))


def number_of(label, screen):
    return str(next(n for n, i in enumerate(screen.items, 1) if getattr(i, "label", "") == label))


def test_codes_and_aliases_are_unique():
    words = [word for command in COMMANDS for word in (command.code, *command.aliases)]
    assert len(words) == len(set(words))


def test_help_lists_every_command_and_goes_back(session):
    listed = [*play(session, "help").facts, *play(session, "").facts]
    assert [usage for usage, _ in listed] == [command.usage for command in COMMANDS]
    assert play(session, "").name == "start"
    assert [usage for usage, _ in play(session, "help rej").facts] == ["REJ 2 4"]


def test_judged_records_leave_the_results_until_taken_back(session):
    first, second, *_ = ids_on(play(session, "birds"))
    play(session, "1")
    rejected = ids_on(session.screen)[0]
    assert not {first, rejected} & set(ids_on(play(session, "rej 1")))
    picks = play(session, "res")
    assert [(i.record.id, i.mark) for i in picks.items] == [
        (first, "picked"),
        (rejected, "rejected"),
    ]
    assert ids_on(play(session, "uns 1 2", "end"))[:2] == [first, second]


def test_undo_takes_back_one_step_at_a_time(session):
    start = session.screen
    results = play(session, "birds")
    picked = play(session, "1")
    play(session, "zebras")
    for earlier in (picked, results, start):
        screen = play(session, "undo")
        assert (screen.title, screen.items) == (earlier.title, earlier.items)
    with pytest.raises(QueryError, match="nothing to undo"):
        play(session, "undo")


def test_a_refused_command_changes_nothing(session):
    screen = play(session, "birds")
    log = list(session.board.log)
    with pytest.raises(QueryError, match="would leave no records"):
        play(session, "only 1800-1801")
    assert session.screen is screen
    assert session.board.log == log


@pytest.mark.parametrize("opening", ["birds", "abc a", "shelf A1", "help"])
def test_lists_page_both_ways(session, opening):
    first = play(session, opening)
    second = play(session, "for")
    assert second.items or second.facts
    assert {*first.items[:4], *first.facts}.isdisjoint((*second.items, *second.facts))
    assert play(session, "bac") == first


def test_paging_reaches_every_record_once(session):
    seen = ids_on(play(session, "SUB Birds"))
    while "FOR" in session.screen.commands:
        seen += ids_on(play(session, ""))
    assert sorted(seen) == BIRDS
    assert "end of this list" in play(session, "for").notes[0].text


def test_a_list_opened_past_its_end_shows_its_last_page(session):
    assert labels_on(play(session, "abc zzz"))[-1] == "Zebras"
    assert ids_on(play(session, "shelf ZZ999"))[-1] == "t7"


def test_the_alphabetical_list_has_see_references(session):
    entry = play(session, "abc av").items[0]
    assert (entry.seen_from, entry.label) == ("Aves", "Birds")


def test_editions_fold_and_stay_reachable(session):
    (work,) = play(session, "til night hunters").items
    assert {work.record.id, *(other.id for other in work.editions)} == {"o1", "o2"}
    assert ids_on(play(session, "show 1")) == [work.editions[0].id]


def test_on_a_full_record_commands_need_no_number(session):
    assert dict(play(session, "til stripes", "show 1").facts)["Call number"] == "QL737"
    assert "z1" in ids_on(play(session, "shelf"))
    play(session, "end", "sel")
    assert [picked.id for picked in session.picked()] == ["z1"]


def test_why_gives_the_catalogs_word(session):
    ((_, reasons),) = play(session, "aves", "why 1").facts
    assert "aves" in reasons
    assert "Birds" in reasons


def test_an_exact_match_shows_its_map_beside_the_records(session):
    records, around = play(session, "birds").sections
    assert records.items
    assert around.note == "Wild birds only."
    samples = {i.label: [s[:2] for s in getattr(i, "samples", ())] for i in around.items}
    assert samples["Aspects"] == [("Folklore", 2)]
    assert ("Owls", 3) in samples["See also"]
    screen = play(session, number_of("Aspects", session.screen), "1")
    assert sorted(ids_on(screen)) == ["b8", "b9"]


def test_map_and_tree_are_about_the_search_unless_told(session):
    assert dict(play(session, "birds", "map").facts)["Also called"] == "Aves"
    tree = play(session, "tree").sections[0].items
    assert [(i.label, i.depth) for i in tree] == [("Animals", 0), ("Birds", 1), ("Owls", 2)]
    assert "Zebras" in labels_on(play(session, "1"))


@pytest.mark.parametrize(
    ("limit", "ids"),
    [
        ("only 1996-", ["b6", "b7", "b8"]),
        ("only last 10 years", ["b8"]),
        ("only videos", ["b9"]),
        ("only french", ["b9"]),
        ("ONLY folklore", ["b8", "b9"]),
    ],
)
def test_a_limit_narrows_and_drop_lifts_it(session, limit, ids):
    assert sorted(ids_on(play(session, "SUB Birds", limit))) == ids
    assert play(session, "drop").title.startswith("9 records")


def test_drop_strikes_a_part_of_the_query(session):
    assert ids_on(play(session, "birds zebras", "drop birds"))[0] == "z1"
    assert session.board.citations.total == 1


def test_drop_lifts_the_years_of_the_task(session):
    assert not ids_on(play(session, "set years 1700-1800", "zebras"))
    assert ids_on(play(session, "drop"))[0] == "z1"


def test_headings_combine_as_asked(session):
    offer = play(session, "NON birds; owls")
    play(session, f"{number_of('Birds', offer)} {number_of('Owls', offer)}", "")
    assert session.screen.title.startswith("11 records")
    assert ids_on(play(session, "con", "and")) == ["b8"]
    menu = play(session, "con")
    play(session, f"con {number_of('Owls', menu)} {number_of('Birds', menu)}")
    assert [term.label for term in session.board.terms.selected] == ["Owls", "Birds"]


def test_picking_an_aspect_of_a_picked_heading_narrows(session):
    offer = play(session, "birds", "hea")
    play(session, number_of("Birds", offer), "", "SEL Birds -- Folklore")
    assert sorted(ids_on(session.screen)) == ["b8", "b9"]


@pytest.mark.parametrize(
    "lines",
    [
        ["aut hume"],
        ["aut", "Rob Hume"],
        ["a-t hume / night hunters"],
        ["a-t", "hume", "night hunters"],
        ["num QL696"],
        ["query author:hume AND year:1991"],
    ],
)
def test_known_items_are_asked_for_or_given_at_once(session, lines):
    assert play(session, *lines).items[0].record.title == "Night hunters"


def test_a_title_that_is_not_held_can_be_tried_as_a_topic(session):
    assert not ids_on(play(session, "til aves"))
    assert set(ids_on(play(session, ""))) <= set(BIRDS)
    assert ids_on(session.screen)


def test_browsing_and_keeping_on_offer_other_headings(session):
    assert "Owls" in labels_on(play(session, "birds", "bro"))
    play(session, "zebras", "keep")
    assert session.board.terms.extra_levels == 1


def test_enter_skips_every_question(session):
    play(session, "guide", *[""] * len(session.desk.rules.questions))
    assert session.screen.name == "known items"
    assert not session.board.task.stated


def test_questions_take_words_and_tas_changes_an_answer(session):
    play(session, "", "master's", "skip", "thesis", "end")
    assert session.board.user.edu_level == "masters"
    assert session.board.task.purpose == "dissertation"
    assert play(session, "tas", "6", "3").name == "task"
    assert session.board.task.wanted == 3


def test_a_topic_typed_during_the_interview_is_searched(session):
    question = play(session, "")
    assert ids_on(play(session, "zebras"))[0] == "z1"
    assert play(session, "undo").title == question.title


def test_a_slip_in_an_answer_is_not_a_topic(session):
    with pytest.raises(QueryError, match="not a range of years"):
        play(session, "", "", "", "", "", "from 19 to 20")


def test_reaching_the_target_asks_once_whether_to_stop(session):
    play(session, "set wanted 1", "birds")
    assert play(session, f"1-{session.board.task.target}").name == "enough"
    assert play(session, "no", "1").name == "results"


def test_quit_lists_the_picks_of_every_search(session):
    assert ids_on(play(session, "til stripes", "1", "til oiseaux", "1", "quit")) == ["z1", "b9"]
    assert session.is_over


def test_the_history_tells_what_was_done_and_not_what_was_undone(session):
    play(session, "SUB Owls", "zebras", "only 1980", "rej 1", "undo", "1")
    assert session.history == (
        ("Owls", "zebras"),
        ("Owls",),
        (
            "Searched for Owls",
            "Searched for zebras",
            "Limited to published in 1980",
            "Picked “Stripes”",
        ),
    )


def test_the_manual_lists_every_command():
    manual = (Path(__file__).parents[2] / "docs" / "searching.md").read_text(encoding="utf-8")
    assert [command.code for command in COMMANDS if f"| `{command.usage}`" not in manual] == []
