"""The files of a folder or zip archive, where one that cannot be read does not stop the rest."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from metacat.errors import InputError
from metacat.formats.items import Item, Opened, Problem
from metacat.formats.limits import LimitError

_SYSTEM_FILE = re.compile(r"\.[^.].*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini", re.IGNORECASE)
# Short lines of prose can pass for a list of labels.
_DOCUMENTATION = re.compile(
    r"(?:read.?me|licen[cs]e|copying|copyright|changelog)(?:\.\w+)?|.*\.md", re.IGNORECASE
)


class Member(NamedTuple):
    name: str
    path: tuple[str, ...]
    items: Iterator[Item]
    """Reads nothing until it is iterated."""


def read_members(name: str, members: Iterable[Member]) -> Iterator[Item]:
    faults = []
    any_read = False
    for member in members:
        if any(map(_SYSTEM_FILE.fullmatch, member.path)):
            continue
        opened = False
        try:
            if _DOCUMENTATION.fullmatch(member.path[-1]):
                raise InputError(f"{member.name}: seems to be documentation")
            for item in member.items:
                any_read = any_read or opened
                opened = True
                yield item
            any_read = True
        except LimitError:
            raise
        except InputError as error:
            faults.append(str(error))
            if not opened:
                yield Opened(member.name, "unreadable")
            cause = str(error).removeprefix(member.name).lstrip(":, ")
            yield Problem("rest of the file" if opened else "whole file", cause, skipped=True)
    if not any_read:
        example = f" ({faults[0]})" if faults else ""
        raise InputError(f"{name}: holds no file of records or thesaurus terms{example}")
