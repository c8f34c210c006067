"""`metacat rules list`, `slots` and `schema`."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

import click

from metacat.cli.options import rules_option
from metacat.cli.rules.common import folder_argument, say, title
from metacat.rules import Rulebook, Value, load_rules
from metacat.rules.loader import Loaded, load
from metacat.rules.schema import schema_text
from metacat.rules.slots import Slot, shown

_TAGS = {"shipped": "", "added": " (yours)", "changed": " (changed by you)"}


class _Item(NamedTuple):
    group: str
    name: str
    origin: str
    details: tuple[str, ...] = ()


@click.command("list")
@folder_argument
@click.option("--mine", is_flag=True, help="Only what your folder adds, changes or switches off.")
@click.option("--match", "wanted", default="", metavar="TEXT", help="Only entries with this text.")
@rules_option
def list_rules(folder: Path | None, mine: bool, wanted: str, rules_folder: Path | None) -> None:
    """Show the rules, questions and settings in force.

    Rules of one kind are in conflict order: where two disagree, the higher one wins.

    \b
    Example:
      metacat rules list --match recall
      metacat rules list my-rules --mine
    """
    folder = folder or rules_folder
    loaded = load(folder)
    loaded.findings.raise_faults()
    items = [
        item
        for item in (*_items(loaded), *_word_lists(loaded.rulebook, load_rules()))
        if not (mine and item.origin == "shipped")
        and wanted.casefold() in " ".join((item.group, item.name, *item.details)).casefold()
    ]
    group = ""
    for item in items:
        if item.group != group:
            title(group := item.group)
        say(item.name + _TAGS[item.origin], hang=8)
        for detail in item.details:
            say(detail, indent=4, hang=6)
    if not items:
        say("Nothing to list.")


@click.command()
@folder_argument
@rules_option
def slots(folder: Path | None, rules_folder: Path | None) -> None:
    """Show what rules can test and set, with the values allowed.

    \b
    Example:
      metacat rules slots
    """
    for kind in load_rules(folder or rules_folder).kinds.values():
        title(f"{kind.name.capitalize()} rules")
        for name, slot in {**kind.own_facts, **kind.results}.items():
            parts = [p for p, own in (("when", kind.facts), ("then", kind.results)) if name in own]
            say(f"{name} ({', '.join(parts)}): {slot.meaning}")
            say(_allowed(slot), indent=4, hang=0)
        if kind.searcher_facts:
            say("They can also test the slots of searcher rules.")


@click.command()
@folder_argument
def schema(folder: Path | None) -> None:
    """Print the JSON Schema of a rules file, for editors.

    With a folder, it knows the slots that your own questions fill.

    \b
    Example:
      metacat rules schema my-rules > my-rules/rules.schema.json
    """
    click.echo(schema_text([*load(folder).rulebook.own_slots.values()]), nl=False)


def effects(results: Mapping[str, Value]) -> str:
    return "; ".join(f"{name}: {shown(value)}" for name, value in results.items())


def _allowed(slot: Slot) -> str:
    default = "" if slot.default in (None, ()) else f" (default {shown(slot.default)})"
    return ("one or several of: " if slot.many else "") + slot.takes + default


def _items(loaded: Loaded) -> Iterator[_Item]:
    rulebook = loaded.rulebook
    for kind in rulebook.kinds:
        for rule in rulebook.of_kind(kind):
            when = ", and ".join(f"{test.slot} is {test.wording}" for test in rule.when)
            when = ", ".join(filter(None, (when, rule.period.wording)))
            details = f"when  {when or 'always'}", f"then  {effects(rule.then)}"
            yield _Item(f"{kind.capitalize()} rules", rule.name, rule.origin,
                        (*details, f"why   {rule.reason}"))  # fmt: skip
    shipped_questions = {question.name: question for question in load_rules().questions}
    for question in rulebook.questions:
        base = shipped_questions.get(question.name)
        origin = "added" if base is None else "shipped" if base == question else "changed"
        choices = (f"{choice.value}: {choice.label}" for choice in question.choices)
        yield _Item("Questions", question.name, origin, (question.text, *choices))
    for name, setting in rulebook.settings.items():
        facts = (setting.reason, f"Takes {_allowed(setting.slot)}.")
        yield _Item("Settings", f"{name}: {shown(setting.value)}", setting.origin, facts)
    for entry in loaded.switched_off:
        yield _Item("Switched off", entry.name, entry.origin)


def _word_lists(rulebook: Rulebook, shipped: Rulebook) -> Iterator[_Item]:
    def lists(book: Rulebook) -> dict[str, set[str]]:
        phrases = {" ".join(phrase) for phrase in book.request_phrases}
        return {"stop_words": set(book.stop_words), "request_phrases": phrases}

    for name, entries in lists(rulebook).items():
        base = lists(shipped)[name]
        yield _Item("Words", name, "shipped", (", ".join(sorted(base)),))
        parts = {"added": entries - base, "removed": base - entries}
        details = tuple(f"{how}: {', '.join(sorted(part))}" for how, part in parts.items() if part)
        if details:
            yield _Item("Words", name, "changed", details)
