"""`metacat replay`."""

from __future__ import annotations

import sys
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING

import click

from metacat.cli.options import catalog_option, opened_catalog, rules_option
from metacat.errors import InputError
from metacat.text.display import printable

if TYPE_CHECKING:
    from metacat.control.sources import SourceSet
    from metacat.recording.model import Recording
    from metacat.recording.player import Played


@click.command()
@click.argument("paths", metavar="FILE...", nargs=-1, type=click.Path(path_type=Path))
@click.option("--check", is_flag=True, help="Show what comes out differently, and exit 1 if any.")
@click.option("--update", is_flag=True, help="Store the outcomes as they are now.")
@click.option("--step", "pausing", is_flag=True, help="Wait for Enter before each step.")
@click.option("--trace", "tracing", is_flag=True, help="Show the blackboard's log of each step.")
@click.option("--examples", is_flag=True, help="Play the shipped sessions, on the sample catalog.")
@click.option(
    "--date", "day", metavar="YYYY-MM-DD", type=click.DateTime(["%Y-%m-%d"]),
    help="Play them as on this day, for rules that have dates.",
)  # fmt: skip
@catalog_option
@rules_option
def replay(
    paths: tuple[Path, ...],
    check: bool,
    update: bool,
    pausing: bool,
    tracing: bool,
    examples: bool,
    day: datetime | None,
    catalog_folder: Path | None,
    rules_folder: Path | None,
) -> None:
    """Play recordings or scripts again. A folder stands for the recordings in it.

    \b
    Examples:
      metacat replay search.yaml --step --trace
      metacat replay recordings --check --rules my-rules
      metacat replay --examples
    """
    from metacat.control.sources import load_sources
    from metacat.opening import sample_catalog
    from metacat.recording import files
    from metacat.recording.reader import read_recording
    from metacat.rules import load_rules

    if bool(paths) == examples:
        raise click.UsageError("Name the recordings to play, or give --examples.")
    if (check and update) or (pausing and (check or update)):
        raise click.UsageError("Give only one of --check, --update and --step.")
    rules, is_sound = load_rules(rules_folder), True
    with opened_catalog(sample_catalog() if examples else catalog_folder) as catalog:
        sources = load_sources(catalog, rules)
        for path in files.examples() if examples else files.recordings_in(paths):
            try:
                recording = read_recording(path)
                if day:
                    recording = replace(recording, today=day.date())
                for warning in recording.warnings:
                    _echo(warning, err=True)
                if check or update:
                    is_sound &= _compare(recording, sources, update, tracing)
                else:
                    _show(recording, sources, pausing, tracing)
            except InputError as error:
                _echo(f"Error: {error}", err=True)
                is_sound = False
    if not is_sound:
        raise SystemExit(1)


def _show(recording: Recording, sources: SourceSet, pausing: bool, tracing: bool) -> None:
    from metacat.recording.player import Player
    from metacat.terminal.render import plain_text

    player = Player(recording, sources)
    _echo(f"== {recording.path}")
    for played in player.steps():
        if pausing and played.number > 1:
            click.echo("Press Enter for the next step. ", nl=False, err=True)
            sys.stdin.readline()
        _echo(f"\n[{played.number}] > {played.step}")
        if tracing:
            _show_trace(played)
        for line in (*played.outcome.skipped, *played.unmet):
            _echo(f"! {line}")
        _echo(plain_text(played.screen).rstrip())


def _compare(recording: Recording, sources: SourceSet, update: bool, tracing: bool) -> bool:
    """Whether all is well. An update accepts new outcomes, but never an unmet expectation."""
    from metacat.recording.player import Player
    from metacat.text.wording import counted

    steps = list(Player(recording, sources).steps())
    differing = [p for p in steps if p.differences or p.unmet]
    _show_differences(recording, differing, tracing)
    if update:
        verdict = "updated" if _store(recording, steps) else "up to date"
    elif differing:
        verdict = f"differences in {len(differing)} of {counted(len(steps), 'step')}"
    elif any(step.outcome or step.expect for step in recording.steps):
        verdict = f"{counted(len(steps), 'step')}, no differences"
    else:
        verdict = "it plays, but has no outcomes to compare. --update stores them"
    _echo(f"{recording.path}: {verdict}.")
    return not (any(played.unmet for played in steps) if update else differing)


def _show_differences(recording: Recording, differing: list[Played], tracing: bool) -> None:
    """A change that stays on the screen for several steps is said once."""
    said: set[str] = set()
    repeating = []
    for played in differing:
        lines = [*(line for line in played.differences if line not in said), *played.unmet]
        if said.intersection(played.differences):
            repeating.append(str(played.number))
        said.update(played.differences)
        if lines or tracing:
            _echo(f"{recording.path}, line {played.step.line}, step {played.number}: {played.step}")
        for line in lines:
            _echo(f"    {line}")
        if tracing:
            _show_trace(played)
    if repeating:
        steps = "steps" if len(repeating) > 1 else "step"
        _echo(f"{recording.path}: differences above show again at {steps} {', '.join(repeating)}.")


def _store(recording: Recording, steps: list[Played]) -> bool:
    from metacat import private_files
    from metacat.recording.writer import recording_text

    updated = tuple(replace(played.step, outcome=played.outcome) for played in steps)
    if updated == recording.steps:
        return False
    recording = replace(recording, today=recording.today or date.today(), steps=updated)
    mode = recording.path.stat().st_mode
    private_files.replace(recording.path, recording_text(recording))
    recording.path.chmod(mode)  # One that its owner has shared stays shared.
    return True


def _show_trace(played: Played) -> None:
    from metacat.recording.trace import trace_lines

    for line in trace_lines(played.log):
        _echo(f"  | {printable(line)}")


def _echo(text: str, err: bool = False) -> None:
    click.echo(printable(text, keep_lines=True), err=err)
