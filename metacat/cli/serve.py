"""serve: the searchers' web site."""

import re
from functools import partial
from pathlib import Path

import click

from metacat.cli import options


def _base_path(context: click.Context, option: click.Parameter, value: str) -> str:
    path = f"/{value.strip('/')}".rstrip("/")
    if not re.fullmatch(r"(/[\w~-][\w.~-]*)*", path, re.ASCII):
        raise click.BadParameter("give a path such as /catalog.")
    return path


@click.command()
@click.option(
    "--host", metavar="H", default="127.0.0.1", show_default=True, help="The address to listen on."
)
@click.option(
    "--port", metavar="N", type=click.IntRange(0, 65535), default=8000, show_default=True,
    help="0 takes any free port.",
)  # fmt: skip
@click.option(
    "--workers", metavar="N", type=click.IntRange(min=1), default=1, show_default=True,
    help="How many processes answer. One for each core is plenty.",
)  # fmt: skip
@click.option(
    "--base-path", metavar="PATH", default="", callback=_base_path,
    help="Where a reverse proxy puts the site, such as /catalog.",
)  # fmt: skip
@click.option(
    "--log-requests", is_flag=True, help="Log each request, with its search and client address."
)
@click.option(
    "--keep-searches", metavar="DAYS", type=click.IntRange(1, 365),
    help="Keep the words of searches for this many days, for `metacat desk`. The site says so.",
)  # fmt: skip
@options.catalog_option
@options.rules_option
def serve(
    host: str,
    port: int,
    workers: int,
    base_path: str,
    log_requests: bool,
    keep_searches: int | None,
    catalog_folder: Path | None,
    rules_folder: Path | None,
) -> None:
    """Run the catalog as a web site, with a JSON interface under /api.

    \b
    Examples:
      metacat serve
      metacat serve --port 8080 --workers 4 --base-path /catalog
    """
    from metacat.teaching.kept import Keeper
    from metacat.web import server
    from metacat.web.app import make_app
    from metacat.web.service import Options

    # Whatever would stop a worker is found here, where it can be reported once and plainly.
    with options.opened_for_searching(catalog_folder, rules_folder) as catalog:
        folder = catalog.library.folder
    if keep_searches:
        Keeper(folder, keep_searches)

    def announce(address: str) -> None:
        click.echo(f"The catalog is at {address}{base_path}/ (Ctrl-C stops it)")

    app = partial(make_app, Options(folder, rules_folder, base_path, keep_searches))
    server.run(app, host, port, announce, workers=workers, logs_requests=log_requests)
