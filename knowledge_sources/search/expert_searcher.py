"""The engine that answers a query in the expert language with its exact and complete set."""

from collections.abc import Iterator
from dataclasses import replace

from knowledge_sources.common.expert.compiler import Compiler
from knowledge_sources.common.expert.scoring import Scoring
from metacat.blackboard import Blackboard, Desk, Note, Post, Stage
from metacat.blackboard.findings import Listing


class ExpertSearcher:
    name = "expert searcher"
    stage = Stage.SEARCH

    def wants(self, board: Blackboard) -> object:
        return board.query.expression or None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        expression, compiler = board.query.expression, Compiler(desk)
        condition, text = compiler.query(expression)
        scoring = Scoring(condition, compiler.wanted.values(), desk)
        notes = (Note(f"Searched for: {text}"), *dict.fromkeys(compiler.cautions))
        listing = Listing(expression, scoring.scores, condition, notes)
        yield Post(replace(board.citations, listing=listing), "evaluate", text, scoring.reasons)
