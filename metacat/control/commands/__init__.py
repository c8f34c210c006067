"""The session's commands. Dispatch, help and completion all read this one registry."""

from metacat.control.commands import interview, judging, looking, moving, searching, shaping
from metacat.control.commands.command import Command, command
from metacat.control.screen import Action, Answer, Screen
from metacat.control.views.menus import Help
from metacat.control.workspace import Workspace
from metacat.errors import QueryError

__all__ = ["BY_WORD", "COMMANDS", "Command", "captioned", "named"]


def named(code: str) -> Command:
    if found := BY_WORD.get(code.upper()):
        return found
    raise QueryError(f"There is no command “{code}”. HELP lists them.")


def captioned(action: Action) -> Action:
    return action._replace(caption=action.caption or named(action.code).caption)


def _names_a_command(text: str, screen: Screen) -> bool:
    return text.upper() in BY_WORD


@command("HELP", "help", "This list.", aliases=("?",), claims=_names_a_command)
def _help(work: Workspace, answer: Answer) -> None:
    listed = [named(answer.text)] if answer.text else COMMANDS
    work.open(Help(lines=tuple((each.usage, each.summary) for each in listed)))


COMMANDS: tuple[Command, ...] = (
    *(
        value
        for module in (judging, looking, moving, searching, shaping, interview)
        for value in vars(module).values()
        if isinstance(value, Command)
    ),
    _help,
)
"""In the order in which HELP lists them."""

BY_WORD = {word: each for each in COMMANDS for word in (each.code, *each.aliases)}
