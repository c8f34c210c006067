"""Two third-party knowledge sources that use every documented member of the protocol."""

from dataclasses import replace

import numpy as np

from metacat.blackboard import Blackboard, Desk, KnowledgeSource, Note, Post, Scorer, Signal, Stage


class OnlineFirst(Scorer):
    name = "online first"

    def score(self, candidates, board, desk):
        records = desk.catalog.records(candidates.numbers)
        is_online = [n in records and bool(records[n].links) for n in candidates.numbers]
        return Signal(
            scores=50 * np.array(is_online),
            explain=lambda row: ["it can be read online"] if is_online[row] else [],
        )


class HarbourMaster(KnowledgeSource):
    name = "harbour master"
    stage = Stage.GATHER

    def wants(self, board: Blackboard):
        return board.query if "ebb and flow" in board.query.search_terms else None

    def run(self, board: Blackboard, desk: Desk):
        (tides,) = desk.terms_for("Tides")
        facts = (
            tides.label,
            *sorted(desk.suffixer.variants("tide")),
            *desk.stop_list.content(["the", "sea"]),
            desk.thesaurus.scope_note(tides),
            desk.rules.text("search.strategy"),
            board.user.detail,
            str(board.task.wanted),
            str(len(board.terms.selected) + len(board.citations.selected)),
        )
        yield Post(
            frame=replace(board.query, advice=(Note(" | ".join(facts), "advice"),)),
            step="harbour advice",
            evidence="the ebb",
            reasons=lambda subject: ["the harbour master likes it"],
        )
