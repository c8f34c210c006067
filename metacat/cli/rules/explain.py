"""`metacat rules explain`."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

import click

from metacat.cli.options import catalog_option, opened_catalog, rules_option
from metacat.cli.rules.common import say, title
from metacat.cli.rules.listing import effects
from metacat.rules import Rulebook, Value, load_rules
from metacat.rules.conditions import QUERY_SLOTS
from metacat.rules.faults import Findings, Place, quoted
from metacat.rules.model import Rule
from metacat.rules.nodes import Pairs, Text
from metacat.rules.slots import shown
from metacat.rules.trace import DATE, Trace, read_given, trace

_FACT = re.compile(r"([^=]+)=(.*)", re.DOTALL)


class _Line(NamedTuple):
    rule: Rule
    did: str
    """Empty when it did not fire."""
    obstacles: tuple[str, ...]


@click.command()
@click.argument("description", nargs=-1, metavar="[DIR] [SLOT=VALUE]...")
@click.option("--all", "everything", is_flag=True, help="For a search, the shipped rules too.")
@rules_option
@catalog_option
def explain(
    description: tuple[str, ...],
    everything: bool,
    rules_folder: Path | None,
    catalog_folder: Path | None,
) -> None:
    """Show which rules fire, and why the others do not.

    `metacat rules slots` shows what you can describe. With typed= or topic=, the search is
    really run. date= tries another day.

    \b
    Example:
      metacat rules explain edu_level=freshman purpose="class paper"
      metacat rules explain my-rules typed=motorcars date=2027-01-31
    """
    if description and "=" not in description[0] and Path(description[0]).exists():
        rules_folder, description = Path(description[0]), description[1:]
    rulebook = load_rules(rules_folder)
    given = _given(rulebook, description)
    say(f"Given: {effects(given) or 'a searcher who answers no question'}")
    given.setdefault(DATE, str(date.today()))
    if given.keys().isdisjoint(QUERY_SLOTS):
        outcome = trace(rulebook, given)
        _show_lines(_traced(outcome))
        _show_model(rulebook, outcome, given)
    else:
        lines = _searched(rulebook, given, catalog_folder)
        everything = everything or rules_folder is None
        _show_lines([line for line in lines if everything or line.rule.origin != "shipped"])


def _given(rulebook: Rulebook, description: tuple[str, ...]) -> dict[str, Value]:
    pairs: list[tuple[Text, Text]] = []
    for word in description:
        if fact := _FACT.fullmatch(word):
            pairs.append((Text(Place(), fact[1].strip()), Text(Place(), fact[2].strip(" ,"))))
        elif pairs:  # the rest of a value that was typed without quotes
            slot, value = pairs.pop()
            pairs.append((slot, value._replace(text=f"{value.text} {word}".strip(" ,"))))
        else:
            raise click.UsageError(
                f"{quoted(word)} is no folder. Describe a searcher like this: edu_level=freshman"
            )
    findings = Findings()
    given = read_given(rulebook, Pairs(Place(), tuple(pairs)), findings)
    if findings.faults:
        raise click.UsageError("\n".join(fault.message for fault in findings.faults))
    return given


def _traced(outcome: Trace) -> list[_Line]:
    """Premises come before what follows from them."""
    settled = list(outcome.values)
    verdicts = sorted(outcome.verdicts, key=lambda v: min(map(settled.index, v.effects), default=0))
    return [_Line(rule, effects(done), obstacles) for rule, done, obstacles in verdicts]


def _searched(
    rulebook: Rulebook, given: Mapping[str, Value], catalog_folder: Path | None
) -> list[_Line]:
    from metacat.blackboard.verdicts import rule_verdicts
    from metacat.control.rule_check import catalog_name
    from metacat.control.screen import Answer
    from metacat.control.session import Session
    from metacat.control.sources import load_sources

    if others := given.keys() - {*rulebook.searcher_slots, *QUERY_SLOTS, DATE, "strategy"}:
        raise click.UsageError(f"A search finds its own {min(others)}, so leave that out.")
    if "strategy" in given:
        rulebook = rulebook.with_settings({"search.strategy": shown(given["strategy"])})
    text = " ".join(dict.fromkeys(shown(given[slot]) for slot in given if slot in QUERY_SLOTS))
    with opened_catalog(catalog_folder) as catalog:
        day = date.fromisoformat(shown(given[DATE]))
        session = Session(load_sources(catalog, rulebook), today=day)
        for slot in (slot for slot in given if slot in rulebook.searcher_slots):
            session.send(Answer("SET", shown(given[slot]), slot))
        session.send(Answer("FIND", text))
        total = session.outcome(session.page_size).total
        say(f"Searched {catalog_name(catalog)} on {day}: {total:,} found.")
        return [
            _Line(rule, "; ".join(why), ()) if fired else _Line(rule, "", why)
            for rule, fired, why in rule_verdicts(session.board, session.desk)
        ]


def _show_lines(lines: Sequence[_Line]) -> None:
    fired = [line for line in lines if line.did]
    idle = [line for line in lines if not line.did]
    if idle:
        title("Rules that do not fire")
    for line in idle:
        say(line.rule.name)
        say("; ".join(line.obstacles), indent=4, hang=0)
    title("Rules that fire")
    for line in fired:
        say(line.rule.name)
        say(f"then  {line.did}", indent=4, hang=6)
        say(f"why   {line.rule.reason}", indent=4, hang=6)
        for obstacle in line.obstacles:
            say(f"but   {obstacle}", indent=4, hang=6)
    if not fired:
        say("None.")


def _show_model(rulebook: Rulebook, outcome: Trace, given: dict[str, Value]) -> None:
    names = [name for name in rulebook.searcher_slots if outcome.values.get(name) not in (None, ())]
    if names:
        title("The searcher and the task")
    causes = {name: v.rule.name for v in outcome.verdicts for name in v.effects}
    for name in names:
        cause = "given" if name in given else causes.get(name, "default")
        say(f"{name:<22}{shown(outcome.values[name])} ({cause})", hang=22)
