"""Headings that could finish what is being typed."""

from typing import NamedTuple

from metacat.blackboard import Desk
from metacat.text.headings import LABEL_SEPARATOR, part_key, split_label
from metacat.text.normalise import words

_SHORTEST = 2


class Completion(NamedTuple):
    label: str
    records: int
    seen_from: str = ""


def complete(typed: str, desk: Desk, limit: int = 8) -> list[Completion]:
    """After a heading and two dashes, its subdivisions; otherwise headings and see references."""
    if "--" in typed:
        return _subdivisions(typed, desk)[:limit]
    *whole, begun = words(typed) or [""]
    start = " ".join((*whole, begun))
    if len(start) < _SHORTEST:
        return []
    vocabulary = desk.vocabulary
    terms = vocabulary.containing(3 * limit, words=whole, word_starting=begun)
    terms.sort(key=lambda term: not part_key(term.label).startswith(start))
    found = {term.label: Completion(term.label, term.records) for term in terms[: limit - 2]}
    for entry in vocabulary.references_starting(start, limit):
        if (term := vocabulary.with_key(entry.target)) and term.records:
            found.setdefault(term.label, Completion(term.label, term.records, entry.label))
    for term in terms:
        found.setdefault(term.label, Completion(term.label, term.records))
    return list(found.values())[:limit]


def _subdivisions(typed: str, desk: Desk) -> list[Completion]:
    heading, _, begun = typed.rpartition("--")
    term = desk.vocabulary.term(LABEL_SEPARATOR.join(split_label(heading)))
    return [
        Completion(found.label, found.records)
        for found in (desk.vocabulary.subdivisions(term, 100) if term else ())
        if part_key(split_label(found.label)[-1]).startswith(part_key(begun))
    ]
