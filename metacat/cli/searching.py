"""search, find and browse: one turn of the session, with no questions."""

from pathlib import Path

import click

from metacat.cli import options
from metacat.cli.printing import print_headings, print_json, print_result, say


@click.command()
@click.argument("text", nargs=-1)
@click.option("--like", metavar="ID", multiple=True, help="A record that fits. Repeatable.")
@click.option("--unlike", metavar="ID", multiple=True, help="A record that does not. Repeatable.")
@click.option("--reading", metavar="KIND", help="Take the words as a topic, title, name, ...")
@options.strategy_option
@options.coordination_option
@options.limit_option
@options.json_option
@options.catalog_option
@options.rules_option
def search(
    text: tuple[str, ...],
    like: tuple[str, ...],
    unlike: tuple[str, ...],
    reading: str | None,
    strategy: str | None,
    coordination: str | None,
    limit: int,
    as_json: bool,
    catalog_folder: Path | None,
    rules_folder: Path | None,
) -> None:
    """Search in your own words: a topic, a title, a name or a pasted reference.

    \b
    Examples:
      metacat search "books about game theory"
      metacat search algorithms --like knuth-1968 --json
    """
    if not (text or like):
        raise click.UsageError("Give some words to search for.")
    with options.opened_for_searching(catalog_folder, rules_folder) as catalog:
        result = catalog.search(
            " ".join(text),
            like=like,
            unlike=unlike,
            limit=limit,
            reading=reading,
            strategy=strategy,
            coordination=coordination,
        )
    print_result(result, as_json)


@click.command()
@click.option("--author", default="", metavar="NAME", help="In any order of names.")
@click.option("--title", default="", metavar="TITLE", help="All of it, or some of its words.")
@click.option("--call-number", default="", metavar="NUMBER", help="Or its beginning, or an ISBN.")
@click.option("--heading", default="", metavar="HEADING", help="With its subdivided forms.")
@click.option("--exact", is_flag=True, help="With --heading: leave out the subdivided forms.")
@options.limit_option
@options.json_option
@options.catalog_option
@options.rules_option
def find(
    author: str,
    title: str,
    call_number: str,
    heading: str,
    exact: bool,
    limit: int,
    as_json: bool,
    catalog_folder: Path | None,
    rules_folder: Path | None,
) -> None:
    """Find known items by author, title, call number or heading.

    \b
    Examples:
      metacat find --author knuth --title "concrete mathematics"
      metacat find --heading "Algebra -- Textbooks" --exact
    """
    if sum(map(bool, (author or title, call_number, heading))) != 1:
        raise click.UsageError("Give --author, --title or both; or --call-number; or --heading.")
    with options.opened_for_searching(catalog_folder, rules_folder) as catalog:
        result = catalog.find(
            author=author,
            title=title,
            call_number=call_number,
            heading=heading,
            exact=exact,
            limit=limit,
        )
    print_result(result, as_json)


@click.command()
@click.argument("terms", metavar="TERM...", nargs=-1, required=True)
@options.limit_option
@options.json_option
@options.catalog_option
@options.rules_option
def browse(
    terms: tuple[str, ...],
    limit: int,
    as_json: bool,
    catalog_folder: Path | None,
    rules_folder: Path | None,
) -> None:
    """List the headings near some terms in the thesaurus.

    \b
    Example:
      metacat browse algebra "game theory"
    """
    with options.opened_for_searching(catalog_folder, rules_folder) as catalog:
        result = catalog.browse(*terms, limit=limit)
    if result.partial:
        say("Part of the catalog did not answer, so headings may be missing.", to_stderr=True)
    if as_json:
        print_json(result)
        return
    for group in result.groups:
        say("From " + "; ".join(group.sources))
        print_headings(group.headings, with_reasons=True)
    if not any(group.headings for group in result.groups):
        say("No headings are near those terms.")
