"""`metacat report`."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

import click

from metacat.cli.options import catalog_option, opened_catalog, rules_option
from metacat.errors import InputError
from metacat.text.display import printable

if TYPE_CHECKING:
    from metacat.recording.report import Report


@click.command()
@click.argument(
    "paths", metavar="FOLDER...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
@click.option(
    "--limit", metavar="N", type=click.IntRange(min=1), default=25, show_default=True,
    help="How many to list under each title.",
)  # fmt: skip
@click.option("--rules-only", is_flag=True, help="Print only the see references, as a rules file.")
@catalog_option
@rules_option
def report(
    paths: tuple[Path, ...],
    limit: int,
    rules_only: bool,
    catalog_folder: Path | None,
    rules_folder: Path | None,
) -> None:
    """Sum up what recorded searches missed.

    Lists failed searches, words with no heading, see references to add.

    \b
    Examples:
      metacat report recordings
      metacat report recordings --rules-only > suggested.yaml
    """
    from metacat.control.sources import load_sources
    from metacat.recording.files import recordings_in
    from metacat.recording.reader import read_recording
    from metacat.recording.report import Report
    from metacat.rules import load_rules

    summary, rules = Report(), load_rules(rules_folder)
    with opened_catalog(catalog_folder) as catalog:
        sources = load_sources(catalog, rules)
        for path in recordings_in(paths):
            try:
                summary.add(read_recording(path), sources)
            except InputError as error:
                click.echo(printable(f"Left out: {error}", keep_lines=True), err=True)
    if not summary.sessions:
        raise InputError("No recording could be read.")
    if rules_only:
        click.echo("version: 1\nrules:")
        _print_rules(summary, limit)
    else:
        _print_summary(summary, limit)


def _print_summary(summary: Report, limit: int) -> None:
    click.echo(f"Sessions: {summary.sessions:,}. Searches: {summary.searches:,}.")
    _print_counts("Searches that found nothing", summary.found_nothing, limit)
    _print_counts("Words with no heading", summary.without_heading, limit)
    click.echo("\nSee references worth adding")
    if summary.leads:
        click.echo("Paste those that you agree with under `rules:` in a rules file.\n")
        _print_rules(summary, limit)
    else:
        click.echo("  None.")


def _print_counts(title: str, counts: Counter[str], limit: int) -> None:
    click.echo(f"\n{title}")
    for text, count in counts.most_common(limit):
        click.echo(f"{count:5,}  {printable(text)}")
    if len(counts) > limit:
        click.echo(f"  And {len(counts) - limit:,} more; --limit shows them.")
    if not counts:
        click.echo("  None.")


def _print_rules(summary: Report, limit: int) -> None:
    from metacat.rules import see_reference_text

    for typed, heading, count in summary.see_references()[:limit]:
        click.echo(f"  # Searches that ended there: {count} of {summary.without_heading[typed]}.")
        click.echo(see_reference_text(typed, heading))
