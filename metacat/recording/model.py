"""What a recording holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from metacat.control.screen import Answer

VERSION = 1
DEFAULT_PAGE_SIZE = 10
SETTINGS = {"strategy": "search.strategy", "coordination": "coordination.mode"}
"""The choices made on the command line, and the setting that each one changes."""


@dataclass(frozen=True)
class Outcome:
    """Where a step led. Scores and screen wording are left out: they change harmlessly."""

    screen: str = ""
    records: tuple[str, ...] = ()
    headings: tuple[str, ...] = ()
    advice: tuple[str, ...] = ()
    model: Mapping[str, str] = field(default_factory=dict)
    """Slots of the user and task models. A stored outcome has those that its step changed."""
    skipped: tuple[str, ...] = ()
    """What is gone from the catalog, or why the step could not be carried out."""


@dataclass(frozen=True)
class Step:
    act: Answer | str
    """An answer, or a line as one would type it."""
    expect: Outcome | None = None
    """What a person says must be among the outcome."""
    outcome: Outcome | None = None
    comments: tuple[str, ...] = ()
    line: int = 0

    def __str__(self) -> str:
        if isinstance(self.act, str):
            return self.act or "(Enter)"
        about = "; ".join((*self.act.records, *self.act.headings))
        return " ".join(filter(None, (self.act.command, self.act.name, self.act.text, about)))


@dataclass(frozen=True)
class Recording:
    path: Path
    today: date | None = None
    page_size: int | None = None
    user: Mapping[str, str] = field(default_factory=dict)
    choices: Mapping[str, str] = field(default_factory=dict)
    """By the names in SETTINGS."""
    steps: tuple[Step, ...] = ()
    comments: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
