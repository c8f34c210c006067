"""Strikes a heading that takes a word in a sense that does not fit the rest of the query."""

from collections.abc import Iterator
from dataclasses import replace

from knowledge_sources.common.lookups import anywhere, has_hits
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Closeness, Match, Part
from metacat.catalog.conditions import Condition, all_of, any_of

_MOST_PARTS = 4
"""In a longer question, no record is expected to have the other parts anyway."""
_LEAST_SHARE = 0.05


class SenseChecker:
    """The sense fits if, among the records with the word and the rest, some have the heading."""

    name = "sense checker"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        return board.query.parts, _literal_matches(board)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        parts, matches = board.query.parts, _literal_matches(board)
        is_checked = 1 < len(parts) <= _MOST_PARTS and not any(part.follows_or for part in parts)
        misfits = frozenset(
            (match.part, match.term)
            for part in (parts if is_checked else ())
            if len(part.words) == 1 and not part.person
            for match in _misfits(part, parts, matches, desk)
        )
        if misfits != board.terms.misfits:
            evidence = "; ".join(
                sorted(f"{part.text} is not {term.label}" for part, term in misfits)
            )
            yield Post(replace(board.terms, misfits=misfits), "senses", evidence)


def _literal_matches(board: Blackboard) -> list[Match]:
    every = (match for matches in board.terms.matches.values() for match in matches)
    return [match for match in every if match.closeness >= Closeness.NEAR and not match.is_narrower]


def _misfits(part: Part, parts: tuple[Part, ...], matches: list[Match], desk: Desk) -> list[Match]:
    count = desk.catalog.store.count
    others = [other for other in parts if other != part and has_hits(other.words[0], desk)]
    rest = all_of(_any_sense(other, matches, desk) for other in others)
    together = count(all_of([rest, _any_sense(part, matches, desk)])) if others else 0
    own = [match for match in matches if match.part == part]
    return [
        m for m in own if together and count(all_of([rest, m.term.under])) < _LEAST_SHARE * together
    ]


def _any_sense(part: Part, matches: list[Match], desk: Desk) -> Condition:
    headings = (match.term.under for match in matches if match.part == part)
    return any_of([anywhere(desk.stop_list.content(part.words), desk), *headings])
