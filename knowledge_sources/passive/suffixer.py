"""Passive: knows that MATHEMATICAL and MATHEMATICS are one word, as are COLOUR and COLOR."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

from metacat.catalog.conditions import Field, has
from metacat.catalog.snapshot import Snapshot
from metacat.catalog.vocabulary.lexicon import Word
from metacat.rules import Rulebook
from metacat.text.morphology import is_english, likely_stems, root
from metacat.text.spellings import other_spellings
from metacat.text.stemmers import LANGUAGES, Language

_LEAST_SHARE, _LARGE_SHARE = 0.01, 0.2
"""Of the records, for a language's stemmer to be tried: on other words, and on English ones too."""
_SHORTEST_STEM = 4
_MOST_WITH_A_STEM = 100


class Suffixer:
    """English families were settled at import. Other writings are looked up word by word."""

    def __init__(self, catalog: Snapshot, rules: Rulebook, is_on: bool = True) -> None:
        self._catalog = catalog
        self._lexicon = catalog.lexicon
        self._is_on = is_on
        self.spellings = lru_cache(10_000)(self._spellings)
        self.families = lru_cache(10_000)(self._families)
        self._variants = lru_cache(2_000)(self._members)

    def family(self, word: str) -> int | None:
        if known := self._lexicon.word(word):
            return known.family
        return next(iter(self.families(word)), None)

    def variants(self, word: str) -> list[str]:
        return list(self._variants(word)) if self._is_on and self.families(word) else [word]

    def _members(self, word: str) -> tuple[str, ...]:
        return tuple(
            m.text for family in self.families(word) for m in self._lexicon.members(family)
        )

    def _spellings(self, word: str) -> tuple[Word, ...]:
        others = other_spellings(word) if self._is_on else set()
        return tuple(self._lexicon.known({word, *others}))

    def _families(self, word: str) -> tuple[int, ...]:
        known = self._lexicon.word(word)
        if not self._is_on:
            return (known.family,) if known else ()
        own = known.family if known else self._by_root(word)
        others = (found.family for found in (*self.spellings(word), *self._inflections(word)))
        return tuple(dict.fromkeys(filter(None, (own, *others))))

    def _by_root(self, word: str) -> int | None:
        if known := self._lexicon.word(root(word) or word):
            return known.family
        families = map(self._lexicon.family_with_stem, likely_stems(word))
        return next(filter(None, families), None)

    def _inflections(self, word: str) -> Iterator[Word]:
        """The catalog's words with the same stem in one of its other languages."""
        for language, share in self._languages.items():
            if word.isalpha() and (share >= _LARGE_SHARE or not is_english(word)):
                (stem,) = language.stems([word])
                if len(stem) >= _SHORTEST_STEM:
                    alike = self._lexicon.starting(stem, _MOST_WITH_A_STEM)
                    stems = language.stems([found.text for found in alike])
                    same = (found for found, own in zip(alike, stems, strict=True) if own == stem)
                    yield from (w for w in same if share >= _LARGE_SHARE or not is_english(w.text))

    @cached_property
    def _languages(self) -> dict[Language, float]:
        """Each with its share of the records."""
        shares = {}
        for language in LANGUAGES:
            marker = self._lexicon.word(language.marker)
            stated = self._catalog.store.count(has(Field.LANGUAGE, language.code))
            shares[language] = (stated or (marker.records if marker else 0)) / max(
                self._catalog.size, 1
            )
        return {language: share for language, share in shares.items() if share >= _LEAST_SHARE}
