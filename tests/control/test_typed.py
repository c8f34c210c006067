import pytest

from metacat.control.screen import OPENING, Answer, Choice, HeadingItem, RecordItem, Screen, Section
from metacat.control.session import Session
from metacat.control.typed import understand
from metacat.errors import QueryError
from metacat.model import Record
from tests.support import ids_on, play

RECORDS = tuple(RecordItem(Record(f"r{n}", f"Title {n}")) for n in range(1, 8))
OTHERS = (HeadingItem("Algebra", 3), Choice("Aspects", Answer("MAP")))
RESULTS = Screen("results", "", sections=(Section("", RECORDS), Section("", OTHERS)))
ASK = Screen("ask", "Which title?", on_text=Answer("TIL"))


@pytest.mark.parametrize(
    "line", ["1 3 5-7", "1,3,5-7", " 1; 3  5 – 7.", "sel 1 3 7-5", "Pick 1 3 3 5-7"]
)
def test_numbers_and_ranges_name_records(line):
    assert understand(line, RESULTS) == Answer("SEL", records=("r1", "r3", "r5", "r6", "r7"))


def test_records_and_headings_can_be_judged_together():
    assert understand("rej 2 8", RESULTS) == Answer("REJ", records=("r2",), headings=("Algebra",))


def test_all_means_the_records():
    assert understand("all", RESULTS) == Answer("SEL", records=tuple(r.record.id for r in RECORDS))


@pytest.mark.parametrize(
    ("line", "message"),
    [("10", "from 1 to 9"), ("0", "no number 0"), ("1 9", "one of these"), ("rej 9", "REJ takes")],
)
def test_a_number_that_does_not_fit_is_explained(line, message):
    with pytest.raises(QueryError, match=message):
        understand(line, RESULTS)


def test_a_number_is_not_searched_for_where_a_list_has_just_been():
    with pytest.raises(QueryError, match="FIND"):
        understand("2", Screen("why", ""))
    assert understand("747", OPENING) == Answer("FIND", "747")


@pytest.mark.parametrize("screen", [OPENING, RESULTS], ids=["start", "results"])
@pytest.mark.parametrize(
    "topic",
    [
        "tree diseases", "map of texas", "Map of Texas", "MAP OF TEXAS", "end of life care",
        "find a job", "save the whales", "set theory", "only child", "drop out", "help desks",
        "why we sleep", "shelf life", "non fiction", "query optimization", "con artists", "1984",
    ],
)  # fmt: skip
def test_a_topic_that_begins_like_a_command_is_a_topic(topic, screen):
    assert understand(topic, screen) == Answer("FIND", topic)


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ("TREE Geometry", Answer("TREE", "Geometry")),
        ("map algebra", Answer("MAP", "algebra")),
        ("find map", Answer("FIND", "map")),
        ("find books on algebra", Answer("FIND", "books on algebra")),
        ("aut knuth", Answer("AUT", "knuth")),
        ("only french", Answer("ONLY", "french")),
        ("only 1990-", Answer("ONLY", "1990-")),
        ("save my list.ris", Answer("SAVE", "my list.ris")),
        ("shelf 510", Answer("SHELF", "510")),
        ("more", Answer("FOR")),
    ],
)
def test_a_command_takes_the_words_meant_for_it(line, answer):
    assert understand(line, RESULTS) == answer


def test_a_title_that_is_asked_for_is_never_a_command():
    assert understand("More", ASK) == Answer("TIL", "More")
    assert understand("Abc of relativity", ASK) == Answer("TIL", "Abc of relativity")
    assert understand("quit", ASK) == Answer("QUIT")


def test_the_numbers_of_a_list_still_hold_after_why(sample_sources):
    session = Session(sample_sources)
    first, second, *_ = ids_on(play(session, "algebra"))
    assert play(session, "WHY 1", "WHY 2").record_id == second
    shown = play(session, "SHOW 1")
    assert (shown.name, shown.record_id) == ("record", first)
