import json

from click.testing import CliRunner

from metacat.cli import metacat
from metacat.control.session import Session
from tests.support import ids_on, play, record


def run(folder, *arguments):
    return CliRunner().invoke(metacat, ["query", "--catalog", str(folder), *arguments])


def test_the_set_is_complete_however_far_one_pages(make_sources):
    items = (record(str(n), f"Volume {n}", "Birds") for n in range(700))
    session = Session(make_sources(*items), page_size=100)
    seen = ids_on(play(session, "QUERY subject:Birds"))
    for _ in range(6):
        seen += ids_on(play(session, "FOR"))
    assert sorted(map(int, seen)) == list(range(700))


def test_more_and_rarer_terms_rank_higher(make_sources):
    titles = {"1": "Cats", "2": "Cats too", "rare": "Owls", "both": "Cats and owls"}
    session = Session(make_sources(*(record(*pair) for pair in titles.items())))
    assert ids_on(play(session, "QUERY cats OR owls")) == ["both", "rare", "1", "2"]
    assert ids_on(play(session, "QUERY +cats owls")) == ["both", "1", "2"]


def test_the_command_takes_a_leading_minus_and_prints_json(make_catalog):
    folder = make_catalog(record("1", "Cats"), record("2", "Herons"))
    printed = json.loads(run(folder, "-title:herons", "--json").stdout)
    assert [found["id"] for found in printed["records"]] == ["1"]


def test_a_mistake_fails_and_an_unknown_option_is_wrong_usage(make_catalog):
    folder = make_catalog(record("1", "Cats"))
    mistake = run(folder, "cats AND")
    assert (mistake.exit_code, mistake.stdout) == (1, "")
    assert "Column 9" in mistake.stderr
    assert run(folder, "cats", "--expnad").exit_code == 2
