"""Checks a rules folder against the catalog and the knowledge sources that will apply it."""

from collections.abc import Callable, Sequence
from contextlib import closing
from datetime import date
from functools import partial
from pathlib import Path

from metacat.blackboard import Stage
from metacat.catalog.snapshot import Snapshot
from metacat.control.screen import Answer
from metacat.control.session import Session
from metacat.control.sources import SourceSet, load_sources
from metacat.errors import QueryError
from metacat.opening import is_sample
from metacat.plugins import ACTIVE, PASSIVE, registered
from metacat.rules import Rulebook, checker, lint_catalog, vocabulary
from metacat.rules.faults import Findings, quoted
from metacat.rules.local import as_texts, tested
from metacat.rules.model import Rule

OpenCatalog = Callable[[], Snapshot | None]


def check_rules(
    folder: Path | None, catalog: OpenCatalog, today: date | None = None
) -> checker.Report:
    """`catalog` is called only if some rule needs one."""
    further = (_check_sources, partial(_check_catalog, catalog))
    return checker.check(folder, today=today, further=further)


def catalog_name(catalog: Snapshot) -> str:
    return "the sample catalog" if is_sample(catalog.folder) else f"the catalog {catalog.folder}"


def _check_sources(rulebook: Rulebook, own: Sequence[Rule], findings: Findings) -> None:
    """A source's `applies` names the kinds of rule that do nothing without it."""
    points = {**registered(ACTIVE), **registered(PASSIVE)}
    off = [name for name in rulebook.texts("control.switched_off") if name in points]
    unapplied = {kind: name for name in off for kind in getattr(points[name].load(), "applies", ())}

    def is_engine(name: str) -> bool:
        stage = getattr(points[name].load(), "stage", None) if name in points else None
        return name not in off and stage is Stage.SEARCH

    for rule in own:
        name = quoted(rule.name)
        if source := unapplied.get(rule.kind):
            findings.no_effect(rule.place, f"{name} needs the {source}, which is switched off.")
        last = tested(rule, "last_engine")
        for named in (last, as_texts(rule.then.get("try"))) if rule.origin != "shipped" else ():
            messages = [
                f"{name} names the {source}, which is switched off or no search engine."
                for source in named
                if source != "none" and not is_engine(source)
            ]
            findings.in_vain(rule.place, messages, len(named))


def _check_catalog(
    open_catalog: OpenCatalog, rulebook: Rulebook, own: Sequence[Rule], findings: Findings
) -> None:
    naming = [rule for rule in own if rule.origin != "shipped" and rule.kind in lint_catalog.KINDS]
    mappings = [rule for rule in own if rule.then.get("query")]
    if not (naming or mappings) or (catalog := open_catalog()) is None:
        return
    found, called = Findings(), catalog_name(catalog)
    lint_catalog.check_holdings(rulebook, naming, catalog, called, found)
    if mappings:
        # A mapping's query is run with no other mapping, and whatever the order of the engines.
        kinds = (vocabulary.MAPPING, vocabulary.CONTROL)
        aside = (rule.name for rule in own if rule.kind in kinds and rule.origin == "added")
        sources = load_sources(catalog, rulebook.without(aside))
        for rule in mappings:
            _check_query(rule, sources, called, found)
    findings.faults += found.faults
    findings.warnings += found.warnings
    # The sample says nothing about what the library's own catalog will have.
    (findings.warnings if is_sample(catalog.folder) else findings.idle).extend(found.idle)


def _check_query(rule: Rule, sources: SourceSet, called: str, findings: Findings) -> None:
    name = quoted(rule.name)
    with closing(Session(sources)) as session:
        try:
            session.send(Answer("QUERY", str(rule.then["query"])))
            total = session.outcome(0).total
        except QueryError as error:
            cause = str(error).partition("\n")[0]
            findings.fault(rule.place, f"{name} has a faulty query. {cause}")
            return
    if not total:
        findings.no_effect(rule.place, f"{name} has a query that finds nothing in {called}.")
