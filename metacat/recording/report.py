"""What a set of recordings says about the gap between searchers' words and the catalog's."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

from metacat.blackboard import Blackboard, Desk
from metacat.blackboard.board import NewSearch
from metacat.blackboard.findings import Closeness
from metacat.control.staff import Staff
from metacat.recording.model import Recording
from metacat.recording.player import Player
from metacat.text.normalise import key


@dataclass
class _Search:
    typed: str
    found_nothing: bool
    gaps: list[str]
    """The parts of the query that are no heading and lead to none."""
    reached: list[str]
    """The headings that its other parts stand for."""
    picked_headings: list[str] = field(default_factory=list)
    picked_records: list[int] = field(default_factory=list)


@dataclass
class Report:
    sessions: int = 0
    searches: int = 0
    found_nothing: Counter[str] = field(default_factory=Counter)
    without_heading: Counter[str] = field(default_factory=Counter)
    leads: Counter[tuple[str, str]] = field(default_factory=Counter)
    """How often a search for some words ended at a heading."""

    def add(self, recording: Recording, staff: Staff) -> None:
        """It is played afresh, so a gap that the catalog or the rules have closed is left out."""
        searches = list(_searches(Player(recording, staff)))
        self.sessions += 1
        self.searches += len(searches)
        for search, following in zip_longest(searches, searches[1:]):
            self.found_nothing.update([search.typed] if search.found_nothing else [])
            self.without_heading.update(search.gaps)
            # With two gaps there is no telling which of them the heading fills.
            if len(search.gaps) == 1 and (heading := _destination(search, following, staff.desk)):
                self.leads[search.gaps[0], heading] += 1

    def see_references(self) -> list[tuple[str, str, int]]:
        """For each gap, the heading that searchers ended at most often, and how often."""
        best: dict[str, tuple[str, str, int]] = {}
        for (typed, heading), count in self.leads.most_common():
            best.setdefault(typed, (typed, heading, count))
        return list(best.values())


def _searches(player: Player) -> Iterator[_Search]:
    board, desk = player.session.board, player.session.desk
    search: _Search | None = None
    for played in player.steps():
        if any(isinstance(entry, NewSearch) for entry in played.log):
            if search:
                yield search
            search = _begun(board, desk, str(played.step), played.screen.name)
        elif search and _typed(board, search.typed) == search.typed:
            search.picked_headings = [term.label for term in board.terms.selected]
            search.picked_records = list(board.citations.liked)
    if search:
        yield search


def _typed(board: Blackboard, otherwise: str) -> str:
    return "; ".join(board.query.search_terms).lower() or otherwise


def _begun(board: Blackboard, desk: Desk, step: str, screen: str) -> _Search:
    same = [match for match in board.terms.all_matches if match.closeness is Closeness.SAME]
    matched = {match.part for match in same}
    gaps = [
        part.text
        for part in board.query.parts
        if not (part in matched or part.person or desk.thesaurus.entries(part.words))
    ]
    found_nothing = screen == "results" and not board.citations.total
    reached = list(dict.fromkeys(match.term.label for match in same))
    return _Search(_typed(board, step), found_nothing, gaps, reached)


def _destination(search: _Search, following: _Search | None, desk: Desk) -> str | None:
    """The heading picked, else the one that the picks share, else the one typed next."""
    candidates = search.picked_headings or _shared_headings(search.picked_records, desk)
    if not candidates and search.found_nothing and following and not following.gaps:
        candidates = following.reached
    reached = set(map(key, search.reached))
    return next((label for label in candidates if key(label) not in reached), None)


def _shared_headings(numbers: list[int], desk: Desk) -> list[str]:
    """Main headings on over half of these records, commonest and then narrowest first."""
    counts = Counter(
        term
        for record in desk.catalog.records(numbers).values()
        for main in dict.fromkeys(heading.main for heading in record.headings)
        for term in desk.terms_for(main)[:1]
    )
    shared = [term for term, count in counts.items() if 2 * count > len(numbers)]
    return [term.label for term in sorted(shared, key=lambda t: (-counts[t], t.records))]
