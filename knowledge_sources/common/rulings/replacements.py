"""A replaced heading and its replacement find the same records, wherever a heading has them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from metacat.blackboard import Desk
from metacat.blackboard.findings import Ruling
from metacat.catalog import conditions as c
from metacat.catalog.vocabulary.entries import forms
from metacat.rules import Replacement
from metacat.text.headings import part_key, split_label
from metacat.text.morphology import roots


class _Wording(NamedTuple):
    """One side of a replacement."""

    words: tuple[str, ...]
    """Of the parts that the other side lacks."""
    other: str
    is_new: bool
    rule: Replacement


def replacement_rulings(typed: Sequence[str], desk: Desk) -> Iterator[Ruling]:
    """Typed in either wording, the words count in the headings that have the other."""
    if not desk.rules.replacements:
        return
    asked = {roots([word]): word for word in typed}
    for wording in _holding(typed, desk):
        needed = [roots([word]) for word in desk.stop_list.content(wording.words)]
        ruled = [asked[root] for root in needed if root in asked]
        if len(ruled) < len(needed):
            # Searchers see the new wording on records, so even one word of it must be known.
            ruled = [w for w in ruled if wording.is_new and not desk.catalog.lexicon.word(w)]
        if ruled and (numbers := frozenset(desk.catalog.store.select(_in_headings(wording.other)))):
            reason = f"the library's heading for that is {wording.rule.new}"
            yield from (Ruling(word, numbers, True, reason) for word in ruled)


def reworded(typed: Sequence[str], desk: Desk) -> c.Condition:
    """Records with a heading that has these very words only in its other wording."""
    phrase = " ".join(typed)
    return c.any_of(
        _in_headings(wording.other)
        for wording in _holding(typed, desk)
        if f" {phrase} " in f" {' '.join(wording.words)} "
    )


def _holding(typed: Sequence[str], desk: Desk) -> list[_Wording]:
    by_root = desk.shared(_wordings)
    return list(dict.fromkeys(found for word in typed for found in by_root.get(roots([word]), ())))


def _wordings(desk: Desk) -> dict[str, list[_Wording]]:
    by_root: dict[str, list[_Wording]] = {}
    for rule in desk.rules.replacements:
        for label, other in ((rule.new, rule.old), (rule.old, rule.new)):
            shared = set(map(part_key, split_label(other)))
            parts = (key for key in map(part_key, split_label(label)) if key not in shared)
            wording = _Wording(tuple(" ".join(parts).split()), other, label == rule.new, rule)
            for word in wording.words:
                by_root.setdefault(roots([word]), []).append(wording)
    return by_root


def _in_headings(label: str) -> c.Condition:
    spellings = (form for form, way in forms(label).items() if way != "unqualified")
    return c.any_of(c.Phrase(c.Field.SUBJECT, tuple(form.split())) for form in spellings)
