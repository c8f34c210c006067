"""Everything that can be said against a rules folder, short of running its examples."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from metacat.rules.examples import Example, read_examples
from metacat.rules.faults import Fault, Place, in_file_order, quoted
from metacat.rules.lint import gap_warnings, logic_warnings
from metacat.rules.lint_local import HasHeading, catalog_warnings, local_warnings
from metacat.rules.loader import Loaded, load
from metacat.rules.model import Rule


class Report(NamedTuple):
    faults: list[Fault]
    warnings: list[Fault]
    rules: list[Rule]
    """The sound rules that were checked: the library's, or without a library the shipped ones."""
    examples: list[Example]


def check(
    overlay: Path | None,
    has_heading: HasHeading | None = None,
    query_fault: Callable[[str], str | None] | None = None,
) -> Report:
    """The catalog and the query language are not this layer's, so the caller answers for them."""
    loaded = load(overlay)
    rulebook, findings = loaded.rulebook, loaded.findings
    examples = own_examples(loaded)
    own = [rule for rule in rulebook.rules if overlay is None or rule.origin != "shipped"]
    warnings = [*findings.warnings, *logic_warnings(rulebook, own), *local_warnings(rulebook, own)]
    warnings += gap_warnings(rulebook, Place(overlay))
    if has_heading:
        warnings += catalog_warnings(rulebook, own, has_heading)
    faults = [*findings.faults]
    for rule in own:
        if query_fault and "query" in rule.then and (fault := query_fault(str(rule.then["query"]))):
            faults.append(Fault(rule.place, f"{quoted(rule.name)} has a faulty query. {fault}"))
    return Report(in_file_order(faults), in_file_order(warnings), own, examples)


def own_examples(loaded: Loaded) -> list[Example]:
    """A library's examples stand in for the shipped ones, which its rules may well contradict."""
    return read_examples(
        loaded.own["examples"], loaded.rulebook, loaded.rule_names, loaded.findings
    )
