import json

import pytest
from click.testing import CliRunner

from metacat.catalog.vocabulary.renaming import Renaming
from metacat.cli import metacat
from metacat.text.headings import Heading, Subdivision, heading_key
from tests.support import ids_on, labels_on, play, record

INUIT = ("heading: Eskimos", "show_as: Inuit")
SCHOOLS = ("heading: Eskimos -- Education", "show_as: Inuit -- Education")
RENAMING = Renaming(
    {
        "Eskimos": "Inuit",
        "Eskimos--Education": "Inuit schooling",
        "Indians": "Indians -- America",
        "Aliens, Illegal": "Immigrants -- Legal status",
    }
)


@pytest.fixture
def run(catalog, write_rules):
    def invoke(*arguments, rules=(INUIT,)):
        options = ["--catalog", str(catalog.folder), "--rules", str(write_rules(*rules))]
        return CliRunner().invoke(metacat, [*arguments, *options], catch_exceptions=False).stdout

    return invoke


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        ("Canada -- Eskimos", "Canada -- Inuit"),
        ("Eskimos -- Education -- Alaska", "Inuit schooling -- Alaska"),
        ("Eskimos -- Alaska -- Education", "Inuit -- Alaska -- Education"),
        ("Eskimos in art", "Eskimos in art"),
        ("Indians -- Art", "Indians -- America -- Art"),
        ("Illegal aliens -- Texas", "Immigrants -- Legal status -- Texas"),
    ],
)
def test_labels_and_keys_agree_both_ways(stored, shown):
    assert RENAMING.label(stored) == RENAMING.label(shown) == shown
    assert RENAMING.key(heading_key(stored)) == heading_key(shown)
    assert heading_key(stored) in RENAMING.stored_keys(heading_key(shown))
    assert RENAMING.record(record("a", "A", stored)).headings[0].label == shown


def test_a_longer_replacement_takes_its_records_from_a_shorter():
    assert RENAMING.stored_keys("inuit|education") == ["inuit|education"]


def test_a_record_keeps_its_kinds_and_shows_a_heading_once():
    old = Heading("Eskimos", (Subdivision("Education"), Subdivision("Alaska", "place")))
    shown = RENAMING.record(record("a", "A", old, "Eskimos", "Inuit")).headings
    assert [heading.label for heading in shown] == ["Inuit schooling -- Alaska", "Inuit"]
    assert shown[0].subdivisions[0].kind == "place"


def test_a_subdivided_heading_is_replaced(session_with):
    session = session_with(SCHOOLS)
    for query in ("inuit education", "eskimos education"):
        screen = play(session, query)
        assert set(ids_on(screen)[:2]) == {"e2", "e3"}
        assert "Inuit -- Education" in labels_on(screen)
        assert "Eskimos -- Education" not in labels_on(screen)
    assert "Inuit -- Education" in str(play(session, "SHOW 1").facts + session.screen.items)


@pytest.mark.parametrize(
    "arguments",
    [("search", "eskimos"), ("search", "inuit"), ("query", "word:inuit"), ("query", "inuit"),
     ("query", "word:eskimos")],
)  # fmt: skip
def test_both_wordings_find_the_same_records(run, arguments):
    found = json.loads(run(*arguments, "--json"))
    assert found["total"] == 5
    assert {each["id"] for each in found["records"][:5]} == {"e1", "e2", "e3", "e4", "e5"}
    assert "Eskimos" not in json.dumps(found["records"])


def test_one_word_of_the_new_wording_is_known(run):
    rules = [("heading: Eskimos", "show_as: Circumpolar nations")]
    assert json.loads(run("search", "circumpolar", "--json", rules=rules))["total"] == 4


def test_the_map_does_not_offer_the_old_wording(session_with):
    session = session_with(INUIT, ("heading: Polar peoples", "show_as: Arctic peoples"))
    term = session.desk.term("Arctic peoples")
    assert session.desk.thesaurus.used_for(term) == ["Inuit -- Arctic regions"]


@pytest.mark.parametrize("arguments", [("export", "e2", "e4"), ("info",), ("info", "--json")])
def test_other_commands_print_the_new_wording(run, arguments):
    output = run(*arguments)
    assert "Inuit" in output and "Eskimos" not in output


def test_replay_says_it_once(run, tmp_path_factory):
    path = tmp_path_factory.mktemp("recordings") / "a.yaml"
    path.write_text("[SUB Eskimos, eskimos education, HEA, SUB Eskimos]")
    run("replay", str(path), "--update", rules=())
    output = run("replay", str(path), "--check")
    assert output.count("heading Eskimos is now shown as Inuit") == 1
    assert "- heading" not in output and "show again at step 3" in output
