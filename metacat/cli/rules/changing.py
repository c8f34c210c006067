"""`metacat rules add`, `change`, `remove`, `on`, `off`, `import`, `undo` and `history`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from metacat.cli.rules.common import say
from metacat.cli.rules.teaching import (
    all_of,
    assignments,
    folder_argument,
    trial_options,
    try_and_save,
)
from metacat.errors import InputError
from metacat.text.wording import counted

if TYPE_CHECKING:
    from metacat.teaching.drafts import Draft
    from metacat.teaching.folder import Change
    from metacat.teaching.teacher import Teacher

_rule_argument = click.argument("rule", metavar="NAME")
_DRAFT_OPTIONS = ("name", "reason", "when", "then", "first_day", "last_day")
_draft_options = all_of(
    click.option("--when", metavar="SLOT=VALUE", multiple=True, help="A condition. Repeatable."),
    click.option("--then", metavar="SLOT=VALUE", multiple=True, help="A result. Repeatable."),
    click.option("--reason", metavar="TEXT", help="Why the library wants it."),
    click.option("--name", metavar="TEXT", help="The rule's name. Without it, one is made."),
    click.option("--from", "first_day", metavar="YYYY-MM-DD", help="Its first day."),
    click.option("--until", "last_day", metavar="YYYY-MM-DD", help="Its last day."),
)


@click.command()
@folder_argument
@_draft_options
@trial_options
def add(folder: Path, **options: Any) -> None:
    """Add a rule, and show what it changes.

    Give a slot twice for two values.

    \b
    Example:
      metacat rules add my-rules --when typed=motorcars --then see=Automobiles \\
        --reason "Older readers say so." --dry-run
    """
    from metacat.teaching.drafts import Draft

    draft = _revised(Draft("", "", {}, {}), {name: options.pop(name) for name in _DRAFT_OPTIONS})
    if not (draft.then and draft.reason):
        raise click.UsageError("A rule needs a --then and a --reason.")
    try_and_save(folder, lambda teacher: teacher.editor().add([draft]), **options)


@click.command()
@folder_argument
@_rule_argument
@_draft_options
@trial_options
def change(folder: Path, rule: str, **options: Any) -> None:
    """Change part of a rule, and show the effect.

    What you do not name is kept. `--when SLOT=` takes a condition out, and `--until ""` a date.

    \b
    Example:
      metacat rules change my-rules "law desk" --until 2027-05-07
    """
    from metacat.teaching.drafts import draft_of

    given = {name: options.pop(name) for name in _DRAFT_OPTIONS}

    def changed(teacher: Teacher) -> Change:
        editor = teacher.editor()
        return editor.change(rule, _revised(draft_of(editor.rule(rule)), given))

    try_and_save(folder, changed, **options)


@click.command()
@folder_argument
@_rule_argument
@trial_options
def remove(folder: Path, rule: str, **options: Any) -> None:
    """Take a rule out of its file, and show the effect.

    \b
    Example:
      metacat rules remove my-rules "law desk"
    """
    try_and_save(folder, lambda teacher: teacher.editor().remove(rule), **options)


@click.command()
@folder_argument
@_rule_argument
@trial_options
def on(folder: Path, rule: str, **options: Any) -> None:
    """Switch a rule on, and show the effect.

    \b
    Example:
      metacat rules on my-rules "undocumented immigrants"
    """
    try_and_save(folder, lambda teacher: teacher.editor().switch(rule, on=True), **options)


@click.command()
@folder_argument
@_rule_argument
@trial_options
def off(folder: Path, rule: str, **options: Any) -> None:
    """Switch a rule off, and show the effect.

    \b
    Example:
      metacat rules off my-rules "textbooks for research"
    """
    try_and_save(folder, lambda teacher: teacher.editor().switch(rule, on=False), **options)


@click.command("import")
@folder_argument
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "--as", "kind", required=True, type=click.Choice(["synonyms", "replacements"]),
    help="What the rows are.",
)  # fmt: skip
@click.option("--columns", nargs=2, metavar="FROM TO", help="The two columns' titles or letters.")
@trial_options
def import_list(
    folder: Path, file: Path, kind: str, columns: tuple[str, str] | None, **options: Any
) -> None:
    """Add synonyms or replacements from a spreadsheet (CSV or xlsx).

    \b
    Examples:
      metacat rules import my-rules harmful-headings.xlsx --as replacements
      metacat rules import my-rules words.csv --as synonyms --columns A B --dry-run
    """
    from metacat.teaching.lists import plan_import
    from metacat.teaching.spreadsheets import LARGEST_FILE

    try:
        with file.open("rb") as stream:
            data = stream.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"{file}: {error.strerror}.") from None

    def planned(teacher: Teacher) -> Change | None:
        plan = plan_import(teacher, str(file), data, kind, columns)
        for place, cause in plan.left_out:
            say(f"Left out, {place}: {cause}")
        for draft in plan.drafts:
            (left,), (right,) = draft.when.values(), draft.then.values()
            say(f"{'; '.join(left)} → {'; '.join(right)}", indent=2)
        say(
            f"{counted(len(plan.drafts), 'new rule')}, {plan.already_there:,} already there, "
            f"{len(plan.left_out):,} left out."
        )
        return plan.change

    try_and_save(folder, planned, **options)


@click.command()
@folder_argument
def undo(folder: Path) -> None:
    """Take back the last change made by these commands or at the desk.

    \b
    Example:
      metacat rules undo my-rules
    """
    from metacat.teaching.folder import RulesFolder

    say(f"Undone: {RulesFolder(folder).undo().summary}")


@click.command()
@folder_argument
def history(folder: Path) -> None:
    """List the changes that can be undone, the latest first.

    \b
    Example:
      metacat rules history my-rules
    """
    from metacat.teaching.folder import RulesFolder

    changes = RulesFolder(folder).history()
    for saved in changes:
        say(f"{saved.time}  {saved.summary}, in {saved.file}. {saved.effect}", hang=18)
    if not changes:
        say("There are no changes to undo.")


def _revised(draft: Draft, given: dict[str, Any]) -> Draft:
    from metacat.teaching.drafts import Draft, as_written

    days = {"from": given["first_day"], "until": given["last_day"]}
    dates = {**draft.dates, **{name: day for name, day in days.items() if day is not None}}
    return Draft(
        given["name"] or draft.name,
        given["reason"] or draft.reason,
        as_written({**draft.when, **assignments(given["when"])}),
        as_written({**draft.then, **assignments(given["then"])}),
        {name: day for name, day in dates.items() if day},
    )
