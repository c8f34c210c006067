"""Adds the narrower terms of matched headings, and wider ones when records are few."""

from collections.abc import Iterator
from itertools import islice

from knowledge_sources.common.further_matches import adding, parts_and_their_headings
from knowledge_sources.common.lookups import anywhere, entries_for, terms_of
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.desk import LinkKind
from metacat.blackboard.findings import Closeness, Match, Part
from metacat.catalog.vocabulary.terms import Term

_MOST_TERMS_VISITED = 200
_MOST_NARROWER = 30
_TRUSTED_DEPTH = 2
"""Further down, a term that outweighs all the nearer ones has drifted: three narrower links
lead LCSH from Algebra to Artificial intelligence."""
_MOST_WIDER = 3
_WIDER: tuple[LinkKind, ...] = ("related", "broader")


class TermExpander:
    name = "term expander"
    stage = Stage.GATHER

    def wants(self, board: Blackboard) -> object:
        return parts_and_their_headings(board)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        matches: list[Match] = []
        wider: list[Match] = []
        for part in board.query.parts:
            terms = _concepts(part, board, desk)
            narrower = [
                m for term in terms for m in islice(_below(term, part, desk), _MOST_NARROWER)
            ]
            matches += narrower
            filed = sum(term.records for term in (*terms, *(match.term for match in narrower)))
            if terms and filed < board.task.wanted and _is_scarce(part, board, desk):
                wider += islice(_around(terms[0], part, desk), _MOST_WIDER)
        yield from adding([*matches, *wider], self.name, board)


def _concepts(part: Part, board: Blackboard, desk: Desk) -> list[Term]:
    """The part's own headings. One that no record uses may still have narrower ones in use."""
    matches = (match for match in board.terms.all_matches if match.part == part)
    same = [match.term for match in matches if match.closeness is Closeness.SAME]
    return same or terms_of(entries_for(part.words, desk), desk)[:1]


def _is_scarce(part: Part, board: Blackboard, desk: Desk) -> bool:
    """In a longer query, the other parts widen the result already."""
    with_words = desk.catalog.store.count(anywhere(desk.stop_list.content(part.words), desk))
    return len(board.query.parts) == 1 and with_words < board.task.wanted


def _below(term: Term, part: Part, desk: Desk) -> Iterator[Match]:
    paths: dict[str, list[str]] = {term.key: []}
    level, nearer_records = [term.key], term.records
    for depth in range(desk.rules.count("ranking.narrower_depth")):
        below = {
            key: parent
            for parent in level
            for kind, key, _ in desk.thesaurus.neighbours(parent)
            if kind == "narrower" and key not in paths
        }
        level = list(below)[: max(_MOST_TERMS_VISITED - len(paths), 0)]
        paths |= {key: [below[key], *paths[below[key]]] for key in level}
        in_use = desk.vocabulary.in_use(level)
        if depth >= _TRUSTED_DEPTH:
            in_use = [found for found in in_use if found.records <= nearer_records]
        nearer_records += sum(found.records for found in in_use)
        for found in in_use:
            between = filter(None, map(desk.vocabulary.with_key, paths[found.key][:-1]))
            above = ", which is narrower than ".join(t.label for t in (*between, term))
            reason = part.explained(f"{found.label} is narrower than {above}")
            yield Match(found, part, Closeness.NEAR, "narrower", reason, is_narrower=True)


def _around(term: Term, part: Part, desk: Desk) -> Iterator[Match]:
    for kind in _WIDER:
        for found in desk.thesaurus.linked(term, kind):
            if found.records:
                reason = f"there is little on {term.label}; {found.label} is a {kind} term"
                yield Match(found, part, Closeness.WIDER, "broaden", reason)
