"""Lets records in or out by a cataloger's term dependencies and a librarian's term mappings."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from knowledge_sources.common.rulings.dependencies import catalogers_rulings
from knowledge_sources.common.rulings.mappings import librarians_rulings
from knowledge_sources.common.rulings.verdicts import ruled_on, where_words_count
from metacat.blackboard import Blackboard, Desk, Post, Proposer
from metacat.blackboard.source import limiting
from metacat.catalog import conditions as c


class Referee(Proposer):
    name = "referee"

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        typed = desk.stop_list.content([word for part in board.query.parts for word in part.words])
        rulings = (*catalogers_rulings(typed, desk), *librarians_rulings(typed, desk))
        if not (rulings or board.citations.rulings):
            return
        evidence = "; ".join(dict.fromkeys(ruling.reason for ruling in rulings))
        yield Post(replace(board.citations, rulings=rulings), "rulings", evidence)
        admitted: c.Condition = c.EVERYTHING
        if rulings and not board.terms.selected:
            has_no_word = c.Not(c.any_of(where_words_count(board, desk).values()))
            left_out = desk.catalog.store.select(c.all_of([ruled_on(rulings), has_no_word]))
            admitted = c.Not(c.Numbers(tuple(left_out)))
        yield limiting(self.name, admitted, board)
        yield from super().run(board, desk)

    def propose(self, board: Blackboard, desk: Desk) -> list[int]:
        """The allowed records that have the most words ruled in."""
        rulings = [ruling for ruling in board.citations.rulings if ruling.counts]
        words = Counter(number for ruling in rulings for number in ruling.numbers)
        allowed = desk.catalog.store.select(c.all_of([ruled_on(rulings), board.citations.allowed]))
        return sorted(allowed, key=lambda n: -words[n])[: desk.rules.count("ranking.candidates")]
