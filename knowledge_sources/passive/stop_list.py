"""Passive: the words that say nothing about a subject."""

from collections.abc import Sequence

from metacat.catalog.snapshot import Snapshot
from metacat.rules import Rulebook


class StopList:
    def __init__(self, catalog: Snapshot, rules: Rulebook, is_on: bool = True) -> None:
        self._words = rules.stop_words if is_on else frozenset()

    def __contains__(self, word: str) -> bool:
        return word in self._words

    def content(self, words: Sequence[str]) -> tuple[str, ...]:
        return tuple(word for word in words if word not in self._words) or tuple(words)
