"""Where a record's copies stand, in a few words."""

from collections.abc import Iterable


def whereabouts(copies: Iterable[tuple[str, str]]) -> str:
    """From each copy's library and location: the first place, and how many others there are."""
    places = dict.fromkeys(", ".join(filter(None, copy)) for copy in copies)
    first, *others = [*filter(None, places)] or [""]
    return f"{first} +{len(others)}" if others else first
