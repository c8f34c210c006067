"""Shared by the sources that add headings for the query's parts, beside an engine's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from metacat.blackboard import Blackboard, Post
from metacat.blackboard.board import about_terms
from metacat.blackboard.findings import Closeness, Match


def parts_and_their_headings(board: Blackboard) -> object:
    """What such a source wants: the parts, and the headings that hold their words."""
    matches = board.terms.all_matches
    holding = [m for m in matches if m.closeness >= Closeness.NEAR and not m.is_narrower]
    return board.query.parts, holding


def adding(matches: Sequence[Match], source: str, board: Blackboard) -> Iterator[Post]:
    """Puts these matches in place of the source's earlier ones."""
    if matches or board.terms.matches.get(source):
        yield Post(
            replace(board.terms, matches={**board.terms.matches, source: tuple(matches)}),
            ", ".join(dict.fromkeys(match.step for match in matches)),
            "; ".join(match.term.label for match in matches),
            about_terms((match.term, match.reason) for match in matches),
        )
