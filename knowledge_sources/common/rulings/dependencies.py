"""A cataloger's term counts only when the query also has every term that it depends on."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from metacat.blackboard import Desk
from metacat.blackboard.findings import Ruling
from metacat.blackboard.wording import all_quoted
from metacat.text.morphology import root
from metacat.text.normalise import words

Identity = int | str


class _Use(NamedTuple):
    number: int
    needs: tuple[str, ...]
    """The term's own words, which depend on each other, and those of its dependencies."""


def is_catalogers_word(word: str, desk: Desk) -> bool:
    return bool(uses := desk.shared(_uses)) and identity(word, desk) in uses


def catalogers_rulings(typed: Sequence[str], desk: Desk) -> Iterator[Ruling]:
    if not (uses := desk.shared(_uses)):
        return
    is_free = desk.rules.text("coordination.mode") == "post"
    asked = {identity(word, desk): word for word in reversed(typed)}
    is_asked = cache(lambda word: identity(word, desk) in asked)
    for known_as, word in reversed(asked.items()):
        lacking: dict[int, list[str]] = {}
        for number, needs in uses.get(known_as, ()):
            missing = [] if is_free else [need for need in needs if not is_asked(need)]
            lacking[number] = min(lacking.get(number, missing), missing, key=len)
        by_lack: dict[tuple[str, ...], set[int]] = {}
        for number, missing in lacking.items():
            by_lack.setdefault(tuple(missing), set()).add(number)
        for lack, numbers in by_lack.items():
            reason = f"“{word}” is out of context: here it needs {all_quoted(lack)} too"
            reason = reason if lack else f"“{word}” is one of its cataloger's terms"
            yield Ruling(word, frozenset(numbers), not lack, reason)


def identity(word: str, desk: Desk) -> Identity:
    """The same for a word and its variants, even if no record's own text has them."""
    return desk.suffixer.family(word) or root(word) or word


def _uses(desk: Desk) -> dict[Identity, list[_Use]]:
    uses: dict[Identity, list[_Use]] = {}
    content = cache(lambda term: desk.stop_list.content(words(term)))
    known_as = cache(lambda word: identity(word, desk))
    for number, terms in desk.catalog.all_dependencies():
        for term, others in terms.items():
            needs = tuple(dict.fromkeys(word for text in (term, *others) for word in content(text)))
            for word in content(term):
                uses.setdefault(known_as(word), []).append(_Use(number, needs))
    return uses
