"""learn: reads a catalog with a sentence model."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from metacat.cli import options
from metacat.cli.printing import say
from metacat.errors import MetacatError
from metacat.text.wording import counted

if TYPE_CHECKING:
    from metacat.catalog.snapshot import Snapshot
    from metacat.importing.learning import Learned, Progress

_SECONDS_BETWEEN_LINES = 10
_OFFER = (
    "A sentence model lets Metacat search by meaning: “end of life care” then finds Hospice care. "
    "It is a download of 24 MB from Hugging Face, and nothing of your catalog is sent. "
    "You can also do this later, with: metacat learn"
)


@click.command()
@click.option(
    "--model",
    default="",
    metavar="NAME_OR_FOLDER",
    help="A model on Hugging Face, or a folder. Otherwise the one that the catalog has used "
    "or, the first time, Xenova/all-MiniLM-L6-v2.",
)
@options.catalog_option
def learn(model: str, catalog_folder: Path | None) -> None:
    """Read the catalog with a sentence model, to search it by meaning.

    Fetches the model once, and then reads the headings and the records. The catalog can be
    searched meanwhile. Stop at any time: the same command carries on. Imports keep it current.

    \b
    Examples:
      metacat learn
      metacat learn --model paraphrase-multilingual-MiniLM-L12-v2
    """
    with options.opened_catalog(catalog_folder) as snapshot:
        _learn(snapshot, model)
        say(str(snapshot.folder), first="Catalog   ")


def follow_change(folder: Path, *, may_offer: bool) -> None:
    """Bring the vectors up to date after an import. The import stands, whatever happens here."""
    from metacat.catalog.meaning.layout import read_manifest
    from metacat.opening import open_snapshot

    try:
        if read_manifest(folder).in_use:
            with open_snapshot(folder) as snapshot:
                _keep_current(snapshot)
        elif may_offer and all(s and s.isatty() for s in (sys.stdin, sys.stdout, sys.stderr)):
            with open_snapshot(folder) as snapshot:
                if snapshot.size and _accepts_offer():
                    _learn(snapshot, "")
    except MetacatError as error:
        say(
            f"the sentence model has not read the changes. {error}",
            first="Warning: ",
            to_stderr=True,
        )


def _accepts_offer() -> bool:
    click.echo()
    say(_OFFER)
    try:
        return click.confirm("Fetch it and read the catalog now?", default=False)
    except click.Abort:
        click.echo()
        return False


def _learn(snapshot: Snapshot, model: str) -> None:
    from metacat.importing import learning

    with _watched() as progress:
        learned = learning.learn(snapshot, model, progress)
    revision = f", revision {learned.revision[:7]}" if learned.revision else ""
    say(learned.model_name + revision, first="Model     ")
    say(_amounts(learned) or "nothing new", first="Learned   ")
    if learned.unread:
        raise click.ClickException(
            f"{learned.unread:,} records could not be fetched from the cluster. "
            "See: metacat cluster status. Then run metacat learn again."
        )


def _keep_current(snapshot: Snapshot) -> None:
    from metacat.importing import learning

    try:
        with _watched() as progress:
            learned = learning.keep_current(snapshot, progress)
    except learning.AlreadyLearningError:
        say("metacat learn is running, and will read the changes.", to_stderr=True)
        return
    if learned and (amounts := _amounts(learned)):
        say(amounts, first="Learned   ")
    if learned and learned.unread:
        say(
            f"the sentence model has yet to read {counted(learned.unread, 'record')}. "
            "Run: metacat learn",
            first="Warning: ",
            to_stderr=True,
        )


def _amounts(learned: Learned) -> str:
    amounts = ((learned.headings, "heading"), (learned.records, "record"))
    return ", ".join(counted(number, noun) for number, noun in amounts if number)


@contextmanager
def _watched() -> Iterator[Progress]:
    try:
        with ExitStack() as stack:
            yield _bars(stack) if sys.stderr.isatty() else _Lines()
    except KeyboardInterrupt:
        say("Stopped. What was read is kept. To carry on, run: metacat learn", to_stderr=True)
        raise click.exceptions.Exit(1) from None


class _Pace:
    """Estimates the time left of a stage from its speed so far."""

    def __init__(self) -> None:
        self._start = time.monotonic()

    def describe(self, done: int, total: int) -> str:
        if not done:
            self._start = time.monotonic()
        if done in (0, total):
            return f"{done:,} of {total:,}"
        seconds = (time.monotonic() - self._start) * (total - done) / done
        return f"{done:,} of {total:,}, {_duration(seconds)} left"


def _duration(seconds: float) -> str:
    hours, minutes = divmod(round(seconds / 60), 60)
    if seconds < 90:
        return f"{max(round(seconds), 1)} s"
    return f"{hours} h {minutes} min" if hours else f"{minutes} min"


class _Lines:
    """Progress for a log: a line now and then."""

    def __init__(self) -> None:
        self._pace = _Pace()
        self._next_line = 0.0

    def __call__(self, what: str, done: int, total: int) -> None:
        state = self._pace.describe(done, total)
        if 0 < done < total and time.monotonic() >= self._next_line:
            self._next_line = time.monotonic() + _SECONDS_BETWEEN_LINES
            click.echo(f"Reading {what}: {state}", err=True)


def _bars(stack: ExitStack) -> Progress:
    from rich import progress
    from rich.console import Console

    bars = progress.Progress(
        progress.TextColumn("Reading {task.description}"),
        progress.BarColumn(bar_width=20),
        progress.TextColumn("{task.fields[state]}"),
        console=Console(stderr=True),
        transient=True,
        refresh_per_second=2,
    )
    pace = _Pace()
    tasks: dict[str, progress.TaskID] = {}

    def advance(what: str, done: int, total: int) -> None:
        if not tasks:  # not before, since a download draws its own bar
            stack.enter_context(bars)
        if what not in tasks:
            tasks[what] = bars.add_task(what, state="")
        bars.update(tasks[what], completed=done, total=total, state=pace.describe(done, total))

    return advance
