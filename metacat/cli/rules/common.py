"""What the `rules` commands share."""

from pathlib import Path

import click

from metacat.cli import printing

folder_argument = click.argument(
    "folder", metavar="[DIR]", required=False, type=click.Path(path_type=Path)
)


def say(text: str, indent: int = 0, hang: int = 2) -> None:
    printing.say(text, first=" " * indent, hang=hang)


def title(text: str) -> None:
    click.echo(f"\n{text}\n{'-' * len(text)}")


def typed_path(path: Path) -> str:
    """A path as it must be typed in a command."""
    return f'"{path}"' if " " in str(path) else str(path)
