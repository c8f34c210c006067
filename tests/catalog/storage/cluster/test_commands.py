"""metacat cluster init, start, status and stop."""

import os
import socket

import pytest
from click.testing import CliRunner

from metacat.catalog.storage.cluster.config import write_loopback_config
from metacat.cli import metacat
from metacat.errors import CatalogError
from metacat.opening import open_snapshot
from tests.catalog.storage.cluster.servers import NEEDS_SERVERS, running_cluster
from tests.support import record

with_servers = pytest.mark.parametrize("_", [pytest.param("searchd", marks=NEEDS_SERVERS)])


def run(folder, *arguments):
    return CliRunner().invoke(metacat, ["cluster", *arguments, "--catalog", str(folder)])


def test_init_writes_a_config_for_each_server_on_loopback(tmp_path):
    assert run(tmp_path, "init", "--shards", "3", "--port", "7000").exit_code == 0
    configs = {path.parent.name: path.read_text() for path in tmp_path.glob("cluster/*/*.conf")}
    assert sorted(configs) == ["coordinator", "shard-1", "shard-2", "shard-3"]
    assert "agent = 127.0.0.1:7007:records" in configs["coordinator"]
    assert all(
        text.count("listen =") == text.count("listen = 127.0.0.1:") for text in configs.values()
    )


def test_init_follows_an_edited_file_and_never_overwrites_it(tmp_path):
    run(tmp_path, "init")
    config = tmp_path / "cluster.yaml"
    config.write_text(edited := config.read_text().replace("9310", "9400"))
    assert "exists" in run(tmp_path, "init", "--shards", "4").stderr
    assert run(tmp_path, "init").exit_code == 0
    assert config.read_text() == edited
    assert "127.0.0.1:9400:mysql41" in (tmp_path / "cluster/shard-2/searchd.conf").read_text()


def test_an_embedded_catalog_is_never_turned_into_an_empty_cluster(make_catalog):
    folder = make_catalog(record("1", "Tides"))
    assert "its own folder" in run(folder, "init").stderr
    write_loopback_config(folder, 2, 9306)
    with pytest.raises(CatalogError, match="its own folder"):
        open_snapshot(folder)
    (folder / "cluster.yaml").unlink()
    with open_snapshot(folder) as catalog:
        assert catalog.records([1])[1].title == "Tides"


@with_servers
def test_start_and_stop_can_be_repeated(tmp_path, _):
    with running_cluster(tmp_path / "odd #1 name") as cluster:
        assert "already running" in run(cluster.folder, "start").stdout
        assert run(cluster.folder, "status").exit_code == 0
        assert run(cluster.folder, "stop").stdout.count("Stopped") == 3
        # As after a crash, when the number may have passed to another process.
        (cluster.folder / "cluster/shard-1/searchd.pid").write_text(str(os.getpid()))
        assert "No server" in run(cluster.folder, "stop").stdout
        with socket.create_server(("127.0.0.1", cluster.coordinator.port)):
            assert "cannot have port" in run(cluster.folder, "start").stderr
        assert run(cluster.folder, "start").stdout.count("Started") == 3
