"""The engine that finds known items, and goes from picked records to their headings."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from knowledge_sources.common.known_items import look_up
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.board import about_records, about_terms
from metacat.blackboard.findings import Group, Offer
from metacat.catalog.cooccurrence import distinctiveness, term_counts
from metacat.catalog.tokens import Role


class KnownItemInstantiator:
    name = "known item instantiator"
    stage = Stage.SEARCH

    def wants(self, board: Blackboard) -> object:
        query = board.query
        known = (query.authors, query.titles, query.call_numbers)
        return frozenset(board.citations.liked) or (known if any(known) else None)

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        return _headings_of_picks(board, desk) if board.citations.liked else _items(board, desk)


def _items(board: Blackboard, desk: Desk) -> Iterator[Post]:
    listing, reasons = look_up(board.query, desk)
    citations = replace(board.citations, listing=listing)
    yield Post(citations, "look-up", listing.title, about_records(reasons))


def _headings_of_picks(board: Blackboard, desk: Desk) -> Iterator[Post]:
    if not board.query.expression:
        yield Post(replace(board.citations, listing=None), "records to headings")
    picks = desk.catalog.tokens(board.citations.liked)
    ids, counts = term_counts(picks, Role.TERM, Role.MAJOR_TERM, Role.SUBDIVIDED_TERM)
    used = desk.catalog.arrays.term_records[ids]
    # A heading that only the picks have cannot lead to anything new.
    worth = distinctiveness(counts, len(picks), used, desk.catalog) * np.log1p(used - counts)
    reasons = [
        (term, _on_picks(counts[place], len(picks)))
        for place in np.argsort(-worth, kind="stable")[
            : desk.rules.count("search.headings_offered")
        ]
        for term in desk.vocabulary.with_ids([ids[place]])
    ]
    offered = tuple(dict.fromkeys(term for term, _ in reasons))
    offer = Offer("Headings on the records you picked", (Group(offered),))
    yield Post(
        replace(board.terms, offer=offer),
        "records to headings",
        "; ".join(term.label for term in offered),
        about_terms(reasons),
    )


def _on_picks(count: int, picks: int) -> str:
    return "on the record you picked" if picks == 1 else f"on {count} of the {picks} you picked"
