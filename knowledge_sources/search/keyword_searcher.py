"""The engine that turns the searcher's words into headings, by the most credible step that can."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, takewhile

from knowledge_sources.common.offers import with_subdivisions
from knowledge_sources.search.steps import STEPS
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.board import about_terms
from metacat.blackboard.findings import Closeness, Group, Match, Offer, Part
from metacat.blackboard.frames import QueryModel
from metacat.rules import Decision
from metacat.text.headings import unqualified
from metacat.text.normalise import words

_BROWSED_TERMS_SEARCHED = 5
_MOST_PARTS_OF_A_HEADING = 5
_MOST_PARTS_CLIMBING = 12
"""A longer text names headings enough outright."""
_MORE_USED = 5


class KeywordSearcher:
    name = "keyword searcher"
    stage = Stage.SEARCH

    def wants(self, board: Blackboard) -> object:
        wanted = (board.query.parts, board.terms.extra_levels, board.terms.browsed)
        return wanted if board.query.parts or board.terms.browsed else None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        terms = board.terms
        least = Closeness.SAME if len(board.query.parts) > _MOST_PARTS_CLIMBING else Closeness.LOOSE
        levels = [
            list(islice(_climb(part, desk, is_whole, least), terms.extra_levels + 1))
            for part, is_whole in _search_terms(board.query)
        ]
        matches = [match for found in levels for level in found for match in level]
        if terms.browsed:
            title = "Headings that share words with the thesaurus's terms"
            fresh = list(_around(board, desk))
        else:
            title = "Headings for your words"
            fresh = [
                match
                for found in levels
                for level in found[terms.extra_levels :]
                for match in level
            ]
        fresh.sort(key=lambda match: _offer_order(match, board.query.parts))
        offered, reasons = with_subdivisions([match.term for match in fresh], board, desk)
        reasons += [(match.term, match.reason) for match in (*matches, *fresh)]
        yield Post(
            replace(
                terms,
                matches={**terms.matches, self.name: tuple(matches)},
                steered_by=tuple(_strategy(*s, desk).rule for s in _search_terms(board.query)),
                offer=Offer(title, (Group(offered),), not (terms.browsed or terms.extra_levels)),
                newly_selected=(),
            ),
            ", ".join(dict.fromkeys(match.step for match in fresh)) or "no step",
            "; ".join(match.term.label for match in fresh),
            about_terms(reasons),
        )


def _search_terms(query: QueryModel) -> Iterator[tuple[Part, bool]]:
    """Each part, and before them all the parts as one, which a single heading may answer."""
    parts = query.parts
    if len(query.sought) == 1 and 1 < len(parts) <= _MOST_PARTS_OF_A_HEADING:
        person = next((part.person for part in parts if part.person), None)
        yield Part(tuple(word for part in parts for word in part.words), person), True
    yield from ((part, False) for part in parts if part.matching != "prefix")


def _climb(
    part: Part, desk: Desk, is_whole: bool = False, least: Closeness = Closeness.LOOSE
) -> Iterator[list[Match]]:
    """The new headings of each step that has any, most credible step first."""
    seen: set[str] = set()
    names = _strategy(part, is_whole, desk).names

    def new_matches(name: str, fewest_records: int = 1) -> Iterator[Match]:
        for term, relation in STEPS[name].search(part, desk):
            if term.records >= fewest_records and term.key not in seen:
                seen.add(term.key)
                yield Match(term, part, STEPS[name].closeness, name, part.explained(relation))

    for name in names:
        step = STEPS[name]
        if step.closeness < least or (is_whole and not step.needs_every_word):
            continue
        level = list(new_matches(name))
        if level and name == "exact heading" and "see reference" in names:
            # A stray record's own wording must not hide the heading that the catalog really uses.
            usual = _MORE_USED * max(match.term.records for match in level)
            level = [*new_matches("see reference", usual), *level]
        if level:
            yield level


def _strategy(part: Part, is_whole: bool, desk: Desk) -> Decision:
    return desk.rules.steps(desk.rules.text("search.strategy"), _shape(part, is_whole))


def _shape(part: Part, is_whole: bool) -> str:
    if part.person:
        return "person and topic" if is_whole else "person"
    return "one word" if len(part.words) == 1 else "several words"


def _offer_order(match: Match, parts: tuple[Part, ...]) -> tuple[int, bool]:
    """A heading that holds the whole query comes even before one that is exactly a part of it."""
    is_whole = match.part not in parts
    closeness = (
        Closeness.SAME if is_whole and match.closeness is Closeness.NEAR else match.closeness
    )
    return -closeness, not is_whole


def _around(board: Blackboard, desk: Desk) -> Iterator[Match]:
    """The first headings beyond themselves that hold all the words of the browser's terms."""
    browsed = board.terms.browsed
    known = {term.key for term in (*browsed, *(m.term for m in board.terms.all_matches))}
    for term in browsed[:_BROWSED_TERMS_SEARCHED]:
        levels = _climb(Part(tuple(words(unqualified(term.label)))), desk)
        for level in takewhile(lambda found: found[0].closeness >= Closeness.NEAR, levels):
            if new := [match for match in level if match.term.main_key not in known]:
                reason = f"found from the thesaurus's term {term.label}"
                yield from (match._replace(reason=reason) for match in new)
                break
