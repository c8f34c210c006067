"""What is wrong with a rules file, and where."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from metacat.errors import RulesError
from metacat.text.wording import counted

_MOST_LISTED = 16
_LONGEST_QUOTE = 70


class Place(NamedTuple):
    """A line of a file. Text from the command line has no place."""

    path: Path | None = None
    line: int = 0

    def __str__(self) -> str:
        return f"{self.path}, line {self.line}" if self.line else str(self.path or "")


class Fault(NamedTuple):
    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place.path else self.message


class FaultError(RulesError):
    """One fault, which spoils only the piece being read."""

    def __init__(self, place: Place, message: str) -> None:
        self.fault = Fault(place, message)
        super().__init__(str(self.fault))


class Findings:
    """Gathers faults, so that one run reports them all. Warnings never stop a load."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.warnings: list[Fault] = []
        self.retired: list[Fault] = []
        """Those of the warnings that are about a retired name."""
        self.idle: list[Fault] = []
        """Rules that can have no effect. They fail a check, but they load."""

    def fault(self, place: Place, message: str) -> None:
        self.faults.append(Fault(place, message))

    def warn(self, place: Place, message: str) -> None:
        self.warnings.append(Fault(place, message))

    def no_effect(self, place: Place, message: str) -> None:
        self.idle.append(Fault(place, message))

    def in_vain(self, place: Place, messages: Sequence[str], parts: int) -> None:
        """One message for each part of a rule that does nothing. While a part works, it warns."""
        for message in messages:
            (self.no_effect if len(messages) == parts else self.warn)(place, message)

    def retire(self, place: Place, message: str) -> None:
        self.warn(place, message)
        self.retired.append(self.warnings[-1])

    @contextmanager
    def catching(self) -> Iterator[None]:
        """Note a fault raised in the block, and carry on after it."""
        try:
            yield
        except FaultError as error:
            self.faults.append(error.fault)

    def raise_faults(self) -> None:
        if faults := in_file_order(self.faults):
            lines = [f"The rules have {counted(len(faults), 'fault')}:", *map(str, faults)]
            raise RulesError("\n  ".join(lines))


def in_file_order(faults: Iterable[Fault]) -> list[Fault]:
    return sorted(dict.fromkeys(faults), key=lambda f: (str(f.place.path), f.place.line))


def quoted(text: str) -> str:
    """Somebody's text inside a message: short, and harmless to a terminal."""
    shown = "".join(c if c.isprintable() else " " for c in text[:_LONGEST_QUOTE])
    return f'"{shown}..."' if len(text) > _LONGEST_QUOTE else f'"{shown}"'


def nearest(typed: str, known: Iterable[str]) -> str | None:
    """The known name that was most likely meant."""
    from difflib import get_close_matches

    typed = typed.casefold()[:_LONGEST_QUOTE]
    names = {name.casefold(): name for name in known}
    close = get_close_matches(typed, names, n=1, cutoff=0.7)
    close = close or [name for name in names if len(typed) > 2 and typed in name]
    return names[close[0]] if close else None


def suggestion(typed: str, known: Iterable[str]) -> str:
    """A did-you-mean, or else the names to choose from."""
    names = list(known)
    if meant := nearest(typed, names):
        return f"Did you mean {quoted(meant)}?"
    if not 0 < len(names) <= _MOST_LISTED:
        return "`metacat rules list` and `metacat rules slots` show the names you can use."
    return f"Choose from: {', '.join(names)}."
