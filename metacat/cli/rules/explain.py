"""`metacat rules explain`."""

import re
from pathlib import Path

import click

from metacat.cli.options import rules_option
from metacat.cli.rules.common import say, title
from metacat.cli.rules.listing import effects
from metacat.rules import TASK_SLOTS, USER_SLOTS, Rulebook, Value, load_rules
from metacat.rules.faults import Findings, Place, quoted
from metacat.rules.nodes import Pairs, Text
from metacat.rules.slots import shown
from metacat.rules.trace import Trace, read_given, trace

_FACT = re.compile(r"([^=]+)=(.*)", re.DOTALL)


@click.command()
@click.argument("description", nargs=-1, metavar="[DIR] [SLOT=VALUE]...")
@rules_option
def explain(description: tuple[str, ...], rules_folder: Path | None) -> None:
    """Show which rules fire for a searcher, and why the others do not.

    `metacat rules slots` shows what you can describe.

    \b
    Example:
      metacat rules explain edu_level=freshman purpose="class paper"
      metacat rules explain my-rules typed=motorcars
    """
    if description and "=" not in description[0] and Path(description[0]).exists():
        rules_folder, description = Path(description[0]), description[1:]
    rulebook = load_rules(rules_folder)
    given = _given(rulebook, description)
    outcome = trace(rulebook, given)
    say(f"Given: {effects(given) or 'a searcher who answers no question'}")
    _show_verdicts(outcome)
    _show_model(outcome, given)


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


def _show_verdicts(outcome: Trace) -> None:
    fired = [verdict for verdict in outcome.verdicts if verdict.effects]
    settled = list(outcome.values)
    fired.sort(key=lambda verdict: min(map(settled.index, verdict.effects)))
    idle = [verdict for verdict in outcome.verdicts if not verdict.effects]
    if idle:
        title("Rules that do not fire")
    for verdict in idle:
        say(verdict.rule.name)
        say("; ".join(verdict.obstacles), indent=4, hang=0)
    title("Rules that fire")
    for verdict in fired:
        say(verdict.rule.name)
        say(f"then  {effects(verdict.effects)}", indent=4, hang=6)
        say(f"why   {verdict.rule.reason}", indent=4, hang=6)
        for obstacle in verdict.obstacles:
            say(f"but   {obstacle}", indent=4, hang=6)
    if not fired:
        say("None.")


def _show_model(outcome: Trace, given: dict[str, Value]) -> None:
    names = [n for n in (*USER_SLOTS, *TASK_SLOTS) if outcome.values.get(n) not in (None, ())]
    if names:
        title("The searcher and the task")
    causes = {name: v.rule.name for v in outcome.verdicts for name in v.effects}
    for name in names:
        cause = "given" if name in given else causes.get(name, "default")
        say(f"{name:<22}{shown(outcome.values[name])} ({cause})", hang=22)
