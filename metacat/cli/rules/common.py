"""What the `rules` commands share."""

import textwrap
from pathlib import Path

import click

WIDTH = 80

folder_argument = click.argument(
    "folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path)
)


def say(text: str, indent: int = 0, hang: int = 2) -> None:
    """Print a paragraph. Paths and names are never broken, so they can be copied."""
    click.echo(
        textwrap.fill(
            text,
            WIDTH,
            initial_indent=" " * indent,
            subsequent_indent=" " * (indent + hang),
            break_long_words=False,
            break_on_hyphens=False,
        )
    )


def title(text: str) -> None:
    click.echo(f"\n{text}\n{'-' * len(text)}")


def typed_path(path: Path) -> str:
    """A path as it must be typed in a command."""
    return f'"{path}"' if " " in str(path) else str(path)
