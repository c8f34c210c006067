"""Finds ways to cut a result down. A sample of it suggests them, and the index counts them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from heapq import nlargest
from itertools import groupby, islice

from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Facet
from metacat.blackboard.limits import limit_for
from metacat.catalog.conditions import ONLINE
from metacat.catalog.cooccurrence import characteristic_terms
from metacat.text.languages import language_name
from metacat.text.normalise import key

_SAMPLE = 100
_OF_EACH_KIND = 3
_COUNTED_OF_EACH_KIND = 15
_RECENT_SPANS = (5, 15)
_LONG_AGO = 40
_WHEN_AND_WHAT = "Years, material and language"
_WHERE = "Where"


class FacetCounter:
    name = "facet counter"
    stage = Stage.RANK

    def wants(self, board: Blackboard) -> object:
        return board.citations.matching if board.citations.demand.facets else None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        alike = groupby(_counted(board, desk), lambda facet: (facet.group, facet.kind))
        facets = tuple(facet for (group, _), each in alike for facet in _best(group, each))
        yield Post(replace(board.citations, facets=facets), "count", f"{len(facets)} facets")


def _best(group: str, facets: Iterator[Facet]) -> Iterable[Facet]:
    """The newest records, which suggest the places, often stand apart: the counts decide."""
    if group == _WHERE:
        return nlargest(_OF_EACH_KIND, facets, lambda facet: facet.records)
    return islice(facets, _OF_EACH_KIND)


def _counted(board: Blackboard, desk: Desk) -> Iterator[Facet]:
    """The limits that leave some of the records, but not all."""
    limits = {
        (group, kind, value): limit_for(kind, value, board, desk)
        for group, kind, values in _ideas(board, desk)
        for value in islice(dict.fromkeys(values), _COUNTED_OF_EACH_KIND)
    }
    conditions = [limit.condition for limit in limits.values()]
    counts = desk.catalog.store.counts(board.citations.matching, conditions)
    for (idea, limit), count in zip(limits.items(), counts, strict=True):
        if 0 < count < board.citations.total:
            yield Facet(*idea, limit.label, count)


def _ideas(board: Blackboard, desk: Desk) -> list[tuple[str, str, list[str]]]:
    subjects = board.terms.selected or [match.term for match in board.terms.exact_matches]
    numbers = desk.catalog.store.select(board.citations.matching, _SAMPLE)
    records = desk.catalog.records(numbers).values()
    together = characteristic_terms(desk.catalog, desk.catalog.tokens(numbers), 10)
    narrower = [found for term in subjects for found in desk.thesaurus.linked(term, "narrower")[:5]]
    others = [*narrower, *desk.vocabulary.with_ids(term_id for term_id, _ in together)]
    aspects = [form for term in subjects for form in desk.vocabulary.subdivisions(term, 5)]
    year = board.task.today.year
    years = [*(f"{year - span}-" for span in _RECENT_SPANS), f"-{year - _LONG_AGO}"]
    materials = Counter(record.material for record in records)
    languages = Counter(language_name(code) for record in records for code in record.languages)
    libraries = Counter(name for r in records for name in {copy.library: 0 for copy in r.copies})
    locations = Counter(name for r in records for name in {copy.location: 0 for copy in r.copies})
    return [
        ("Aspects", "heading", [term.label for term in aspects]),
        ("Narrower and other headings", "heading", [t.label for t in others if t not in subjects]),
        (_WHEN_AND_WHAT, "years", years),
        (_WHEN_AND_WHAT, "material", [name for name, _ in materials.most_common()]),
        (_WHEN_AND_WHAT, "language", [name for name, _ in languages.most_common()]),
        (_WHERE, "library", [name for name, _ in libraries.most_common() if key(name)]),
        (_WHERE, "location", [name for name, _ in locations.most_common() if key(name)]),
        (_WHERE, ONLINE, [ONLINE]),
    ]
