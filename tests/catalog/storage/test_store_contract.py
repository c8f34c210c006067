"""What every record store must do. Each test runs on the embedded store and on a cluster."""

import shutil
import signal
import subprocess
import sys
from contextlib import closing, contextmanager, nullcontext
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from metacat.catalog import conditions as c
from metacat.catalog.storage.database import Database
from metacat.catalog.storage.index import open_store, open_writer
from metacat.catalog.storage.store import FIELDS as ALL_FIELDS
from metacat.catalog.storage.store import Posting
from metacat.formats.items import Deletion
from metacat.importing import import_items, remove_source
from metacat.importing.checking import verify_and_rebuild
from metacat.opening import open_snapshot
from tests.catalog.storage.cluster.servers import NEEDS_SERVERS, running_cluster
from tests.support import record

STORES = ["embedded", pytest.param("cluster", marks=NEEDS_SERVERS)]

WORDS = ["a", "ab", "b", c.GAP]
LONG = "long_" * 20
AWKWARD = [
    *("c", "c++", "c#", "C", "é", "e", "東京", "東", "😀", "a*", "-a", "a|b", "@title", "MAYBE"),
    *('"', "'", "\\", "');", "%s", "a\0b", "^a$", "zall", "CL", "東京" * 30),
    *(LONG[:length] for length in (23, 24, 25, 42, 43, 48, 100)),
    *(LONG + "x", "x" + LONG),
]
YEARS = [None, 1, 999, 1000, 1899, 1900, 1909, 1910, 1999, 2000, 2001, 9999]
FIELDS = [c.Field.TITLE, c.Field.AUTHOR]


def home(kind, folder):
    return running_cluster(folder) if kind == "cluster" else nullcontext()


@contextmanager
def store_of(kind, folder, postings):
    with home(kind, folder):
        (index := folder / "index").mkdir()
        with closing(Database(folder, writing=True)) as database:
            database.bring_tables_up_to_date()
            database.reset_derived_tables()
            writer = open_writer(database, index, None)
            for posting in postings:
                number = posting.number
                database.run("INSERT INTO records VALUES (?, ?, '', 0, 0)", number, f"r{number}")
                writer.keep(number, f"r{number}", posting.tokens[::-1])
                writer.post(posting)
            writer.prepare()
            database.set_state("generation", 1)
            database.set_state("size", len(postings))
            database.commit()
            writer.close(committed=True)
        with closing(Database(folder)) as database, closing(open_store(database, index)) as store:
            yield store


def in_order(fields):
    return [fields.get(field, "") for field in ALL_FIELDS]


def text_of(posting, field):
    return posting.texts[ALL_FIELDS.index(field)]


def random_posting(number):
    random = Random(number)
    fields = {
        field: " ".join(
            random.choice(WORDS if random.random() < 0.75 else AWKWARD)
            for _ in range(random.randrange(12))
        )
        for field in FIELDS
    }
    run = tuple(sorted(random.sample(YEARS[1:], 2))) if random.random() < 0.25 else None
    return Posting(number, random.choice(YEARS), in_order(fields), random.randbytes(40), run)


VARIED = [random_posting(number) for number in range(1, 201)]


def meets(posting, condition):
    """The definition that the stores are held to."""
    match condition:
        case c.Has(field, tokens):
            return bool(set(tokens) & set(text_of(posting, field).split()))
        case c.Phrase(field, words):
            return f" {' '.join(words)} " in f" {text_of(posting, field)} "
        case c.Prefix(field, start):
            return any(token.startswith(start) for token in text_of(posting, field).split())
        case c.Years(first, last):
            begins, ends = posting.run or (posting.year, posting.year)
            return bool(begins) and max(first or 0, begins) <= min(last or 9999, ends)
        case c.Numbers(numbers):
            return posting.number in numbers
        case c.And(parts):
            return all(meets(posting, part) for part in parts)
        case c.Or(parts):
            return any(meets(posting, part) for part in parts)
        case c.Not(part):
            return not meets(posting, part)


def newest_first(postings):
    return [p.number for p in sorted(postings, key=lambda p: (-(p.year or 0), p.number))]


def tuples(items, least=0):
    return st.lists(items, min_size=least, max_size=4).map(tuple)


fields, years = st.sampled_from(FIELDS), st.sampled_from(YEARS)
tokens = st.sampled_from(WORDS) | st.sampled_from(AWKWARD)
conditions = st.recursive(
    st.builds(c.Has, fields, tuples(tokens))
    | st.builds(c.Phrase, fields, tuples(st.sampled_from(WORDS), 1) | tuples(tokens, 1))
    | st.builds(c.Prefix, fields, st.builds(lambda t, n: t[:n], tokens, st.integers(1, 101)))
    | st.builds(c.Years, years, years)
    | st.builds(c.Numbers, tuples(st.integers(1, 210))),
    lambda parts: (
        st.builds(c.And, tuples(parts)) | st.builds(c.Or, tuples(parts)) | st.builds(c.Not, parts)
    ),
    max_leaves=8,
)


@pytest.fixture(scope="module", params=STORES)
def varied(request, tmp_path_factory):
    with store_of(request.param, tmp_path_factory.mktemp("varied"), VARIED) as store:
        yield store


@settings(max_examples=25)
@given(conditions | st.just(c.EVERYTHING), st.lists(conditions, max_size=4))
def test_subsets_are_counted_together_as_they_would_be_apart(varied, within, subsets):
    subsets += [c.Numbers(tuple(range(1, 7 * n))) for n in range(30)]  # more than a score has bits
    subsets += [c.Years(1900, 1999), c.Years(None, 1000), c.Years(2001, 1900)]
    found = [posting for posting in VARIED if meets(posting, within)]
    assert varied.counts(within, subsets) == [sum(meets(p, s) for p in found) for s in subsets]


def test_subsets_of_a_result_too_large_to_go_through(varied, monkeypatch):
    monkeypatch.setattr("metacat.catalog.storage.embedded.counting.MOST_RECORDS", 9)
    assert varied.counts(c.EVERYTHING, [c.Numbers((1, 200)), c.EVERYTHING]) == [2, 200]


@settings(max_examples=200)
@given(condition=conditions)
def test_every_condition_is_exact(varied, condition):
    matches = [posting for posting in VARIED if meets(posting, condition)]
    assert varied.select(condition) == newest_first(matches)
    assert varied.select(condition, 3) == newest_first(matches)[:3]
    assert varied.count(condition) == len(matches)
    with_clue = {p.number for p in matches if meets(p, c.has(c.Field.TITLE, "a", "é"))}
    clues = [c.Clue(c.Field.TITLE, "a"), c.Clue(c.Field.TITLE, "é", 0.1)]
    assert set(varied.best(clues, condition, 1000)) == with_clue
    assert varied.take_warnings() == []


def test_no_token_is_syntax_or_taken_for_another(varied):
    for token in AWKWARD:
        for condition in (c.has(c.Field.TITLE, token), c.Prefix(c.Field.TITLE, token)):
            expected = newest_first(p for p in VARIED if meets(p, condition))
            assert expected
            assert varied.select(condition) == expected


def test_bytes_come_back_as_they_went_in(varied):
    assert varied.tokens([7, 3, 999]) == {n: VARIED[n - 1].tokens for n in (3, 7)}
    assert varied.packed([7, 999]) == {7: VARIED[6].tokens[::-1]}
    assert varied.packed([]) == {}


def test_asking_for_nothing_gives_nothing(varied):
    assert varied.select(c.EVERYTHING, 0) == []
    assert varied.best([], c.EVERYTHING, 5) == []
    assert varied.best([c.Clue(c.Field.TITLE, "a")], c.EVERYTHING, 0) == []


MANY = 5000


@pytest.fixture(scope="module", params=STORES)
def large(request, tmp_path_factory):
    """Past the 1,000 matches and 4,096 listed values at which a search engine stops by default."""
    special = {
        1: "common rare",
        2: "common scarce",
        3: "common rare scarce",
        4: "common w1 and more",
    }
    families = {n: special.get(n, f"common w{n % 3}") for n in range(1, MANY + 1)}
    postings = [
        Posting(n, 1900 + n % 7, in_order({c.Field.FAMILY: text}), b"%d" % n)
        for n, text in families.items()
    ]
    with store_of(request.param, tmp_path_factory.mktemp("large"), postings) as store:
        yield store


def test_no_cap_cuts_an_answer_short(large):
    numbers = list(range(1, MANY + 1))
    common = c.has(c.Field.FAMILY, "common")
    assert large.select(common) == sorted(numbers, key=lambda n: (-(n % 7), n))
    assert large.count(common) == large.count(c.Numbers(tuple(numbers))) == MANY
    assert len(large.select(common, 1500)) == 1500
    assert len(large.best([c.Clue(c.Field.FAMILY, "common")], c.EVERYTHING, 10**9)) == MANY
    assert len(large.tokens(numbers)) == len(large.packed(numbers)) == MANY


def test_rare_heavy_and_more_clues_rank_higher(large):
    def best(within=c.EVERYTHING, **weights):
        clues = [c.Clue(c.Field.FAMILY, token, weight) for token, weight in weights.items()]
        return large.best(clues, within, 3)

    assert best(common=1, rare=3, scarce=1) == [3, 1, 2]
    assert best(common=1, rare=1, scarce=3) == [3, 2, 1]
    assert set(best(w0=1, rare=1)[:2]) == {1, 3}
    assert 4 not in best(w1=1), "the longest record with the word"
    # A filter lets records through, and gives them no credit however rare it is.
    wanted = c.Or((c.Numbers((2,)), c.Prefix(c.Field.FAMILY, "sc"), c.Years(1901, 1901)))
    assert best(wanted, rare=1, scarce=0.7) == [3, 1, 2]


@pytest.fixture(params=STORES)
def folder(request, tmp_path):
    with home(request.param, tmp_path):
        import_items(tmp_path, [record(f"r{n}", f"Tides {n}", "Oceans") for n in range(6)])
        yield tmp_path


def titles(catalog):
    """By way of the postings, and checked against the ledger."""
    numbers = catalog.store.select(c.has(c.Field.TITLE, "tides", "waves"))
    assert len(numbers) == catalog.size == len(catalog.tokens(numbers))
    assert catalog.store.take_warnings() == []
    return sorted(found.title for found in catalog.records(numbers).values())


def titles_in(folder):
    with open_snapshot(folder) as catalog:
        return titles(catalog)


BEFORE = [f"Tides {n}" for n in range(6)]


def test_an_open_catalog_keeps_its_moment_through_an_update(folder):
    with open_snapshot(folder) as earlier:
        changes = [record("r0", "Waves 0"), Deletion("r1"), record("r9", "Waves 9")]
        import_items(folder, [*changes, record("gone", "Waves"), Deletion("gone")])
        assert titles(earlier) == BEFORE
    assert titles_in(folder) == [*BEFORE[2:], "Waves 0", "Waves 9"]


def test_a_large_source_can_be_removed(folder):
    import_items(folder, [record(f"r{n}", f"Waves {n}") for n in range(2200)], source="branch")
    remove_source(folder, "branch")
    assert titles_in(folder) == BEFORE


def test_a_lost_index_is_rebuilt_from_the_stored_records(folder):
    with open_snapshot(folder) as earlier:
        assert verify_and_rebuild(folder) == 6
        assert titles(earlier) == BEFORE
    shutil.rmtree(folder / "index")
    assert titles_in(folder) == BEFORE


KILLED_AT_COMMIT = """
import os, signal, sys
from metacat.catalog.storage.database import Database
from metacat.cli import main

Database.commit = lambda _: os.kill(os.getpid(), signal.SIGKILL)
main()
"""


def run_until_commit(folder, *arguments):
    command = [sys.executable, "-c", KILLED_AT_COMMIT, *arguments, "--catalog", folder]
    assert subprocess.run(command).returncode == -signal.SIGKILL


@pytest.mark.skipif(sys.platform == "win32", reason="uses SIGKILL")
def test_a_killed_import_or_rebuild_changes_nothing_and_can_run_again(folder):
    (update := folder / "update.csv").write_text("id,title\nr0,Waves 0\nr7,Waves 7\nr8,Waves 8\n")
    run_until_commit(folder, "import", update)
    assert titles_in(folder) == BEFORE
    import_items(folder, [record("r8", "Waves 8")])
    assert titles_in(folder) == [*BEFORE, "Waves 8"]
    run_until_commit(folder, "check")
    assert titles_in(folder) == [*BEFORE, "Waves 8"]
    import_items(folder, [record(f"r{n}", f"Waves {n}") for n in (0, 7, 8)])
    assert titles_in(folder) == [*BEFORE[1:], "Waves 0", "Waves 7", "Waves 8"]
