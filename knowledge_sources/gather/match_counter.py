"""Decides which records answer the whole query, and counts them."""

from collections.abc import Iterator
from dataclasses import replace

from knowledge_sources.common.lookups import anywhere, has_hits
from knowledge_sources.common.rulings.verdicts import ruled_on, where_words_count
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Closeness, Part
from metacat.blackboard.source import what_is_sought
from metacat.catalog import conditions as c

_TYPED_FIELDS = (*c.WORD_FIELDS, c.Field.FORM)


class MatchCounter:
    name = "match counter"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        return what_is_sought(board)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        citations = board.citations
        if citations.listing:
            answer = citations.listing.condition
        elif board.terms.selected:
            answer = c.EVERYTHING
        else:
            answer = _as_ruled(_answer(board, desk), board, desk)
        matching = c.all_of([citations.allowed, answer])
        total = desk.catalog.store.count(matching)
        yield Post(replace(citations, matching=matching, total=total), "count", f"{total} match")


def _answer(board: Blackboard, desk: Desk) -> c.Condition:
    """Every part that anything matches, by its words or by its headings."""

    def answers(part: Part) -> c.Condition:
        matches = (m for m in board.terms.all_matches if m.closeness > Closeness.LOOSE)
        ids = [term_id for match in matches if match.part == part for term_id in match.term.ids]
        typed = desk.stop_list.content(part.words)
        by_words = [] if set(typed) & set(board.query.unknown_words) else [anywhere(typed, desk)]
        if by_words and any(match.part == part for match in board.terms.exact_matches):
            # The heading stands in for the variants, which may be other words: AID for AIDS.
            by_words = [c.all_of(c.any_of(c.has(f, w) for f in _TYPED_FIELDS) for w in typed)]
        if part.typed and all(has_hits(word, desk) for word in part.typed.split()):
            by_words.append(anywhere(part.typed.split(), desk))
        return c.any_of([*by_words, *([c.has(c.Field.UNDER, *ids)] if ids else [])])

    parts = [condition for part in board.query.parts if (condition := answers(part)) != c.NOTHING]
    return c.all_of(parts) if parts else c.NOTHING


def _as_ruled(answer: c.Condition, board: Blackboard, desk: Desk) -> c.Condition:
    """Where a cataloger or librarian has ruled on a word, that replaces the record's own text."""
    if not (rulings := board.citations.rulings):
        return answer
    counts = where_words_count(board, desk)
    ruled_words = (counts[ruling.word] for ruling in rulings if ruling.word in counts)
    others = c.all_of([answer, c.Not(ruled_on(rulings)), *dict.fromkeys(ruled_words)])
    return c.any_of([others, c.all_of([ruled_on(rulings), *counts.values()])])
