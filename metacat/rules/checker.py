"""Everything that can be said against a rules folder, short of running its examples."""

from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from metacat.rules.examples import Example, read_examples
from metacat.rules.faults import Fault, Findings, Place, in_file_order, quoted
from metacat.rules.lint import check_dates, check_gaps, check_logic
from metacat.rules.lint_catalog import HasHeading, check_headings
from metacat.rules.lint_local import check_local
from metacat.rules.loader import Loaded, load
from metacat.rules.model import Rule
from metacat.rules.rulebook import Rulebook

Check = Callable[[Rulebook, Sequence[Rule], Findings], None]
"""Given the rulebook and the rules to check, it adds what it finds."""


class Report(NamedTuple):
    faults: list[Fault]
    warnings: list[Fault]
    rules: list[Rule]
    """The sound rules that were checked: the library's, or without a library the shipped ones."""
    examples: list[Example]
    idle: Sequence[Fault] = ()
    """Those of the faults that only say a rule has no effect. They do not stop a load."""


def check(
    overlay: Path | None,
    has_heading: HasHeading | None = None,
    query_fault: Callable[[str], str | None] | None = None,
    *,
    today: date | None = None,
    further: Sequence[Check] = (),
) -> Report:
    """Searching is not this layer's: `control.rule_check.check_rules` adds the checks for it."""
    loaded = load(overlay)
    findings, today = loaded.findings, today or date.today()
    examples = own_examples(loaded)
    own = [rule for rule in loaded.rulebook.rules if overlay is None or rule.origin != "shipped"]
    check_dates(own, today, findings)
    over = {rule.name for rule in own if rule.period.end < max(today, rule.period.start)}
    rulebook, current = loaded.rulebook.without(over), [r for r in own if r.name not in over]
    for each in (check_logic, check_local, *further):
        each(rulebook, current, findings)
    check_gaps(rulebook, Place(overlay), findings)
    if has_heading:
        check_headings(rulebook, current, has_heading, findings)
    for rule in current:
        if query_fault and "query" in rule.then and (fault := query_fault(str(rule.then["query"]))):
            findings.fault(rule.place, f"{quoted(rule.name)} has a faulty query. {fault}")
    faults, idle = in_file_order([*findings.faults, *findings.idle]), in_file_order(findings.idle)
    return Report(faults, in_file_order(findings.warnings), own, examples, idle)


def own_examples(loaded: Loaded) -> list[Example]:
    """A library's examples stand in for the shipped ones, which its rules may well contradict."""
    return read_examples(
        loaded.own["examples"], loaded.rulebook, loaded.rule_names, loaded.findings
    )
