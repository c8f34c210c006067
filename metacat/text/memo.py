"""A cache for the functions that an import calls millions of times."""

from collections.abc import Callable
from typing import TypeVar

Argument = TypeVar("Argument")
Result = TypeVar("Result")

_MOST_HELD = 80_000


class _Memo(dict[Argument, Result]):
    def __init__(self, function: Callable[[Argument], Result]) -> None:
        self._function = function

    def __missing__(self, argument: Argument) -> Result:
        if len(self) >= _MOST_HELD:
            self.clear()
        self[argument] = result = self._function(argument)
        return result


def remembered(function: Callable[[Argument], Result]) -> Callable[[Argument], Result]:
    """Starts afresh when full. Keeping an order of use, as lru_cache does, costs more than that."""
    return _Memo(function).__getitem__
