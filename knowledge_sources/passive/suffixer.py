"""Passive: knows that MATHEMATICAL and MATHEMATICS are one word."""

from functools import lru_cache

from metacat.catalog.snapshot import Snapshot
from metacat.rules import Rulebook
from metacat.text.morphology import likely_stems, root


class Suffixer:
    """Families were settled at import, so variants are looked up, never enumerated."""

    def __init__(self, catalog: Snapshot, rules: Rulebook, is_on: bool = True) -> None:
        self._lexicon = catalog.lexicon
        self._is_on = is_on
        self._family_of_unused = lru_cache(10_000)(self._by_root)

    def family(self, word: str) -> int | None:
        if known := self._lexicon.word(word):
            return known.family
        return self._family_of_unused(word) if self._is_on else None

    def variants(self, word: str) -> list[str]:
        family = self.family(word)
        if family is None or not self._is_on:
            return [word]
        return [member.text for member in self._lexicon.members(family)]

    def _by_root(self, word: str) -> int | None:
        if known := self._lexicon.word(root(word) or word):
            return known.family
        families = map(self._lexicon.family_with_stem, likely_stems(word))
        return next(filter(None, families), None)
