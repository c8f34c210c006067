"""cluster: set up, start and stop the servers of a sharded catalog."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from metacat.cli import options
from metacat.cli.printing import say
from metacat.errors import CatalogError

if TYPE_CHECKING:
    from metacat.catalog.storage.cluster.config import Cluster

_SHARDS = 2
_FIRST_PORT = 9306


@click.group()
def cluster() -> None:
    """Keep a union catalog's records on several Sphinx search servers.

    \b
    Example:
      metacat cluster init --shards 2 --catalog union
      metacat cluster start --catalog union
      metacat import records.mrc --catalog union
    """


@cluster.command()
@click.option(
    "--shards", metavar="N", type=click.IntRange(1, 1000), help=f"How many. [default: {_SHARDS}]"
)
@click.option(
    "--port",
    metavar="PORT",
    type=click.IntRange(1, 65535),
    help=f"The first port; each server takes two. [default: {_FIRST_PORT}]",
)
@options.catalog_option
def init(shards: int | None, port: int | None, catalog_folder: Path | None) -> None:
    """Write cluster.yaml for a new catalog, and an engine config for each server.

    The servers are on 127.0.0.1. To move them, edit cluster.yaml and run this again.

    \b
    Example:
      metacat cluster init --shards 4 --catalog union
    """
    from metacat.catalog.storage.cluster.setup import set_up
    from metacat.opening import catalog_to_change

    folder = catalog_to_change(catalog_folder)
    wanted = (shards or _SHARDS, port or _FIRST_PORT)
    for path in set_up(folder, *wanted, must_be_new=bool(shards or port)):
        say(str(path), first="Wrote     ")


@cluster.command()
@options.catalog_option
def start(catalog_folder: Path | None) -> None:
    """Start the servers of a cluster on 127.0.0.1, or those of them that are down.

    \b
    Example:
      metacat cluster start --catalog union
    """
    from metacat.catalog.storage.cluster import loopback

    started = loopback.start(_named(catalog_folder))
    click.echo("\n".join(f"Started   {s}" for s in started) or "Every server is already running.")


@cluster.command()
@options.catalog_option
def stop(catalog_folder: Path | None) -> None:
    """Stop the servers of a cluster on 127.0.0.1. They keep their records.

    \b
    Example:
      metacat cluster stop --catalog union
    """
    from metacat.catalog.storage.cluster import loopback

    stopped = loopback.stop(_named(catalog_folder))
    click.echo("\n".join(f"Stopped   {s}" for s in stopped) or "No server is running.")


@cluster.command()
@options.catalog_option
def status(catalog_folder: Path | None) -> None:
    """Show which servers answer, and what each shard holds. Exits 1 unless all are well.

    \b
    Example:
      metacat cluster status --catalog union
    """
    from metacat.catalog.storage.cluster.health import health

    named = _named(catalog_folder)
    found = {server: health(named, server) for server in named.servers}
    for server, (_, description) in found.items():
        click.echo(f"{server}: {description}")
    if unwell := [server.name for server, (is_well, _) in found.items() if not is_well]:
        raise CatalogError(f"Not in service: {', '.join(unwell)}.")


def _named(catalog_folder: Path | None) -> Cluster:
    from metacat.catalog.storage.cluster.config import read_config
    from metacat.opening import catalog_to_change

    return read_config(catalog_to_change(catalog_folder))
