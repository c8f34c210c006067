"""Real searchd processes on loopback, for the tests marked `cluster`."""

import os
import re
import secrets
import shutil
import signal
import time
from contextlib import contextmanager
from importlib.util import find_spec

import pytest

from metacat.catalog.storage.cluster.config import read_config, write_loopback_config
from metacat.catalog.storage.cluster.engine_config import write_engine_configs
from metacat.errors import CatalogError

NEEDS_SERVERS = [
    pytest.mark.cluster,
    pytest.mark.skipif(
        not (shutil.which("searchd") and find_spec("pymysql")), reason="needs searchd and PyMySQL"
    ),
]


def spare_port():
    """From a range of this xdist worker's own, below the ports that the system hands out."""
    worker = int(os.environ.get("PYTEST_XDIST_WORKER", "gw0").removeprefix("gw"))
    return 12000 + worker % 64 * 250 + secrets.randbelow(25) * 10


def with_timeout(folder, seconds):
    config = folder / "cluster.yaml"
    config.write_text(re.sub("timeout: .*", f"timeout: {seconds}", config.read_text()))
    write_engine_configs(cluster := read_config(folder))
    return cluster


@contextmanager
def running_cluster(folder):
    """Two shards and a coordinator for a new catalog in the folder."""
    from metacat.catalog.storage.cluster import loopback

    for tries_left in reversed(range(10)):
        write_loopback_config(folder, 2, spare_port())
        cluster = with_timeout(folder, 30)  # a busy test machine is not a slow shard
        try:
            loopback.start(cluster)
            break
        except CatalogError as error:
            if "cannot have port" not in str(error) or not tries_left:
                raise
    try:
        yield cluster
    finally:
        for server in cluster.servers:
            kill(cluster, server)


def kill(cluster, server):
    from metacat.catalog.storage.cluster.loopback import process_id

    if pid := process_id(cluster, server):
        os.kill(pid, signal.SIGKILL)
    while process_id(cluster, server):
        time.sleep(0.005)
