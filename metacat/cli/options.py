"""Options that several commands share."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from metacat.cli.printing import tell

if TYPE_CHECKING:
    from metacat import api
    from metacat.catalog.snapshot import Snapshot


def _or_from_before_the_command(
    context: click.Context, option: click.Parameter, value: object
) -> object:
    """`metacat --catalog DIR search` means the same as `metacat search --catalog DIR`."""
    name = option.name or ""
    if context.get_parameter_source(name) is click.core.ParameterSource.COMMANDLINE:
        return value
    return context.find_root().params.get(name) or value


catalog_option = click.option(
    "--catalog",
    "catalog_folder",
    metavar="DIR",
    envvar="METACAT_CATALOG",
    type=click.Path(file_okay=False, path_type=Path),
    callback=_or_from_before_the_command,
    help="The catalog's folder. Or set METACAT_CATALOG.",
)
rules_option = click.option(
    "--rules",
    "rules_folder",
    metavar="DIR",
    envvar="METACAT_RULES",
    type=click.Path(path_type=Path),
    callback=_or_from_before_the_command,
    help="Your library's rules, laid over the shipped ones. Or set METACAT_RULES.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
limit_option = click.option(
    "--limit", metavar="N", type=click.IntRange(min=0), default=10, show_default=True,
    help="How many to list.",
)  # fmt: skip
strategy_option = click.option(
    "--strategy",
    metavar="NAME",
    callback=_or_from_before_the_command,
    help="The order of search steps: ladder or trees.",
)
coordination_option = click.option(
    "--coordination",
    type=click.Choice(["pre", "post", "partial"], case_sensitive=False),
    callback=_or_from_before_the_command,
    help="When the words of a subdivided heading count.",
)


def opened_catalog(folder: Path | None) -> Snapshot:
    from metacat.opening import open_snapshot

    return open_snapshot(_announced(folder))


def opened_for_searching(folder: Path | None, rules_folder: Path | None) -> api.Catalog:
    from metacat.api import open_catalog

    return open_catalog(_announced(folder), rules=rules_folder)


def _announced(named: Path | None) -> Path:
    from metacat.opening import catalog_to_search, upgrade

    upgrade(folder := catalog_to_search(named), tell)
    return folder
