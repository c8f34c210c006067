import pytest

from metacat.control.screen import Answer
from metacat.control.session import Session
from metacat.errors import RulesError
from metacat.formats.items import TermDependencies
from tests.support import ids_on, play, record

# Bodoff and Kambil's Table 1, and Table 2: a query with its post-coordinate and partial scores.
TABLE_1 = {
    "oil": ("spill",),
    "spill": ("oil",),
    "government": ("oil", "spill", "cleanup"),
    "takeover": ("cleanup",),
    "cleanup": ("oil", "spill"),
}
TABLE_2 = [
    ("government", 1, 0),
    ("takeover", 1, 0),
    ("cleanup", 1, 0),
    ("oil", 1, 0),
    ("spill", 1, 0),
    ("oil spill", 2, 2),
    ("government takeover", 2, 0),
    ("government cleanup", 2, 0),
    ("takeover cleanup", 2, 1),
    ("government oil spill", 3, 2),
    ("takeover oil spill", 3, 2),
    ("cleanup oil spill", 3, 3),
    ("government takeover cleanup", 3, 1),
    ("government cleanup oil spill", 4, 4),
    ("government takeover cleanup oil spill", 5, 5),
]
TITLE = "Government takeover of an oil spill cleanup"
OTHERS = (record("skill", "Skill and soil", "Soils"), record("banks", "Banks", "Banking"))


def outcome(sources, text):
    session = Session(sources)
    session.send(Answer("FIND", text))
    return session.outcome(10)


def reasons(sources, text, record_id="wsj"):
    return next(
        (i.why for i, _ in outcome(sources, text).records if i.record.id == record_id), None
    )


@pytest.mark.parametrize("title", [TITLE, "News"], ids=["in the title too", "only in the file"])
@pytest.mark.parametrize("mode", ["post", "partial"])
def test_table_2(make_sources, mode, title):
    items = (record("wsj", title), TermDependencies("wsj", TABLE_1), *OTHERS)
    sources = make_sources(*items, settings={"coordination.mode": mode})
    for text, post, partial in TABLE_2:
        expected = post if mode == "post" else partial
        for typed in (text, " ".join(reversed(text.split()))):
            why = reasons(sources, typed)
            assert sum("cataloger's terms" in reason for reason in why or ()) == expected, typed
            assert (why is not None) == bool(expected), typed


def test_a_word_out_of_context_adds_nothing_and_why_says_so(make_sources):
    sources = make_sources(
        record("wsj", TITLE), TermDependencies("wsj", TABLE_1), record("plain", TITLE)
    )
    found = outcome(sources, "takeover cleanup")
    (first, high), (second, low) = found.records
    assert (first.record.id, found.total) == ("plain", 1)
    assert high > low
    assert "“cleanup” is out of context: here it needs “oil”, “spill” too" in second.why


def test_dependencies_that_are_met_leave_the_word_score_alone(make_sources):
    session = Session(
        make_sources(record("wsj", TITLE), TermDependencies("wsj", TABLE_1), record("plain", TITLE))
    )
    play(session, "oil spill cleanup")
    first, second = session.board.citations.signals["word scorer"].scores
    assert first == pytest.approx(second)


def test_a_catalogers_word_is_not_corrected_or_called_unknown(make_sources):
    sources = make_sources(record("wsj", "News"), TermDependencies("wsj", TABLE_1), *OTHERS)
    found = outcome(sources, "oil spills")
    assert (found.records[0][0].record.id, found.total, found.suggestions) == ("wsj", 1, [])
    assert not [note for note in found.notes if note.kind == "warning"]


def test_the_count_needs_a_catalogers_word_like_any_other(make_sources):
    sources = make_sources(record("1", "Banks"), TermDependencies("1", {"takeover": ()}), *OTHERS)
    assert outcome(sources, "takeover banks").total == 1


def test_the_words_of_a_phrase_depend_on_each_other(make_sources):
    sources = make_sources(record("wsj", "News"), TermDependencies("wsj", {"oil spill": ()}))
    assert reasons(sources, "spill of oil")
    assert reasons(sources, "oil") is None


def test_limits_and_undo_hold_for_records_found_by_a_catalogers_term(make_sources):
    terms = {"tides": ()}
    session = Session(
        make_sources(
            *(record("old", "One", year=1950), TermDependencies("old", terms)),
            *(record("new", "Two", year=2000), TermDependencies("new", terms)),
        )
    )
    assert sorted(ids_on(play(session, "tides"))) == ["new", "old"]
    assert ids_on(play(session, "ONLY 1990-")) == ["new"]
    assert sorted(ids_on(play(session, "UNDO"))) == ["new", "old"]


def mapping(query):
    rule = f"{{name: ours, reason: Local., when: {{term: Birdlore}}, then: {{query: '{query}'}}}}"
    return f"version: 1\nrules:\n  - {rule}\n"


def test_a_mapped_term_helps_a_casual_search(make_sources):
    items = (record("both", "One", "Birds", "Folklore"), record("half", "Two", "Birds"))
    found = outcome(make_sources(*items, rules=mapping("birds AND folklore")), "birdlore")
    assert ([item.record.id for item, _ in found.records], found.total) == (["both"], 1)
    assert "the library reads “Birdlore” as birds AND folklore" in found.records[0][0].why


def test_a_faulty_mapping_names_its_rule_and_spoils_no_other_search(make_sources):
    sources = make_sources(record("1", "Birds"), rules=mapping("birds AND"))
    with pytest.raises(RulesError, match=r"“ours”.*Column 10"):
        outcome(sources, "birdlore")
    assert outcome(sources, "birds").total == 1
