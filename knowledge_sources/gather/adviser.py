"""Shows a librarian's advice when the search touches its topic."""

from collections.abc import Iterator
from dataclasses import replace

from metacat.blackboard import Blackboard, Desk, Note, Post, Stage
from metacat.blackboard.wording import repaired
from metacat.text.morphology import roots
from metacat.text.normalise import words


class Adviser:
    name = "adviser"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        return _topics(board)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        texts = [f" {roots(text)} " for text in _topics(board)] if desk.rules.advice else []
        fired = [
            advice
            for advice in desk.rules.advice
            if any(f" {roots(words(topic))} " in text for topic in advice.topics for text in texts)
        ]
        if fired or board.query.advice:
            notes = tuple(Note(advice.text, "advice") for advice in fired)
            yield Post(replace(board.query, advice=notes), ", ".join(a.rule for a in fired))


def _topics(board: Blackboard) -> list[list[str]]:
    query, terms = board.query, board.terms
    same = [match.term for match in terms.exact_matches]
    typed = [repaired(text, query.repairs) for text in query.search_terms]
    return typed + [words(term.label) for term in (*same, *terms.selected)]
