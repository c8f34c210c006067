"""The engine that walks the thesaurus from the headings found so far."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from knowledge_sources.common.lookups import entries_for, terms_of
from knowledge_sources.search.branch_and_bound import ConceptGroup, Move, Path, browse
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.board import about_terms
from metacat.blackboard.findings import Closeness, Group, Offer
from metacat.catalog.vocabulary.terms import Term

_MOST_SOURCES = 10
_RELATIONS = {
    "narrower": "is narrower than",
    "broader": "is broader than",
    "related": "is related to",
    "derived": "is used together in this catalog with",
}


class ThesaurusBrowser:
    name = "thesaurus browser"
    stage = Stage.SEARCH

    def wants(self, board: Blackboard) -> object:
        starts = board.terms.selected or board.query.parts or board.citations.liked
        return frozenset(starts) or None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        sources = _sources(board, desk)
        weights = {kind: desk.rules.number(f"browser.{kind}") for kind in _RELATIONS}
        walked = browse(
            {key: _link_count(key, desk) for key in sources},
            partial(_moves, sources, weights, desk),
            desk.rules.count("browser.most_links"),
        )
        groups, reasons = [], []
        said = {match.term: match.reason for match in board.terms.all_matches}
        for group in walked:
            offered = list(
                islice(_in_use(group, desk), desk.rules.count("search.headings_offered"))
            )
            reasons += [
                (term, reason)
                for term, paths in offered
                for reason in (_reason(path, desk) for path in paths)
                if not said.get(term, "").endswith(reason)
            ]
            starts = tuple(sources[key] for key in group.sources)
            groups.append(Group(tuple(term for term, _ in offered), starts))
        offer = Offer("Headings from the thesaurus", tuple(groups))
        yield Post(
            replace(board.terms, offer=offer, browsed=offer.terms, newly_selected=()),
            "branch and bound",
            "from " + "; ".join(term.label for term in sources.values()),
            about_terms(reasons),
        )


def _sources(board: Blackboard, desk: Desk) -> dict[str, Term]:
    """The selected headings, else the best for each part of the query, else those last offered."""
    terms = list(board.terms.selected)
    for part in () if terms else board.query.parts:
        matches = [match for match in board.terms.all_matches if match.part == part]
        same = [match.term for match in matches if match.closeness is Closeness.SAME]
        # A concept that no record uses can still lead to some that are used.
        unused = terms_of(entries_for(part.words, desk), desk)
        terms += (same or unused or [match.term for match in matches])[:1]
    mains = (desk.vocabulary.with_key(term.main_key) for term in terms or board.terms.offer.terms)
    official = {found.key: found for found in map(desk.vocabulary.official, filter(None, mains))}
    return dict(islice(official.items(), _MOST_SOURCES))


def _moves(
    sources: dict[str, Term], weights: dict[str, float], desk: Desk, path: Path
) -> list[Move]:
    """Derived links are weak evidence: they leave only from a source, and lead no further."""
    if path.moves and path.moves[-1].kind == "derived":
        return []
    stated = desk.thesaurus.neighbours(path.end)
    moves = [Move(kind, weights[kind], key, max(links, 1)) for kind, key, links in stated]
    if not path.moves:
        known = {move.node for move in moves}
        moves += [
            Move("derived", weights["derived"], term.key, _link_count(term.key, desk))
            for term in desk.thesaurus.linked(sources[path.source], "derived")
            if term.key not in known
        ]
    return moves


def _link_count(key: str, desk: Desk) -> int:
    return len(desk.thesaurus.neighbours(key)) or 1


def _in_use(group: ConceptGroup, desk: Desk) -> Iterator[tuple[Term, list[Path]]]:
    """Headings with records: those that join sources, then the nearest, then the most used."""

    def nearness(paths: list[Path]) -> tuple[int, int, float]:
        shortest = min(paths, key=lambda path: len(path.moves))
        return len(shortest.moves), -len(paths), sum(move.weight for move in shortest.moves)

    tiers: dict[tuple[int, int, float], list[str]] = {}
    for key, paths in group.paths.items():
        tiers.setdefault(nearness(paths), []).append(key)
    for _, keys in sorted(tiers.items()):
        terms = desk.vocabulary.in_use(keys)
        if group.paths[keys[0]][0].moves[0].kind == "derived":
            terms.sort(key=lambda term: keys.index(term.key))  # the closest companions first
        else:
            terms.sort(key=lambda term: (-term.records, group.paths[term.key][0].cost))
        yield from ((term, group.paths[term.key]) for term in terms)


def _reason(path: Path, desk: Desk) -> str:
    keys = [path.source, *(move.node for move in path.moves)]
    labels = [term.label if (term := desk.vocabulary.with_key(key)) else key for key in keys]
    links = [f"{_RELATIONS[move.kind]} {labels[place]}" for place, move in enumerate(path.moves)]
    return f"{labels[-1]} " + ", which ".join(reversed(links))
