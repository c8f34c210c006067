"""Starts and stops a cluster whose servers are all on this machine. POSIX only."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import closing
from functools import partial

from metacat.catalog.storage.cluster.config import Cluster, Server
from metacat.catalog.storage.cluster.connection import Connection, NoAnswerError
from metacat.catalog.storage.cluster.engine_config import (
    FILE_NAME,
    LOG_FILE,
    PID_FILE,
    server_folder,
)
from metacat.errors import CatalogError

_LOOPBACK = ("127.0.0.1", "localhost")
_LONGEST_FORK = 10
_LONGEST_WAIT = 300


def start(cluster: Cluster) -> list[Server]:
    """Start the servers that are not running, and return them. If one fails, none stays up."""
    _check_is_local(cluster)
    if not (searchd := shutil.which("searchd")):
        raise CatalogError("searchd is not installed. On Debian: apt-get install sphinxsearch")
    stopped = [server for server in cluster.servers if not process_id(cluster, server)]
    for server in stopped:
        _check_ports_are_free(server)
    try:
        for server in stopped:
            _launch(searchd, cluster, server)
        for server in stopped:
            _wait_until(
                partial(_answers, cluster, server), _LONGEST_WAIT, f"{server} did not start"
            )
    except CatalogError:
        _stop(cluster, stopped)
        raise
    return stopped


def stop(cluster: Cluster) -> list[Server]:
    """Stop the servers that are running, and return them."""
    _check_is_local(cluster)
    return _stop(cluster, list(cluster.servers))


def process_id(cluster: Cluster, server: Server) -> int | None:
    """A running searchd locks its pid file. The number in an unlocked one may be anybody's."""
    try:
        with (server_folder(cluster, server) / PID_FILE).open("r+b") as file:
            try:
                os.lockf(file.fileno(), os.F_TEST, 0)
            except (BlockingIOError, PermissionError):
                return int(file.read() or 0)
    except FileNotFoundError:
        pass
    return None


def _check_is_local(cluster: Cluster) -> None:
    if sys.platform == "win32":
        raise CatalogError("On Windows, start and stop each searchd yourself.")
    for server in cluster.servers:
        if server.host not in _LOOPBACK:
            raise CatalogError(
                f"The cluster's {server} is not on 127.0.0.1. Start and stop searchd on each "
                "machine, in that server's folder."
            )


def _check_ports_are_free(server: Server) -> None:
    """searchd would keep trying for half a minute."""
    for port in (server.port, server.agent_port):
        try:
            socket.create_server((server.host, port)).close()
        except OSError as error:
            raise CatalogError(
                f"The cluster's {server} cannot have port {port}: {os.strerror(error.errno or 0)}. "
                "Change cluster.yaml, then run: metacat cluster init"
            ) from error


def _launch(searchd: str, cluster: Cluster, server: Server) -> None:
    folder = server_folder(cluster, server)
    if not (folder / FILE_NAME).is_file():
        raise CatalogError(f"{folder / FILE_NAME} is missing. Write it with: metacat cluster init")
    done = subprocess.run(
        [searchd, "--config", FILE_NAME],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
        start_new_session=True,
    )
    if done.returncode:
        last_words = (done.stdout + done.stderr).strip().rpartition("\n")[2]
        raise CatalogError(f"{folder}: searchd did not start: {last_words}")
    # The pid file is unlocked for a moment while searchd goes into the background.
    failure = f"{server} stopped at once. See {folder / LOG_FILE}"
    _wait_until(lambda: process_id(cluster, server), _LONGEST_FORK, failure)


def _answers(cluster: Cluster, server: Server) -> bool:
    try:
        with closing(Connection(server, cluster.timeout)) as connection:
            connection.run("SHOW TABLES")
    except NoAnswerError:
        if process_id(cluster, server) is None:
            log = server_folder(cluster, server) / LOG_FILE
            raise CatalogError(f"The cluster's {server} stopped at once. See {log}") from None
        return False
    return True


def _stop(cluster: Cluster, servers: list[Server]) -> list[Server]:
    running = {server: pid for server in servers if (pid := process_id(cluster, server))}
    for pid in running.values():
        os.kill(pid, signal.SIGTERM)
    _wait_until(
        lambda: not any(process_id(cluster, server) for server in running),
        _LONGEST_WAIT,
        "servers are still saving their indexes",
    )
    return list(running)


def _wait_until(is_done: Callable[[], object], seconds: float, failure: str) -> None:
    deadline = time.monotonic() + seconds
    while not is_done():
        if time.monotonic() > deadline:
            raise CatalogError(f"The cluster's {failure}.")
        time.sleep(0.01)
