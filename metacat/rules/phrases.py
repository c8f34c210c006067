"""Finds a rule's phrase among the words of a query or a heading."""

from collections.abc import Sequence

from metacat.text.morphology import roots
from metacat.text.normalise import words

_LONGEST_ACRONYM = 5


def is_acronym(phrase: str) -> bool:
    """Whether a rule writes it as one short word in capitals."""
    spelled = words(phrase)
    return phrase.isupper() and len(spelled) == 1 and 1 < len(spelled[0]) <= _LONGEST_ACRONYM


def says(phrase: str, typed: Sequence[str]) -> bool:
    """Whether the words are the phrase, whatever their endings. AID is no form of AIDS."""
    wanted = words(phrase)
    if is_acronym(phrase):
        return list(typed) in (wanted, [f"{wanted[0]}s"])
    return roots(typed) == roots(wanted)


def places(phrase: str, typed: Sequence[str]) -> list[slice]:
    """Where the phrase stands among the words."""
    length = len(words(phrase))
    runs = (slice(start, start + length) for start in range(len(typed) - length + 1))
    return [run for run in runs if says(phrase, typed[run])]
