"""An open library follows imports and edits, and serves many threads on either store."""

import gc
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

import metacat
from metacat.catalog.storage.cluster.config import read_config
from metacat.control.library import Library
from metacat.control.screen import Answer
from metacat.control.session import Session
from metacat.formats.items import Deletion
from metacat.importing import import_items
from tests.catalog.storage.cluster.servers import NEEDS_SERVERS, kill, running_cluster
from tests.support import ids_in, ids_on, play, record

ON_A_CLUSTER = pytest.param("cluster", marks=NEEDS_SERVERS)
TOPICS = ["Owls", "Bats", "Moths", "Tides"]
RECORDS = [record(f"r{n}", f"{TOPICS[n % 4]} {n}", TOPICS[n % 4]) for n in range(40)]
SYNONYM = "rules:\n- {name: hooters, reason: Slang., when: {typed: hooters}, then: {see: %s}}"


@pytest.fixture(params=["embedded", ON_A_CLUSTER])
def folder(request, tmp_path):
    if request.param == "embedded":
        import_items(tmp_path, RECORDS)
        yield tmp_path
        return
    with running_cluster(tmp_path / "union") as cluster:
        import_items(cluster.folder, RECORDS)
        yield cluster.folder


def session_in(library):
    return Session(library.current(), latest=library.current)


def test_threads_sharing_a_catalog_get_what_one_thread_gets(folder):
    queries = [f"{one} {other}" for one in TOPICS for other in ("", "12", *TOPICS)] * 3
    with metacat.open_catalog(folder) as catalog, ThreadPoolExecutor(8) as threads:
        together = list(threads.map(catalog.search, queries))
        assert together == list(map(catalog.search, queries))


def test_a_session_sees_an_import_at_its_next_search_and_keeps_its_picks(folder):
    with closing(Library(folder)) as library:
        session = session_in(library)
        play(session, "owls")
        session.send(Answer("SEL", records=("r0", "r4")))
        changes = [record("r0", "Owls, revised", "Owls"), Deletion("r4"), record("new", "Newts")]
        import_items(folder, changes)
        screen = play(session, "newts")
        assert ids_on(screen)[0] == "new"
        assert [picked.title for picked in session.picked()] == ["Owls, revised"]
        assert "no longer has 1 of your picks" in screen.notes[0].text


def test_a_session_sees_edited_rules_and_keeps_the_last_sound_ones(make_catalog, tmp_path, caplog):
    rules = tmp_path / "local.yaml"
    rules.write_text(SYNONYM % "Owls")
    with closing(Library(make_catalog(*RECORDS), tmp_path)) as library:
        session = session_in(library)
        assert ids_on(play(session, "hooters"))[0] == "r0"
        rules.write_text(SYNONYM % "Moths")
        assert ids_on(play(session, "hooters"))[0] == "r2"
        rules.write_text("rules: [")
        assert ids_on(play(session, "hooters"))[0] == "r2"
    assert "earlier rules still apply" in caplog.text


def test_nothing_holds_a_closed_catalog(make_catalog):
    with metacat.open_catalog(make_catalog(*RECORDS)) as catalog:
        assert ids_in(catalog.search("owls and bats", like=["r0"]))
        snapshot = weakref.ref(catalog.library.current().desk.catalog)
    with pytest.raises(metacat.MetacatError, match="closed"):
        catalog.search("owls")
    del catalog
    gc.collect()
    assert snapshot() is None


@pytest.mark.parametrize("folder", [ON_A_CLUSTER], indirect=True)
def test_one_searchers_warnings_never_reach_another(folder):
    from metacat.catalog.storage.cluster import loopback

    cluster = read_config(folder)
    with closing(Library(folder)) as library:
        unlucky, lucky = session_in(library), session_in(library)
        kill(cluster, cluster.shards[0])
        unlucky.send(Answer("FIND", "owls"))
        loopback.start(cluster)
        assert not play(lucky, "owls").is_partial
        assert unlucky.screen.is_partial
