"""Phrases that sources and screens share."""

from collections.abc import Iterable, Sequence

from metacat.blackboard.findings import Repair
from metacat.text.normalise import key


def all_quoted(texts: Iterable[str]) -> str:
    return ", ".join(f"“{text}”" for text in texts)


def by_rule(name: str) -> str:
    return f"the library's rule “{name}”"


def reads_as(term: str, expression: str) -> str:
    return f"the library reads “{term}” as {expression}"


def repaired(text: str, repairs: Sequence[Repair]) -> list[str]:
    """The words of a typed text as they are read."""
    padded = f" {key(text)} "
    for typed, read_as in repairs:
        padded = padded.replace(f" {typed} ", f" {read_as} ")
    return padded.split()
