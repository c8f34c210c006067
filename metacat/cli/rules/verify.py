"""`metacat rules check` and `metacat rules test`."""

from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

import click

from metacat.cli.options import catalog_option, opened_catalog, rules_option
from metacat.cli.rules.common import folder_argument, say
from metacat.errors import CatalogError
from metacat.rules import checker
from metacat.rules.examples import failures
from metacat.rules.faults import Fault
from metacat.rules.loader import load
from metacat.text.wording import counted

if TYPE_CHECKING:
    from metacat.catalog.snapshot import Snapshot


@click.command()
@folder_argument
@click.option("--strict", is_flag=True, help="Exit 1 on warnings too.")
@rules_option
@catalog_option
def check(
    folder: Path | None, strict: bool, rules_folder: Path | None, catalog_folder: Path | None
) -> None:
    """Report every fault, with its file and line.

    Exits 1 when there is one. A rule that can have no effect is a fault: one that can never
    fire, is past its dates, or names only headings or records that the catalog lacks.

    \b
    Example:
      metacat rules check my-rules
    """
    from metacat.control.rule_check import check_rules
    from metacat.opening import is_sample

    folder = folder or rules_folder
    with ExitStack() as stack:

        def open_catalog() -> "Snapshot | None":
            try:
                catalog = stack.enter_context(opened_catalog(catalog_folder))
            except CatalogError as error:
                click.echo(f"Headings, records and queries were not checked. {error}", err=True)
                return None
            if is_sample(catalog.folder):
                say("Checking against the sample catalog. --catalog names your own.")
            return catalog

        report = check_rules(folder, open_catalog)
    _report("fault", report.faults)
    _report("warning", report.warnings)
    name = folder or "Shipped rules"
    tally = f"{counted(len(report.faults), 'fault')}, {counted(len(report.warnings), 'warning')}"
    if len(report.faults) > len(report.idle):
        say(f"{name}: {tally}. Metacat will not use them until mended.")
    elif report.faults:
        say(f"{name}: {tally}. Those rules have no effect; the others are in use.")
    else:
        say(f"{name}: {counted(len(report.rules), 'rule')} in use, {tally}.")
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


def _report(severity: str, faults: list[Fault]) -> None:
    for fault in faults:
        click.echo(f"{fault.place}: {severity}")
        say(fault.message, indent=2, hang=0)
        click.echo()
