"""Shared by the sources that add to the keyword searcher's matches."""

from collections.abc import Sequence
from dataclasses import replace

from metacat.blackboard import Blackboard, Post
from metacat.blackboard.board import about_terms
from metacat.blackboard.findings import Match


def matching_input(board: Blackboard) -> object:
    found = board.terms.matches.get("keyword searcher")
    return None if found is None else (board.query.parts, found)


def adding(matches: Sequence[Match], source: str, board: Blackboard) -> Post:
    return Post(
        replace(board.terms, matches={**board.terms.matches, source: tuple(matches)}),
        ", ".join(dict.fromkeys(match.step for match in matches)),
        "; ".join(match.term.label for match in matches),
        about_terms((match.term, match.reason) for match in matches),
    )
