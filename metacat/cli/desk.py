"""`metacat desk`."""

from pathlib import Path
from typing import Any

import click

from metacat.cli.options import rules_option
from metacat.cli.rules.common import folder_argument
from metacat.cli.rules.teaching import opened_teacher, past_options
from metacat.errors import RulesError


@click.command()
@folder_argument
@click.option(
    "--port", metavar="N", type=click.IntRange(0, 65535), default=0,
    help="The port to listen on. Without it, any that is free.",
)  # fmt: skip
@rules_option
@past_options
def desk(folder: Path | None, port: int, rules_folder: Path | None, **opening: Any) -> None:
    """Teach Metacat in a browser, and see the effect first.

    DIR is your rules folder. It is made if need be.

    \b
    Examples:
      metacat desk my-rules
      metacat desk my-rules --recordings searches
    """
    from metacat.web.server import run
    from metacat.workbench import LOOPBACK, make_app, new_token

    if not (folder := folder or rules_folder):
        raise click.UsageError("Name your rules folder, as in: metacat desk my-rules")
    if not folder.exists():
        try:
            folder.mkdir()
        except OSError as error:
            raise RulesError(f"{folder}: The folder cannot be made: {error.strerror}.") from None
        click.echo(f"Made the rules folder {folder}.")
    token = new_token()

    def announce(address: str) -> None:
        click.echo(f"Open this address in a browser on this computer:\n\n  {address}/{token}/\n")
        click.echo("Whoever has it can change your rules. Ctrl-C closes the desk.")

    with opened_teacher(folder, **opening) as teacher:
        run(lambda: make_app(teacher, token), LOOPBACK, port, announce)
