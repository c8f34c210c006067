"""Lets sources share what they work out from one object, for as long as that object lives."""

from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")


class Sharing:
    def shared(self, make: Callable[..., T], *arguments: object) -> T:
        """The result of `make(self, *arguments)`. It is worked out once for each `make`."""
        results: dict[object, Any] = vars(self).setdefault("_shared", {})
        if make not in results:
            results[make] = make(self, *arguments)
        result: T = results[make]
        return result
