"""Commands and headings that could finish what is being typed."""

from typing import NamedTuple

from metacat.blackboard import Desk
from metacat.control.commands import BY_WORD, COMMANDS
from metacat.control.screen import Screen
from metacat.text.headings import LABEL_SEPARATOR, part_key, split_label
from metacat.text.normalise import words

_SHORTEST = 3
_TAKING_HEADINGS = ("FIND", "NON", "SUB", "MAP", "TREE", "BRO", "ABC")


class Completion(NamedTuple):
    label: str
    records: int
    seen_from: str = ""


def commands_begun(line: str, screen: Screen) -> list[tuple[str, str]]:
    """The code and summary of each command that starts so, the screen's own first."""
    if screen.name == "ask":
        return []
    found = [command for command in COMMANDS if command.code.startswith(line.upper())]
    found.sort(key=lambda command: command.code not in screen.commands)
    return [(command.code, command.summary) for command in found]


def heading_begun(line: str, screen: Screen) -> str:
    """The end of the line, if it may be the start of a heading. Numbers never are."""
    first, _, rest = line.partition(" ")
    is_code = first.upper() in BY_WORD
    if first in _TAKING_HEADINGS:
        line = rest
    elif screen.on_text.command not in _TAKING_HEADINGS or (is_code and not _is_topic(first, rest)):
        return ""
    begun = line.rpartition(";")[2].lstrip()
    return begun if sum(map(str.isalpha, begun)) >= _SHORTEST else ""


def _is_topic(code: str, rest: str) -> bool:
    return not code.isupper() and code.upper() not in ("AUT", "TIL", "A-T") and rest[:1].isalpha()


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
    # The alphabetical list has the library's own synonyms and replacements.
    filed = (e for e in desk.thesaurus.alphabetical(start, limit) if e.form.startswith(start))
    for entry in (*vocabulary.references_starting(start, limit), *filed):
        if (term := vocabulary.with_key(entry.target)) and term.records:
            seen_from = "" if entry.label == term.label else entry.label
            found.setdefault(term.label, Completion(term.label, term.records, seen_from))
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
