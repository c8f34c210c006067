"""import, remove and check: the commands that change a catalog."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import TYPE_CHECKING

import click

from metacat.cli import options
from metacat.cli.learn import follow_change
from metacat.cli.printing import say, tell
from metacat.errors import CatalogError
from metacat.text.display import printable
from metacat.text.wording import counted

if TYPE_CHECKING:
    from metacat.importing import Summary

_POSITIONS_SHOWN = 3


@click.command("import")
@click.argument("locations", metavar="FILE_OR_URL...", nargs=-1, required=True, type=click.Path())
@click.option("--source", default="", metavar="NAME", help="Keep these apart: ids become NAME:ID.")
@click.option("--strict", is_flag=True, help="Refuse the whole import at the first bad record.")
@click.option("--wait", is_flag=True, help="Wait for another import instead of giving up.")
@click.option("--language", default="en", metavar="CODE", help="A thesaurus's preferred language.")
@click.option(
    "--scheme", default="", metavar="NAME", help="The vocabulary, if a file does not say."
)
@click.option("--encoding", default="", metavar="NAME", help="A text file's encoding.")
@click.option(
    "--column",
    "columns",
    metavar="NAME=FIELD",
    multiple=True,
    help="What a spreadsheet column holds, as in Shelfmark=call_number. Repeatable.",
)
@options.catalog_option
def import_(
    locations: tuple[str, ...],
    source: str,
    strict: bool,
    wait: bool,
    language: str,
    scheme: str,
    encoding: str,
    columns: tuple[str, ...],
    catalog_folder: Path | None,
) -> None:
    """Import records and thesauri, in any order. All of it goes in, or none.

    Takes MARC in any form, RIS, BibTeX, spreadsheets, SKOS and more, told apart by content:
    files, folders, archives, addresses, or - for standard input.

    \b
    Examples:
      metacat import export.mrc subjects.ttl.gz
      metacat import --source branch holdings.xlsx
      metacat import lcsh
    """
    from metacat.formats.items import ReadOptions
    from metacat.importing import import_files
    from metacat.opening import catalog_to_change, upgrade

    if unpaired := [column for column in columns if "=" not in column]:
        raise click.BadParameter(f"write {unpaired[0]} as NAME=FIELD.", param_hint="--column")
    fields = {name: field for name, _, field in (column.rpartition("=") for column in columns)}
    folder = catalog_to_change(catalog_folder)
    upgrade(folder, tell, to_change=True)
    with _progress_bar() as progress:
        reading = ReadOptions(language, scheme, fields, encoding, progress)
        summary = import_files(folder, locations, reading, source=source, strict=strict, wait=wait)
    _print_summary(summary, folder)
    follow_change(folder, may_offer=True)


@click.command()
@click.option("--source", required=True, metavar="NAME", help="The name given at import.")
@options.catalog_option
def remove(source: str, catalog_folder: Path | None) -> None:
    """Remove everything that was imported under a source name.

    \b
    Example:
      metacat remove --source branch
    """
    from metacat.importing import remove_source

    folder = _existing(catalog_folder)
    _print_summary(remove_source(folder, source), folder)
    follow_change(folder, may_offer=False)


@click.command()
@options.catalog_option
def check(catalog_folder: Path | None) -> None:
    """Verify the catalog, and rebuild its index.

    \b
    Example:
      metacat check
    """
    from metacat.importing.checking import verify_and_rebuild
    from metacat.opening import catalog_to_search, in_tenths

    folder = catalog_to_search(catalog_folder)
    sound = verify_and_rebuild(folder, in_tenths(tell))
    say(f"{folder}: {sound:,} records are sound, and the index is rebuilt.")


def _existing(named: Path | None) -> Path:
    from metacat.catalog.snapshot import exists
    from metacat.opening import catalog_to_change, upgrade

    if not exists(folder := catalog_to_change(named)):
        raise CatalogError(f"{folder}: there is no catalog here.")
    upgrade(folder, tell, to_change=True)
    return folder


@contextmanager
def _progress_bar() -> Iterator[Callable[[str, int, int | None], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.DownloadColumn(),
        progress.TimeElapsedColumn(),
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        tasks: dict[str, progress.TaskID] = {}

        def advance(name: str, done: int, size: int | None) -> None:
            if name not in tasks:
                tasks[name] = bar.add_task(printable(PurePath(name).name)[:30], total=size)
            bar.update(tasks[name], completed=done)

        yield advance


def _print_summary(summary: Summary, folder: Path) -> None:
    for trouble in summary.troubles.values():
        # Every skipped record is listed; of those that were mended, a few will do.
        shown = trouble.positions if trouble.skipped else trouble.positions[:_POSITIONS_SHOWN]
        more = f" and {trouble.count - len(shown):,} more" if trouble.count > len(shown) else ""
        label = "Skipped: " if trouble.skipped else "Warning: "
        say(
            f"{trouble.file}: {trouble.cause}: {'; '.join(shown)}{more}",
            first=label,
            to_stderr=True,
        )
    for name, format_name in summary.files:
        say(f"{name} ({format_name})", first="Read      ")
    records, concepts = summary.records, summary.concepts
    if +concepts and set(records) == {"skipped"}:  # then what was skipped was part of a thesaurus
        records, concepts = Counter[str](), concepts + records
    for label, counts in (
        ("Records", records),
        ("Holdings", summary.holdings),
        ("Concepts", concepts),
    ):
        if +counts:
            say(_tally(counts), first=f"{label:10}")
    if summary.suppressed:
        say(f"{counted(summary.suppressed)} that the system suppresses", first="Not shown ")
    if summary.dependencies:
        say(f"term dependencies for {summary.dependencies:,} records", first="Added     ")
    say(str(folder), first="Catalog   ")
    for name, (untitled, total) in summary.untitled.items():
        _warn_of_missing_titles(name, untitled, total)


def _warn_of_missing_titles(file: str, untitled: int, total: int) -> None:
    """It comes last and stands apart, since everything else says that the import went well."""
    click.secho("\nWARNING: MOST RECORDS HAVE NO TITLE", err=True, bold=True, fg="red")
    say(
        f"{file}: {untitled:,} of {counted(total)} went in without one, and will hardly be found. "
        "The file may be in a dialect of MARC that Metacat does not read, or be a spreadsheet that "
        "needs --column NAME=title. Correct that, and import it again.",
        to_stderr=True,
    )


def _tally(counts: Counter[str]) -> str:
    return ", ".join(f"{count:,} {outcome}" for outcome, count in (+counts).items())
