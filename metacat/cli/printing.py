"""The one-shot commands' output: plain text, or JSON."""

from __future__ import annotations

import json
import shutil
import textwrap
from collections.abc import Iterable
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from metacat.text.display import printable
from metacat.text.places import whereabouts

if TYPE_CHECKING:
    from metacat.results import Heading, Result

_MOST_AUTHORS = 2


def print_json(result: Any) -> None:
    click.echo(json.dumps(asdict(result), indent=2))


def say(text: str, *, first: str = "", hang: int = 0, to_stderr: bool = False) -> None:
    """Print a paragraph after `first`. Paths and names are never broken, so they can be copied."""
    paragraph = textwrap.fill(
        printable(text),
        shutil.get_terminal_size().columns,
        initial_indent=first,
        subsequent_indent=" " * (len(first) + hang),
        break_long_words=False,
        break_on_hyphens=False,
    )
    click.echo(paragraph, err=to_stderr)


def tell(text: str) -> None:
    """A word on the side, such as how a long job is going."""
    say(text, to_stderr=True)


def print_result(result: Result, as_json: bool) -> None:
    for note in result.notes if result.partial or not as_json else ():
        say(note, to_stderr=True)
    if as_json:
        print_json(result)
        return
    if result.rival:
        say(f'For {result.rival.label}, add --reading "{result.rival.kind}".', to_stderr=True)
    if result.records and not result.total and result.reading:
        say("The catalog has nothing on all of that; these come closest.")
    for number, record in enumerate(result.records, start=1):
        say(record.title, first=f"{number:3}. ")
        authors = "; ".join(record.authors[:_MOST_AUTHORS])
        where = whereabouts((copy.library, copy.location) for copy in record.copies)
        about = (authors, record.dates, where, record.call_number)
        say(" | ".join([*(str(fact) for fact in about if fact), f"id {record.id}"]), first=" " * 5)
        if record.why:
            say("; ".join(record.why), first="     why: ")
    if not result.records:
        click.echo("No records.")
    elif result.total > len(result.records):
        click.echo(f"{result.total:,} records match; --limit shows more.")
    if result.headings:
        click.echo("\nHeadings")
        print_headings(result.headings, with_reasons=False)


def print_headings(headings: Iterable[Heading], with_reasons: bool) -> None:
    for heading in headings:
        say(heading.label, first=f"{heading.records:7,}  ")
        if with_reasons and heading.why:
            say("; ".join(heading.why), first=" " * 11)
