"""info: what a catalog holds."""

from pathlib import Path

import click

from metacat.cli import options
from metacat.cli.printing import print_json, say


@click.command()
@options.json_option
@options.catalog_option
@options.rules_option
def info(as_json: bool, catalog_folder: Path | None, rules_folder: Path | None) -> None:
    """Count records, headings and the thesaurus's coverage.

    \b
    Example:
      metacat info --json
    """
    with options.opened_for_searching(catalog_folder, rules_folder) as catalog:
        found = catalog.info()
    if as_json:
        print_json(found)
        return
    lines = {
        "Catalog": found.catalog,
        "Records": _with_breakdown(found.records, found.sources),
        "Headings": f"{found.headings:,}, under {found.main_headings:,} main headings",
        "Unit terms": f"{found.unit_terms:,} different words in headings",
        "Concepts": _with_breakdown(found.concepts, found.schemes),
        "Thesaurus": f"{found.cross_references:,} see references and {found.links:,} links",
        "Coverage": f"{found.coverage:.0%} of heading uses are in the thesaurus",
        "Per record": (
            f"{found.headings_per_record} headings, {found.cross_references_per_record} cross "
            f"references, {found.access_points_per_record} access points, "
            f"{found.unit_terms_per_record} unit terms"
        ),
    }
    if found.libraries:
        lines["Libraries"] = ", ".join(f"{name} {n:,}" for name, n in found.libraries.items())
    if found.holdings:
        lines["Holdings"] = f"{found.holdings:,} separate holdings records"
    if found.suppressed:
        lines["Not shown"] = f"{found.suppressed:,} more, which the library's system suppresses"
    for name, value in lines.items():
        say(value, first=f"{name:12}")
    if found.lacking:
        click.echo("\nMost used headings that the thesaurus lacks")
    for heading in found.lacking:
        say(heading.label, first=f"{heading.records:7,}  ")


def _with_breakdown(total: int, parts: dict[str, int]) -> str:
    named = ", ".join(f"{name} {count:,}" for name, count in parts.items() if name)
    return f"{total:,} ({named})" if named else f"{total:,}"
