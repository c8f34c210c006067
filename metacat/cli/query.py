"""query: an exact Boolean search for experts."""

from pathlib import Path

import click

from metacat.cli import options
from metacat.cli.printing import print_result


# An expression may begin with a prohibited term, as in `-subject:Birds`.
@click.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("expression", nargs=-1, required=True)
@click.option(
    "--expand",
    type=click.Choice(["none", "narrower", "cost"], case_sensitive=False),
    help="Add every narrower heading, or the headings within a cost limit.  [default: none]",
)
@click.option(
    "--unordered", is_flag=True, help="The parts of a subdivided heading may come in any order."
)
@click.option(
    "--preserve",
    type=click.Choice(["recall", "precision"], case_sensitive=False),
    help="What to keep where another vocabulary has no equivalent.  [default: precision]",
)
@options.limit_option
@options.json_option
@options.catalog_option
@options.rules_option
def query(
    expression: tuple[str, ...],
    expand: str | None,
    unordered: bool,
    preserve: str | None,
    limit: int,
    as_json: bool,
    catalog_folder: Path | None,
    rules_folder: Path | None,
) -> None:
    """Search with AND, OR, NOT, phrases, truncation and fields.

    The fields are subject, word, title, author, year, type, language and call.

    \b
    Examples:
      metacat query 'subject:Algebra AND year:[1980 TO 1999] NOT title:introduc*'
      metacat query 'subject:"Mathematics -- History"' --expand narrower
    """
    if unknown := next((word for word in expression if word.startswith("--") and word[2:]), None):
        raise click.NoSuchOption(unknown)
    with options.opened_for_searching(catalog_folder, rules_folder) as catalog:
        result = catalog.query(
            " ".join(expression),
            expand=expand,
            ordered=False if unordered else None,
            preserve=preserve,
            limit=limit,
        )
    print_result(result, as_json)
