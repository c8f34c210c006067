"""`metacat rules check` and `metacat rules test`."""

from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import click

from metacat.cli.options import catalog_option, opened_catalog, rules_option
from metacat.cli.rules.common import folder_argument, say
from metacat.errors import CatalogError, QueryError
from metacat.rules import checker
from metacat.rules.examples import failures
from metacat.rules.faults import Fault
from metacat.rules.loader import load
from metacat.text.wording import counted

if TYPE_CHECKING:
    from metacat.rules.lint_local import HasHeading


@click.command()
@folder_argument
@click.option("--strict", is_flag=True, help="Exit 1 on warnings too.")
@rules_option
@catalog_option
def check(
    folder: Path | None, strict: bool, rules_folder: Path | None, catalog_folder: Path | None
) -> None:
    """Report every fault, with its file and line.

    Exits 1 when there is one. Also warns of rules that can never fire, rules that conflict,
    and headings that the catalog lacks.

    \b
    Example:
      metacat rules check my-rules
    """
    folder = folder or rules_folder
    with ExitStack() as stack:

        @cache
        def lookup() -> "HasHeading":
            """Most folders name no heading, and need no catalog."""
            try:
                catalog = stack.enter_context(opened_catalog(catalog_folder))
            except CatalogError as error:
                click.echo(f"Headings were not checked. {error}", err=True)
                return lambda _: True
            return lambda label: catalog.vocabulary.term(label) is not None

        report = checker.check(folder, lambda label: lookup()(label), _query_fault)
    _report("fault", report.faults)
    _report("warning", report.warnings)
    tally = f"{counted(len(report.faults), 'fault')}, {counted(len(report.warnings), 'warning')}"
    if report.faults:
        say(f"{folder or 'Shipped rules'}: {tally}. Metacat will not use them until mended.")
    else:
        say(f"{folder or 'Shipped rules'}: {counted(len(report.rules), 'rule')} in use, {tally}.")
    if report.faults or (strict and report.warnings):
        raise SystemExit(1)


@click.command("test")
@folder_argument
@rules_option
def run_examples(folder: Path | None, rules_folder: Path | None) -> None:
    """Run the given/expect examples beside the rules.

    Exits 1 when one fails.

    \b
    Example:
      metacat rules test my-rules
    """
    loaded = load(folder or rules_folder)
    examples = checker.own_examples(loaded)
    loaded.findings.raise_faults()
    if not examples:
        say("There are no examples yet. Write some under `examples:` in any rules file.")
        return
    failed = 0
    for example in examples:
        shortfalls = failures(example, loaded.rulebook)
        say(f"{'FAILED' if shortfalls else 'passed'}  {example.name}", hang=8)
        if shortfalls:
            failed += 1
            for line in (str(example.place), *shortfalls):
                say(line, indent=8)
    say(f"{counted(len(examples), 'example')}: {len(examples) - failed} passed, {failed} failed.")
    if failed:
        raise SystemExit(1)


def _query_fault(expression: str) -> str | None:
    """A query's syntax is the same in every catalog, so the sample will do."""
    from metacat.api import Catalog
    from metacat.opening import sample_catalog

    with Catalog(sample_catalog(), load(None).rulebook) as catalog:
        try:
            catalog.query(expression, limit=0)
        except QueryError as error:
            return str(error).partition("\n")[0]
    return None


def _report(severity: str, faults: list[Fault]) -> None:
    for fault in faults:
        click.echo(f"{fault.place}: {severity}")
        say(fault.message, indent=2, hang=0)
        click.echo()
