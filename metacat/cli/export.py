"""export: citations and reading lists, to standard output or a file."""

import sys
from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from pathlib import Path

import click

from metacat.catalog.snapshot import Snapshot
from metacat.cli import options
from metacat.errors import CatalogError, QueryError
from metacat.formats.export import FORMATS, MARC_FORMATS, SearchNotes, format_for, replacing, write
from metacat.model import Record
from metacat.rules import load_rules
from metacat.rules.showing import shown_record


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
@options.rules_option
def export(
    ids: tuple[str, ...],
    format_name: str | None,
    everything: bool,
    output: Path | None,
    title: str,
    catalog_folder: Path | None,
    rules_folder: Path | None,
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
    rules = load_rules(rules_folder)
    with options.opened_catalog(catalog_folder) as catalog:
        records = _all_records(catalog) if everything else _records_with(catalog, ids)
        if format_name not in MARC_FORMATS:
            records = (shown_record(record, rules) for record in records)
        with replacing(output) if output else nullcontext(sys.stdout.buffer) as out:
            write(format_name, records, out, SearchNotes(title=title), whole=True)


def _all_records(catalog: Snapshot) -> Iterable[Record]:
    for numbers in catalog.all_numbers():
        yield from _records(catalog, numbers)
    yield from catalog.suppressed_records()


def _records_with(catalog: Snapshot, ids: Sequence[str]) -> Iterable[Record]:
    numbers = {record_id: catalog.number_of(record_id) for record_id in ids}
    shown = {record_id: number for record_id, number in numbers.items() if number is not None}
    found = dict(zip(shown, _records(catalog, list(shown.values())), strict=True))
    found |= {record.id: record for record in catalog.suppressed_records(numbers.keys() - found)}
    if missing := [record_id for record_id in numbers if record_id not in found]:
        raise QueryError(f"The catalog has no record with the id {', '.join(missing)}.")
    return [found[record_id] for record_id in numbers]


def _records(catalog: Snapshot, numbers: list[int]) -> list[Record]:
    records = catalog.records(numbers)
    if not all(number in records for number in numbers):
        raise CatalogError(f"The export is incomplete. {' '.join(catalog.store.take_warnings())}")
    return [records[number] for number in numbers]
