"""`metacat profile`."""

from pathlib import Path

import click

from metacat.cli.options import rules_option
from metacat.errors import InputError
from metacat.text.display import printable


@click.group(invoke_without_command=True)
@click.pass_context
def profile(context: click.Context) -> None:
    """List, show and forget what is kept under nicknames.

    \b
    Examples:
      metacat --profile owl
      metacat profile show owl
    """
    if context.invoked_subcommand is None:
        context.invoke(list_)


@profile.command("list")
def list_() -> None:
    """List the nicknames.

    \b
    Example:
      metacat profile list
    """
    from metacat import profiles
    from metacat.text.wording import counted

    lines = []
    for found in profiles.every_profile():
        if isinstance(found, InputError):
            click.echo(printable(str(found)), err=True)
        else:
            sessions = counted(found.sessions, "session")
            lines.append(f"{found.nickname}: {sessions} since {found.date_created}")
    lines.sort(key=str.casefold)
    click.echo("\n".join(lines) or "No profiles. `metacat --profile NICKNAME` starts one.")


@profile.command()
@click.argument("nickname")
@rules_option
def show(nickname: str, rules_folder: Path | None) -> None:
    """Show all that is kept under a nickname, and what the rules conclude from it.

    \b
    Example:
      metacat profile show owl
    """
    from metacat import profiles
    from metacat.rules import USER_SLOTS, load_rules
    from metacat.rules.slots import shown

    found = profiles.find(nickname)
    stated = found.user
    values = load_rules(rules_folder).infer(stated).values
    click.echo(f"nickname: {found.nickname}\ncreated: {found.date_created}")
    for slot in USER_SLOTS:
        line = f"{slot}: {shown(values[slot])}"
        if slot not in stated and values[slot] is not None:
            line += " (concluded)"
        if earlier := [shown(s.value) for s in found.statements if s.slot == slot][:-1]:
            line += f" (earlier: {', '.join(earlier)})"
        click.echo(printable(line))


@profile.command()
@click.argument("nickname")
def forget(nickname: str) -> None:
    """Delete all that is kept under a nickname.

    \b
    Example:
      metacat profile forget owl
    """
    from metacat import profiles

    profiles.forget(nickname)
    click.echo(f"Forgot {printable(nickname)}.")
