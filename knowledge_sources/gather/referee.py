"""Lets records in or out by a cataloger's term dependencies and a librarian's term mappings."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from knowledge_sources.common.lookups import anywhere
from knowledge_sources.common.rulings.dependencies import catalogers_rulings
from knowledge_sources.common.rulings.mappings import librarians_rulings
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Closeness, Ruling, Rulings
from metacat.catalog import conditions as c


class Referee:
    name = "referee"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        citations = board.citations
        is_done = citations.listing or citations.rulings.candidates is citations.candidates
        return None if is_done else citations.candidates

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        citations, store = board.citations, desk.catalog.store
        typed = desk.stop_list.content([word for part in board.query.parts for word in part.words])
        rulings = (*catalogers_rulings(typed, desk), *librarians_rulings(typed, desk))
        if not rulings:
            if citations.rulings.items:
                yield Post(replace(citations, rulings=Rulings(citations.candidates)), "no rulings")
            return
        numbers = [*(citations.candidates.numbers if citations.candidates else ())]
        numbers += _best_ruled_in(rulings, board, desk)
        matching = citations.matching
        if not board.terms.selected:
            ruled = c.Numbers(tuple(sorted({n for ruling in rulings for n in ruling.numbers})))
            known = (word for word in typed if word not in board.query.unknown_words)
            answers = {word: _answers(word, rulings, board, desk) for word in known}
            each = list(answers.values())
            # The retriever passes over a word that only the rulings know.
            local = (answers[word] for word in answers if any(r.word == word for r in rulings))
            others = c.all_of([matching, c.Not(ruled), *local])
            matching = c.any_of([others, c.all_of([ruled, citations.allowed, *each])])
            left_out = set(store.select(c.all_of([ruled, c.Not(c.any_of(each))])))
            left_out -= {*citations.liked, *citations.disliked}
            numbers = [number for number in numbers if number not in left_out]
        candidates = desk.catalog.tokens(list(dict.fromkeys(numbers)))
        yield Post(
            replace(
                citations,
                matching=matching,
                total=store.count(matching),
                candidates=candidates,
                rulings=Rulings(candidates, rulings),
            ),
            "rulings",
            "; ".join(dict.fromkeys(ruling.reason for ruling in rulings)),
        )


def _best_ruled_in(rulings: Sequence[Ruling], board: Blackboard, desk: Desk) -> list[int]:
    words = Counter(number for ruling in rulings if ruling.counts for number in ruling.numbers)
    if not words:
        return []
    allowed = desk.catalog.store.select(
        c.all_of([c.Numbers(tuple(words)), board.citations.allowed])
    )
    size = max(desk.rules.count("ranking.candidates"), board.citations.depth)
    return sorted(allowed, key=lambda number: -words[number])[:size]


def _answers(word: str, rulings: Sequence[Ruling], board: Blackboard, desk: Desk) -> c.Condition:
    """The records in which one word of the query counts."""
    matches = (m for m in board.terms.all_matches if m.closeness > Closeness.LOOSE)
    found = c.any_of(
        [anywhere([word], desk), *(m.term.under for m in matches if word in m.part.words)]
    )
    ruled_out, ruled_in = (
        tuple(n for r in rulings if r.word == word and r.counts == counts for n in r.numbers)
        for counts in (False, True)
    )
    found = c.all_of([found, c.Not(c.Numbers(ruled_out))]) if ruled_out else found
    return c.any_of([found, c.Numbers(ruled_in)]) if ruled_in else found
