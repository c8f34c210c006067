"""`metacat rules mark`, `marks` and `todo`."""

from __future__ import annotations

import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from metacat.cli.options import catalog_option
from metacat.cli.rules.common import say, title
from metacat.cli.rules.teaching import folder_argument, opened_teacher, past_options, say_effect
from metacat.text.display import printable
from metacat.text.wording import counted

if TYPE_CHECKING:
    from metacat.teaching.todo import Task


@click.command()
@folder_argument
@click.argument("search")
@click.option("--good", metavar="ID", multiple=True, help="A record that it should find.")
@click.option("--bad", metavar="ID", multiple=True, help="A record that it should not.")
@click.option("--forget", metavar="ID", multiple=True, help="Take a record's mark away.")
@catalog_option
def mark(
    folder: Path,
    search: str,
    good: tuple[str, ...],
    bad: tuple[str, ...],
    forget: tuple[str, ...],
    catalog_folder: Path | None,
) -> None:
    """Mark records as good or bad results of a search.

    \b
    Example:
      metacat rules mark my-rules "number crunching" --good golub-1983 --bad apostol-1976
    """
    from metacat.teaching.marks import BAD, GOOD

    grades = {**dict.fromkeys(good, GOOD), **dict.fromkeys(bad, BAD), **dict.fromkeys(forget)}
    if not grades or len(grades) < len({*good}) + len({*bad}) + len({*forget}):
        raise click.UsageError("Name records with --good, --bad or --forget, each record once.")
    with opened_teacher(folder, catalog_folder) as teacher:
        teacher.mark(search, grades)
        say(f"“{search}” has {counted(len(teacher.marks.of(search)), 'mark')}.")


@click.command("marks")
@folder_argument
@catalog_option
def list_marks(folder: Path, catalog_folder: Path | None) -> None:
    """Show whether your rules make each marked search better or worse.

    \b
    Example:
      metacat rules marks my-rules
    """
    with opened_teacher(folder, catalog_folder) as teacher:
        standings = teacher.standings()
    if not standings:
        say("There are no marks yet. `metacat rules mark` and the desk make them.")
        return
    say("With your rules, against the shipped rules alone. The figures are nDCG@10.")
    for effect in standings:
        without, with_them = effect.scores
        figures = f"{without.ndcg:.2f} → {with_them.ndcg:.2f}"
        say(f"{effect.verdict:9} {figures}  {effect.past.search}", indent=2, hang=23)


@click.command("todo")
@folder_argument
@click.option(
    "--limit", metavar="N", type=click.IntRange(min=1), default=15, show_default=True,
    help="How many to list under each title.",
)  # fmt: skip
@past_options
def list_tasks(folder: Path, limit: int, **opening: Any) -> None:
    """List what past searches missed, with rules that were tried on them.

    \b
    Example:
      metacat rules todo my-rules --recordings searches
    """
    from metacat.teaching.todo import todo

    with opened_teacher(folder, **opening) as teacher:
        found = todo(teacher, limit)
    for trouble in found.past.troubles:
        say(f"Left out: {trouble}")
    if not (found.past.recordings or found.past.kept):
        say("There are no past searches. Give --recordings, or let `metacat serve` keep some.")
        return
    for name, tasks in (
        ("Searches that found nothing", found.found_nothing),
        ("Words with no heading", found.without_heading),
    ):
        title(name)
        for task in tasks:
            _print_task(task, folder)
        if not tasks:
            say("None.")
    if found.unlisted:
        say(f"And {found.unlisted:,} more; --limit shows them.")
    if found.unread:
        say(f"Rarer searches that were not looked at: {found.unread:,}. --most takes in more.")


def _print_task(task: Task, folder: Path) -> None:
    say(f"{task.times:5,}  {task.words}", hang=7)
    if (proposal := task.proposal) is None:
        return
    link = f"{proposal.typed} → {proposal.heading}"
    if proposal.obstacle:
        say(f"Not proposed: {link}. {proposal.obstacle}", indent=7)
        return
    say(f"{'Proposed' if proposal.picks else 'A guess'}: {link}. {proposal.evidence}", indent=7)
    for effect in proposal.changes:
        say_effect(effect, indent=9)
    command = (
        *("metacat", "rules", "add", str(folder), "--when", f"typed={proposal.typed}"),
        *("--then", f"see={proposal.heading}", "--reason", proposal.draft.reason),
    )
    click.echo(" " * 9 + printable(shlex.join(command)))
