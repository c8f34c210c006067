"""Servers that die, stall, lose their files or belong to somebody else."""

import json
import os
import shutil
import signal
from contextlib import closing

import pytest
from click.testing import CliRunner

from metacat.catalog.conditions import EVERYTHING
from metacat.catalog.storage.cluster.engine_config import server_folder, write_engine_configs
from metacat.catalog.storage.cluster.tables import POSTINGS
from metacat.cli import metacat
from metacat.errors import CatalogError
from metacat.formats.items import Deletion
from metacat.importing import import_items
from metacat.opening import open_snapshot
from tests.catalog.storage.cluster.servers import NEEDS_SERVERS, kill, running_cluster, with_timeout
from tests.support import record

pytestmark = NEEDS_SERVERS
pytest.importorskip("pymysql")

from metacat.catalog.storage.cluster import loopback  # noqa: E402
from metacat.catalog.storage.cluster.connection import Connection  # noqa: E402

RECORDS = [record(f"r{n}", f"Tides {n}", "Oceans") for n in range(20)]


@pytest.fixture
def cluster(tmp_path):
    with running_cluster(tmp_path / "union") as cluster:
        import_items(cluster.folder, RECORDS)
        yield cluster


def run(cluster, *arguments, typed=None):
    return CliRunner().invoke(metacat, ["--catalog", str(cluster.folder), *arguments], input=typed)


def seen(catalog):
    ids = catalog.ids(catalog.store.select(EVERYTHING)).values()
    return set(ids), " ".join(catalog.store.take_warnings())


def seen_in(folder):
    with open_snapshot(folder) as catalog:
        return seen(catalog)


def held_by(cluster, *shards):
    return {found.id for found in RECORDS if cluster.shard_of(found.id) in shards}


def test_a_dead_shard_is_named_in_every_front_end(cluster):
    assert not json.loads(run(cluster, "search", "tides", "--json").stdout)["partial"]
    alive, dead = cluster.shards
    kill(cluster, dead)
    for command in (["search", "tides"], ["find", "--title", "tides"], ["query", "tides"]):
        result = run(cluster, *command, "--json", "--limit", "50")
        answer = json.loads(result.stdout)
        assert answer["partial"]
        assert {found["id"] for found in answer["records"]} == held_by(cluster, alive)
        assert f"{dead} did not answer" in result.stderr
    assert "shard 2" in run(cluster, typed="tides\n").output
    assert run(cluster, "export", "--all").exit_code == 1
    status = run(cluster, "cluster", "status")
    assert status.exit_code == 1
    assert f"{dead}: does not answer" in status.stdout
    kill(cluster, alive)
    assert "No shard answered" in run(cluster, "search", "tides").stderr


def test_a_stalled_shard_is_reported_until_it_recovers(cluster):
    loopback.stop(cluster)
    loopback.start(with_timeout(cluster.folder, 3))
    stalled, alive = cluster.shards
    with open_snapshot(cluster.folder) as catalog:
        os.kill(pid := loopback.process_id(cluster, stalled), signal.SIGSTOP)
        ids, warnings = seen(catalog)
        os.kill(pid, signal.SIGCONT)
        assert ids == held_by(cluster, alive)
        assert f"{stalled} did not answer" in warnings
        assert seen(catalog) == (held_by(cluster, *cluster.shards), "")


def test_an_import_fails_whole_when_a_shard_dies_under_it(cluster):
    def changes():
        yield Deletion("r0")
        yield from (record(f"new{n}", "Waves") for n in range(10))
        kill(cluster, cluster.shards[1])

    before = seen_in(cluster.folder)
    with pytest.raises(CatalogError, match=r"shard 2 .* does not answer"):
        import_items(cluster.folder, changes())
    with pytest.raises(CatalogError, match=r"shard 2 .* does not answer"):
        import_items(cluster.folder, [record("new", "Waves")])
    assert loopback.start(cluster) == [cluster.shards[1]]
    assert seen_in(cluster.folder) == before


def test_an_import_fails_whole_when_a_shard_restarts_and_forgets_its_start(cluster):
    def changes():
        kill(cluster, cluster.shards[0])
        loopback.start(cluster)
        yield record("new", "Waves")

    with pytest.raises(CatalogError, match=r"shard 1 .* restarted"):
        import_items(cluster.folder, changes())
    assert seen_in(cluster.folder) == (held_by(cluster, *cluster.shards), "")


@pytest.mark.parametrize("is_on_disk", [False, True])
def test_committed_changes_outlive_every_server_and_sessions_reconnect(cluster, is_on_disk):
    for shard in cluster.shards if is_on_disk else ():
        # As a shard does by itself once its rows outgrow their memory.
        with closing(Connection(shard, 5)) as connection:
            for table in ("records", *POSTINGS):
                connection.run(f"FLUSH RAMCHUNK {table}")
    import_items(cluster.folder, [Deletion("r0"), record("r1", "Waves")])
    import_items(cluster.folder, [Deletion("r2")])
    with open_snapshot(cluster.folder) as catalog:
        for server in cluster.servers:
            kill(cluster, server)
        with pytest.raises(CatalogError, match=r"coordinator .* does not answer"):
            catalog.store.count(EVERYTHING)
        loopback.start(cluster)
        assert catalog.store.count(EVERYTHING) == 18
        assert catalog.store.take_warnings() == []
    with closing(Connection(cluster.coordinator, 5)) as coordinator:
        assert coordinator.run("SELECT COUNT(*) FROM records") == ((19,),)


def test_a_dead_coordinator_is_an_error_and_no_reason_to_rebuild(cluster):
    kill(cluster, cluster.coordinator)
    result = run(cluster, "search", "tides")
    assert result.exit_code == 1
    assert f"{cluster.coordinator} does not answer" in result.stderr
    assert [index.name for index in (cluster.folder / "index").iterdir()] == ["1"]


def test_a_shard_that_comes_back_empty_is_noticed(cluster):
    kill(cluster, cluster.shards[0])
    shutil.rmtree(server_folder(cluster, cluster.shards[0]))
    write_engine_configs(cluster)
    loopback.start(cluster)
    assert f"{cluster.shards[0]} has lost records" in seen_in(cluster.folder)[1]
    with pytest.raises(CatalogError, match="has lost records"):
        import_items(cluster.folder, RECORDS)


def test_another_folder_cannot_overwrite_the_shards(cluster, tmp_path):
    (other := tmp_path / "other").mkdir()
    shutil.copy(cluster.folder / "cluster.yaml", other)
    with pytest.raises(CatalogError, match="another catalog's records"):
        import_items(other, [record("x", "Waves")])
    old_copy = shutil.copytree(cluster.folder, tmp_path / "old", ignore=lambda *_: ["cluster"])
    import_items(cluster.folder, [record("new", "Waves")])
    with pytest.raises(CatalogError, match="old copy"):
        import_items(old_copy, [record("x", "Waves")])
    assert seen_in(cluster.folder) == ({*held_by(cluster, *cluster.shards), "new"}, "")


def test_a_changed_or_missing_config_is_refused(cluster):
    config = cluster.folder / "cluster.yaml"
    text = config.read_text()
    first, second = (f"  - {shard.host}:{shard.port}\n" for shard in cluster.shards)
    config.write_text(text.replace(first + second, second + first))
    with pytest.raises(CatalogError, match="order of the shards"):
        import_items(cluster.folder, RECORDS)
    config.write_text(text.replace(second, ""))
    with pytest.raises(CatalogError, match="2 shards, not 1"):
        open_snapshot(cluster.folder)
    config.unlink()
    with pytest.raises(CatalogError, match=r"cluster\.yaml is missing"):
        open_snapshot(cluster.folder)


def test_the_next_update_clears_out_removed_records_and_old_sessions_say_so(cluster):
    with open_snapshot(cluster.folder) as catalog:
        import_items(cluster.folder, [Deletion("r0")])
        import_items(cluster.folder, [Deletion("r1")])
        assert "start a new one" in seen(catalog)[1]
    with closing(Connection(cluster.coordinator, 5)) as coordinator:
        assert coordinator.run("SELECT COUNT(*) FROM records") == ((19,),)
