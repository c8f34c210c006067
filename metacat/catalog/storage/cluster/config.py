"""cluster.yaml: where a catalog's coordinator and shards are."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import yaml

from metacat.catalog.storage.cluster import CLUSTER_FILE
from metacat.catalog.storage.database import Database, digest
from metacat.errors import CatalogError

VERSION = 1

_LAST_PORT = 65535
_DEFAULT_TIMEOUT = 3
_LONGEST_TIMEOUT = 3600
_ADDRESS = re.compile(r"([a-z0-9][a-z0-9._-]*):([0-9]{1,5})", re.ASCII | re.IGNORECASE)
_TEMPLATE = """\
# Each server takes its port and the next one. After a change, run: metacat cluster init
version: {version}
coordinator: {coordinator}
# Their number and order are fixed by the first import.
shards:
{shards}
# Seconds that a search waits for a shard.
timeout: {timeout}
"""


class Server(NamedTuple):
    name: str
    host: str
    port: int
    """For SphinxQL."""

    @property
    def agent_port(self) -> int:
        """Where the coordinator calls."""
        return self.port + 1

    def __str__(self) -> str:
        return f"{self.name} at {self.host}:{self.port}"


@dataclass(frozen=True)
class Cluster:
    folder: Path
    coordinator: Server
    shards: tuple[Server, ...]
    timeout: float

    @property
    def servers(self) -> tuple[Server, ...]:
        return (*self.shards, self.coordinator)

    def shard_of(self, record_id: str) -> Server:
        return self.shards[digest(record_id.encode()) % len(self.shards)]


def write_loopback_config(folder: Path, shards: int, first_port: int) -> None:
    ports = range(first_port, first_port + 2 * (shards + 1), 2)
    if ports[-1] >= _LAST_PORT:
        raise CatalogError(f"There are too few ports above {first_port} for {shards} shards.")
    text = _TEMPLATE.format(
        version=VERSION,
        coordinator=f"127.0.0.1:{ports[0]}",
        shards="\n".join(f"  - 127.0.0.1:{port}" for port in ports[1:]),
        timeout=_DEFAULT_TIMEOUT,
    )
    folder.mkdir(parents=True, exist_ok=True)
    (folder / CLUSTER_FILE).write_text(text, encoding="utf-8")


def cluster_of(database: Database) -> Cluster | None:
    """The first import settles where the records live. A config that disagrees is refused."""
    path, shards = database.folder / CLUSTER_FILE, database.state("cluster_shards")
    if not path.exists():
        if shards:
            raise CatalogError(f"{path} is missing, and this catalog's records are on a cluster.")
        return None
    if database.state("generation") and not shards:
        raise CatalogError(
            f"{path}: this catalog keeps its records in its own folder. Remove this file, and "
            "make the cluster in a new folder."
        )
    cluster = read_config(database.folder)
    if shards and shards != len(cluster.shards):
        raise CatalogError(
            f"{path}: the records are spread over {shards} shards, not {len(cluster.shards)}. "
            "To change the number, import them into a new catalog."
        )
    return cluster


def read_config(folder: Path) -> Cluster:
    path = folder / CLUSTER_FILE
    try:
        return _cluster(folder, yaml.safe_load(path.read_bytes()))
    except FileNotFoundError:
        raise CatalogError(
            f"{folder}: there is no {CLUSTER_FILE} here. Make one with: metacat cluster init"
        ) from None
    except yaml.reader.ReaderError as error:
        raise CatalogError(f"{path}: {error.reason}. Save it as UTF-8 text.") from error
    except yaml.MarkedYAMLError as error:
        place = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise CatalogError(f"{path}{place}: {error.problem}.") from error
    except (OSError, ValueError) as error:
        raise CatalogError(f"{path}: {error}.") from error


def _cluster(folder: Path, settings: object) -> Cluster:
    if not isinstance(settings, dict) or not isinstance(settings.get("version"), int):
        raise ValueError(f"it must have the line “version: {VERSION}”")
    if settings["version"] > VERSION:
        raise ValueError(f"version {settings['version']} needs a newer Metacat")
    for name in settings:
        if name not in ("version", "coordinator", "shards", "timeout"):
            raise ValueError(f"“{name}” is not one of version, coordinator, shards and timeout")
    shards, timeout = settings.get("shards"), settings.get("timeout", _DEFAULT_TIMEOUT)
    if not isinstance(shards, list) or not shards:
        raise ValueError("shards must be a list of at least one HOST:PORT")
    if not isinstance(timeout, int | float) or not 0 < timeout <= _LONGEST_TIMEOUT:
        raise ValueError(f"timeout must be seconds, up to {_LONGEST_TIMEOUT}, not “{timeout}”")
    cluster = Cluster(
        folder,
        _server("coordinator", settings.get("coordinator", "")),
        tuple(_server(f"shard {n}", address) for n, address in enumerate(shards, start=1)),
        timeout,
    )
    _check_ports(cluster)
    return cluster


def _server(name: str, address: object) -> Server:
    found = _ADDRESS.fullmatch(str(address).strip())
    if not found or not 0 < int(found[2]) < _LAST_PORT:
        raise ValueError(f"{name} must be HOST:PORT, not “{address}”")
    return Server(name, found[1].lower(), int(found[2]))


def _check_ports(cluster: Cluster) -> None:
    users: dict[tuple[str, int], Server] = {}
    for server in cluster.servers:
        for port in (server.port, server.agent_port):
            if (other := users.setdefault((server.host, port), server)) != server:
                raise ValueError(f"{other.name} and {server.name} both need port {port}")
