"""The options of the interactive session, which `metacat` starts when given no command."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from metacat.cli.options import catalog_option, coordination_option, rules_option, strategy_option

_FILE = click.Path(dir_okay=False, path_type=Path)
_OPTIONS = (
    catalog_option,
    rules_option,
    strategy_option,
    coordination_option,
    click.option("--record", metavar="FILE", type=_FILE, help="Record the session, step by step."),
    click.option("--resume", metavar="FILE", type=_FILE, help="Carry on from a recording."),
    click.option(
        "--profile", "nickname", metavar="NICKNAME", help="Remember what you say about yourself."
    ),
)


def session_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def run_session(**options: Any) -> None:
    if options["resume"] and (options["record"] or options["nickname"]):
        raise click.UsageError(
            "--resume carries on in the same file, as the same searcher: "
            "leave out --record and --profile."
        )
    from metacat.terminal.loop import run
    from metacat.terminal.visit import Options

    run(Options(**options))
