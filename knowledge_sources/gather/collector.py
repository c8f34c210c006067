"""Pools every source's proposals into the candidates that the scorers will judge."""

from collections.abc import Iterator
from dataclasses import replace

from knowledge_sources.common.lookups import meeting
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Candidates
from metacat.blackboard.source import what_is_sought
from metacat.catalog.conditions import EVERYTHING


class Collector:
    name = "collector"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        return what_is_sought(board), board.citations.proposals, board.citations.matching

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        citations = board.citations
        proposed = tuple(dict.fromkeys(n for found in citations.proposals.values() for n in found))
        if citations.allowed != EVERYTHING:
            proposed = tuple(meeting(citations.allowed, proposed, desk))
        # The judged records are not ranked, but the scorers compare the others with them.
        judged = () if citations.listing else (*citations.liked, *citations.disliked)
        tokens = desk.catalog.tokens(list(dict.fromkeys((*proposed, *judged))))
        answering = meeting(citations.matching, tokens.numbers, desk) if citations.total else ()
        candidates = Candidates(tokens, answering)
        evidence = ", ".join(f"{len(found)} from {by}" for by, found in citations.proposals.items())
        yield Post(replace(citations, candidates=candidates, signals={}), "pool", evidence)
