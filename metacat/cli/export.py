"""export: citations and reading lists, to standard output or a file."""

import sys
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path

import click

from metacat.catalog.snapshot import Snapshot
from metacat.cli import options
from metacat.errors import CatalogError, QueryError
from metacat.formats.export import FORMATS, SearchNotes, format_for, replacing, write
from metacat.model import Record


@click.command()
@click.argument("ids", metavar="ID...", nargs=-1)
@click.option(
    "--format",
    "format_name",
    type=click.Choice(list(FORMATS), case_sensitive=False),
    help="What to write. The default is what the name of --output says, or else ris.",
)
@click.option("--all", "everything", is_flag=True, help="Every record in the catalog.")
@click.option(
    "--output",
    metavar="FILE",
    type=click.Path(dir_okay=False, readable=False, path_type=Path),
    help="Write to this file. PowerShell's > would damage binary MARC.",
)
@click.option("--title", metavar="TEXT", default="", help="The title of a reading list.")
@options.catalog_option
def export(
    ids: tuple[str, ...],
    format_name: str | None,
    everything: bool,
    output: Path | None,
    title: str,
    catalog_folder: Path | None,
) -> None:
    """Write records as citations, MARC or a reading list.

    \b
    Examples:
      metacat export --format bibtex knuth-1968
      metacat export --all --output catalog.mrc
    """
    if bool(ids) == everything:
        raise click.UsageError("Give the ids of some records, or --all.")
    if output == Path("-"):
        output = None
    format_name = format_name or (format_for(output) if output else "ris")
    with options.opened_catalog(catalog_folder) as catalog:
        numbers = {record_id: catalog.number_of(record_id) for record_id in ids}
        if missing := [record_id for record_id, number in numbers.items() if number is None]:
            raise QueryError(f"The catalog has no record with the id {', '.join(missing)}.")
        batches = (
            catalog.all_numbers() if everything else iter([list(filter(None, numbers.values()))])
        )
        with replacing(output) if output else nullcontext(sys.stdout.buffer) as out:
            write(
                format_name, _records(catalog, batches), out, SearchNotes(title=title), whole=True
            )


def _records(catalog: Snapshot, batches: Iterator[list[int]]) -> Iterator[Record]:
    for numbers in batches:
        records = catalog.records(numbers)
        if len(records) < len(numbers):
            raise CatalogError(
                f"The export is incomplete. {' '.join(catalog.store.take_warnings())}"
            )
        yield from records.values()
