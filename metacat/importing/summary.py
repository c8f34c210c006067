"""What an import did, for the librarian to read."""

from collections import Counter
from dataclasses import dataclass, field

from metacat.errors import InputError
from metacat.formats.items import Problem

_PLACES_KEPT = 1_000


@dataclass
class Trouble:
    """Every occurrence of one kind of problem in one file."""

    file: str
    cause: str
    skipped: bool
    count: int = 0
    positions: list[str] = field(default_factory=list)


@dataclass
class Summary:
    strict: bool = False
    files: list[tuple[str, str]] = field(default_factory=list)
    """The name and format of each file read."""
    records: Counter[str] = field(default_factory=Counter)
    """How many were added, replaced, unchanged, repeated, deleted, skipped and so on."""
    concepts: Counter[str] = field(default_factory=Counter)
    holdings: Counter[str] = field(default_factory=Counter)
    suppressed: int = 0
    """How many of the records are kept from searchers."""
    dependencies: int = 0
    untitled: dict[str, tuple[int, int]] = field(default_factory=dict)
    """For each file in which most records have no title: how many have none, and of how many."""
    troubles: dict[tuple[str, str], Trouble] = field(default_factory=dict)

    @property
    def current_file(self) -> str:
        return self.files[-1][0] if self.files else ""

    def report(self, problem: Problem) -> None:
        """A fault in the file, which a strict import refuses."""
        if self.strict and not problem.is_harmless:
            raise InputError(
                f"{self.current_file}, {problem.position}: {problem.cause}. "
                "Nothing was imported, because of --strict."
            )
        self.warn(problem)

    def refuse_if_all_skipped(self) -> None:
        """Nothing but faults is a failure, and must not leave an empty catalog behind."""
        has_others = self.concepts or self.holdings or self.dependencies
        if set(self.records) == {"skipped"} and not has_others:
            first = next(trouble for trouble in self.troubles.values() if trouble.skipped)
            raise InputError(
                f"{first.file}, {first.positions[0]}: {first.cause}. "
                f"Nothing could be imported ({self.records['skipped']:,} skipped)."
            )

    def warn(self, problem: Problem, file: str | None = None) -> None:
        file = self.current_file if file is None else file
        trouble = self.troubles.setdefault(
            (file, problem.cause), Trouble(file, problem.cause, problem.skipped)
        )
        trouble.count += 1
        if len(trouble.positions) < _PLACES_KEPT:
            trouble.positions.append(problem.position)
        if problem.skipped:
            self.records["skipped"] += 1
