"""A folder with a searchd.conf for each server. Its paths are relative, so it can be moved."""

from pathlib import Path

from metacat.catalog.storage.cluster.config import Cluster, Server
from metacat.catalog.storage.cluster.keywords import ALPHABET
from metacat.catalog.storage.cluster.tables import LABEL, POSTINGS, RECORDS

FILE_NAME = "searchd.conf"
PID_FILE = "searchd.pid"
LOG_FILE = "searchd.log"

_HEADER = """\
# Written by `metacat cluster init`, which overwrites it. Run searchd in this folder.
# The protocol has no authentication: listen on a private network only.
"""
_STORED = ["rt_attr_uint = added_in", "rt_attr_string = data"]
_SEARCHABLE = [
    "rt_attr_uint = removed_in",
    "rt_attr_bigint = age",
    "rt_attr_uint = words",
    f"charset_table = {ALPHABET}",
    "dict = keywords",
    "min_prefix_len = 1",
]
_TABLES = {
    LABEL: [f"rt_attr_bigint = {name}" for name in ("catalog", "prepared", "committed", "oldest")],
    RECORDS: [*_STORED, "ondisk_attrs = pool"],
    **dict.fromkeys(POSTINGS, _STORED + _SEARCHABLE),
}
_DAEMON = [
    f"pid_file = {PID_FILE}",
    f"log = {LOG_FILE}",
    "workers = threads",
    "watchdog = 0",
    "max_packet_size = 128M",
    "# A query needs stack for each of its keywords.",
    "thread_stack = 8M",
    "# Sphinx 2.2 can fail to replay its log, so an import has the indexes saved instead.",
    "binlog_path =",
]


def server_folder(cluster: Cluster, server: Server) -> Path:
    return cluster.folder / "cluster" / server.name.replace(" ", "-")


def write_engine_configs(cluster: Cluster) -> list[Path]:
    paths = []
    for server in cluster.servers:
        paths.append(path := server_folder(cluster, server) / FILE_NAME)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(_config(cluster, server), encoding="utf-8")
    return paths


def _config(cluster: Cluster, server: Server) -> str:
    if server == cluster.coordinator:
        sections = [_distributed_table(cluster, name) for name in _TABLES]
        listen = []
    else:
        sections = [_local_table(name) for name in _TABLES]
        listen = [f"listen = {server.host}:{server.agent_port}"]
    listen.append(f"listen = {server.host}:{server.port}:mysql41")
    return "\n".join([_HEADER, *sections, _section("searchd", listen + _DAEMON)])


def _local_table(name: str) -> str:
    # The engine wants a text field even in a table that is never searched.
    common = ["type = rt", f"path = {name}", "rt_field = keywords"]
    return _section(f"index {name}", common + _TABLES[name])


def _distributed_table(cluster: Cluster, name: str) -> str:
    milliseconds = max(round(1000 * cluster.timeout), 10)
    lines = [
        "type = distributed",
        *(f"agent = {shard.host}:{shard.agent_port}:{name}" for shard in cluster.shards),
        f"agent_connect_timeout = {milliseconds // 10}",
        f"agent_query_timeout = {milliseconds}",
    ]
    return _section(f"index {name}", lines)


def _section(title: str, lines: list[str]) -> str:
    return "\n".join([title, "{", *(f"    {line}" for line in lines), "}\n"])
