"""What `rules check` and `rules test` would newly say after a change."""

import os
import re
from bisect import bisect_right
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from metacat.catalog.snapshot import Snapshot
from metacat.control.rule_check import check_rules
from metacat.rules import Rulebook
from metacat.rules.examples import failures
from metacat.rules.faults import Fault
from metacat.rules.loader import load
from metacat.teaching.changes import written_rules
from metacat.teaching.folder import Change, RulesFolder

_LINE_NUMBER = re.compile(r"line \d+")


class Complaint(NamedTuple):
    message: str
    is_fault: bool
    """A fault keeps the change from being saved."""
    rule: str = ""
    """The name of the library's rule that it is about."""


class Checked(NamedTuple):
    rulebook: Rulebook | None
    """None if the rules would not load."""
    complaints: list[Complaint]


def check_change(folder: RulesFolder, change: Change, catalog: Snapshot) -> Checked:
    """A fault that was there before, such as a reserve that has run out, is not held against it."""
    with folder.copy_with(change) as trial:
        loaded = load(trial)
        if loaded.findings.faults:
            return Checked(None, list(_complaints(trial, loaded.findings.faults, [])))
        new = complaints_about(trial, catalog)
    old = set(map(_gist, complaints_about(folder.path, catalog) if new else ()))
    return Checked(loaded.rulebook, [each for each in new if _gist(each) not in old])


def complaints_about(folder: Path, catalog: Snapshot) -> list[Complaint]:
    report = check_rules(folder, lambda: catalog)
    complaints = list(_complaints(folder, report.faults, report.warnings))
    if report.examples:
        rulebook = load(folder).rulebook
        complaints += (
            Complaint(f"The example “{example.name}” fails: {shortfall}.", is_fault=False)
            for example in report.examples
            for shortfall in failures(example, rulebook)
        )
    return complaints


def _complaints(folder: Path, faults: list[Fault], warnings: list[Fault]) -> Iterator[Complaint]:
    if not (faults or warnings):
        return
    starts = sorted((str(e.place.path), e.place.line, e.name) for e in written_rules(folder))
    for is_fault, found in ((True, faults), (False, warnings)):
        for (path, line), message in found:
            if path == folder and not is_fault:
                continue  # about the folder as a whole, such as its being empty
            place = bisect_right(starts, (str(path), line), key=lambda start: start[:2])
            rule = starts[place - 1][2] if place and starts[place - 1][0] == str(path) else ""
            yield Complaint(message.replace(f"{folder}{os.sep}", ""), is_fault, rule)


def _gist(complaint: Complaint) -> tuple[str, str]:
    """Rules move up and down their file as others come and go."""
    return complaint.rule, _LINE_NUMBER.sub("", complaint.message)
