"""What a session command is."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from metacat.control.screen import Answer, HeadingItem, Screen
from metacat.control.workspace import Workspace
from metacat.text.headings import heading_key

Handler = Callable[[Workspace, Answer], None]
Claim = Callable[[str, Screen], bool]


@dataclass(frozen=True)
class Command:
    usage: str
    """The code, then an example of what may follow it."""
    caption: str
    """A word or two for the foot of a screen."""
    summary: str
    run: Handler
    aliases: tuple[str, ...]
    takes_items: bool
    claims: Claim | None
    """Whether the words after the code are meant for it, or the line is a topic after all."""
    is_undoable: bool
    """For a command that may move the session on without posting anything itself."""

    @property
    def code(self) -> str:
        return self.usage.split()[0]


def command(
    usage: str,
    caption: str,
    summary: str,
    *,
    aliases: tuple[str, ...] = (),
    takes_items: bool = False,
    claims: Claim | None = None,
    is_undoable: bool = False,
) -> Callable[[Handler], Command]:
    """Makes a command of its handler."""
    return partial(
        Command,
        usage,
        caption,
        summary,
        aliases=aliases,
        takes_items=takes_items,
        claims=claims,
        is_undoable=is_undoable,
    )


def always(text: str, screen: Screen) -> bool:
    return True


def when_stressed(text: str, screen: Screen) -> bool:
    """For a code that is also an everyday word: only in capitals does it take words."""
    return False


def heading_on_screen(text: str, screen: Screen) -> bool:
    labels = (item.label for item in screen.items if isinstance(item, HeadingItem))
    return heading_key(text) in map(heading_key, labels)
