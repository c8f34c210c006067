"""What a session command is."""

from collections.abc import Callable
from typing import NamedTuple

from metacat.control.screen import Answer, HeadingItem, Screen
from metacat.control.workspace import Workspace
from metacat.text.headings import heading_key

Claim = Callable[[str, Screen], bool]


class Command(NamedTuple):
    code: str
    run: Callable[[Workspace, Answer], None]
    caption: str
    """A word or two for the foot of a screen."""
    usage: str
    summary: str
    aliases: tuple[str, ...] = ()
    takes_items: bool = False
    claims: Claim | None = None
    """Whether the words after the code are meant for it, or the line is a topic after all."""
    is_undoable: bool = False
    """For a command that may move the session on without posting anything itself."""


def always(text: str, screen: Screen) -> bool:
    return True


def when_stressed(text: str, screen: Screen) -> bool:
    """For a code that is also an everyday word: only in capitals does it take words."""
    return False


def heading_on_screen(text: str, screen: Screen) -> bool:
    labels = (item.label for item in screen.items if isinstance(item, HeadingItem))
    return heading_key(text) in map(heading_key, labels)
