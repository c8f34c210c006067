"""`metacat rules init` and `metacat rules new`."""

from pathlib import Path

import click

from metacat.cli.options import rules_option
from metacat.cli.rules.common import folder_argument, say, typed_path
from metacat.cli.rules.interview import interview
from metacat.rules.authoring import add_rule, write_starter
from metacat.rules.loader import load
from metacat.rules.writing import rule_text


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path, file_okay=False))
def init(folder: Path) -> None:
    """Start a rules folder, with commented samples.

    Files that are already there are kept.

    \b
    Example:
      metacat rules init my-rules
    """
    for path, written in write_starter(folder).items():
        click.echo(f"{'Wrote' if written else 'Kept '} {path}")
    name = typed_path(folder)
    click.echo(
        "\nEdit the .yaml files in any text editor, then:\n"
        f"  metacat rules new {name}      adds a rule by question and answer\n"
        f"  metacat rules check {name}    finds mistakes\n"
        f"  metacat --rules {name}        searches with your rules"
    )


@click.command()
@folder_argument
@rules_option
def new(folder: Path | None, rules_folder: Path | None) -> None:
    """Build a rule by question and answer.

    The rule is added to DIR/new-rules.yaml. With no folder it is only printed.

    \b
    Example:
      metacat rules new my-rules
    """
    folder = folder or rules_folder
    loaded = load(folder if folder and folder.exists() else None)
    loaded.findings.raise_faults()
    draft = interview(loaded.rulebook, loaded.rule_names)
    text = rule_text(*draft)
    click.echo(f"\n{text}")
    if folder is None:
        say("Paste this under `rules:` in a rules file. Name a folder to have it added for you.")
        return
    say(f"Added to {add_rule(folder, draft.name, text)}.")
    say(f"Next: metacat rules check {typed_path(folder)}")
