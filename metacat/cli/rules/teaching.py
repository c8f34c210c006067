"""What the commands that change rules share: they try a change, say its effect, and save it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from metacat.cli.options import catalog_option, opened_for_searching
from metacat.cli.rules.common import say, typed_path

if TYPE_CHECKING:
    from metacat.control.screen import Screen
    from metacat.teaching.effects import Effect
    from metacat.teaching.folder import Change
    from metacat.teaching.teacher import Teacher
    from metacat.teaching.trials import Trial

_Command = TypeVar("_Command", bound=Callable[..., Any])
_MOST_LISTED = 20

folder_argument = click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))


def all_of(*decorators: Callable[[Any], Any]) -> Callable[[_Command], _Command]:
    def decorate(command: _Command) -> _Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


past_options = all_of(
    click.option(
        "--recordings", metavar="DIR", multiple=True, type=click.Path(path_type=Path),
        help="Recorded sessions to try rules on, beside marked and kept searches.",
    ),
    click.option(
        "--most", metavar="N", type=click.IntRange(min=0),
        help="How many unmarked past searches to try a rule on.  [default: 50]",
    ),
    catalog_option,
)  # fmt: skip
trial_options = all_of(
    click.option("--search", metavar="TEXT", default="", help="Compare this, before and after."),
    click.option("--searcher", metavar="SLOT=VALUE", multiple=True, help="Who makes that search."),
    click.option("--dry-run", is_flag=True, help="Show the effect, and save nothing."),
    past_options,
)


@contextmanager
def opened_teacher(
    folder: Path,
    catalog_folder: Path | None,
    recordings: Iterable[Path] = (),
    most: int | None = None,
) -> Iterator[Teacher]:
    from metacat.teaching.folder import RulesFolder
    from metacat.teaching.teacher import MOST_SEARCHES, Teacher

    with opened_for_searching(catalog_folder, RulesFolder(folder).path) as catalog:
        yield Teacher(catalog.library, list(recordings), MOST_SEARCHES if most is None else most)


def assignments(texts: Iterable[str]) -> dict[str, tuple[str, ...]]:
    """Values by slot, from SLOT=VALUE. A slot may be repeated, or left with no value."""
    found: dict[str, tuple[str, ...]] = {}
    for text in texts:
        slot, equals, value = (part.strip() for part in text.partition("="))
        if not (equals and slot.replace("-", "_").replace(" ", "_").isidentifier()):
            raise click.UsageError(f"Write SLOT=VALUE, as in typed=motorcars, not “{text}”.")
        found[slot] = (*found.get(slot, ()), *filter(None, [value]))
    return found


def try_and_save(
    folder: Path,
    make_change: Callable[[Teacher], Change | None],
    *,
    search: str,
    searcher: tuple[str, ...],
    dry_run: bool,
    **opening: Any,
) -> None:
    """The keywords are those of `trial_options`."""
    from metacat.errors import RulesError

    who = tuple((slot, values[-1]) for slot, values in assignments(searcher).items() if values)
    with opened_teacher(folder, **opening) as teacher:
        if (change := make_change(teacher)) is None:
            return
        trial = teacher.try_out(change)
        if trial.faults:
            raise RulesError("\n  ".join(["Nothing was saved.", *trial.faults]))
        say(change.summary)
        for warning in trial.warnings:
            say(f"Warning: {warning}")
        _compare(trial, search, who)
        click.echo()
        for trouble in trial.troubles:
            say(f"Left out: {trouble}")
        _print_effects(trial)
        if dry_run:
            say("Not saved: this was a dry run.")
        else:
            teacher.save(trial)
            say(f"Saved in {folder / change.file}.")
            say(f"To take it back: metacat rules undo {typed_path(folder)}")


def say_effect(effect: Effect, indent: int = 2) -> None:
    say(f"{effect.verdict:9} {effect.past.search}: {'; '.join(effect.details)}", indent, hang=10)


def _compare(trial: Trial, typed: str, searcher: tuple[tuple[str, str], ...]) -> None:
    from metacat.teaching.searches import Search, screen_of

    search = trial.showcase(Search.of(typed, searcher))
    if search.words and trial.after:
        say(f"Search: {search}" + (f", on {search.day}" if search.day else ""))
        _print_screen("Before", screen_of(search, trial.before))
        _print_screen("After", screen_of(search, trial.after))


def _print_screen(when: str, screen: Screen) -> None:
    from metacat.teaching.searches import records_on

    click.echo()
    say(f"{when}: {screen.title}")
    for note in screen.notes:
        say(note.text, indent=2)
    for number, item in enumerate(records_on(screen), start=1):
        say(f"{number:3}. {item.record.title} (id {item.record.id})", hang=5)


def _print_effects(trial: Trial) -> None:
    from metacat.teaching.effects import summed_up, worst_first

    say(summed_up(trial.effects))
    changed = worst_first(trial.effects)
    for effect in changed[:_MOST_LISTED]:
        say_effect(effect)
    if len(changed) > _MOST_LISTED:
        say(f"And {len(changed) - _MOST_LISTED:,} more.", indent=2)
    if trial.left_out:
        say(f"Not tried: {trial.left_out:,} rarer or unrelated searches. --most takes in more.")
