"""What a set of recordings says about the gap between searchers' words and the catalog's."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import zip_longest

from metacat.blackboard import Blackboard, Desk
from metacat.blackboard.board import NewSearch
from metacat.blackboard.findings import Repair
from metacat.blackboard.frames import QueryModel
from metacat.blackboard.wording import repaired
from metacat.catalog import conditions as c
from metacat.control.sources import SourceSet
from metacat.recording.model import Recording
from metacat.recording.player import Played, Player

_LEAST_SHARE = 0.1
"""Of the records that have some words, for a heading to be what those words mean."""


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

    @property
    def has_picks(self) -> bool:
        return bool(self.picked_headings or self.picked_records)


@dataclass
class Report:
    sessions: int = 0
    searches: int = 0
    found_nothing: Counter[str] = field(default_factory=Counter)
    without_heading: Counter[str] = field(default_factory=Counter)
    leads: Counter[tuple[str, str]] = field(default_factory=Counter)
    """How often a search for some words ended at a heading."""
    today: date = field(default_factory=date.today)
    """The day whose rules apply, whenever the searches were made."""

    def add(self, recording: Recording, sources: SourceSet) -> None:
        """It is played afresh, so a gap that the catalog or the rules have closed is left out."""
        searches = _searches(Player(replace(recording, today=self.today), sources))
        self.sessions += 1
        self.searches += len(searches)
        for search, following in zip_longest(searches, searches[1:]):
            self.found_nothing.update([search.typed] if search.found_nothing else [])
            self.without_heading.update(search.gaps)
            # With two gaps there is no telling which of them the heading fills.
            heading = len(search.gaps) == 1 and _destination(search, following, sources.desk)
            if heading and _may_mean(search.gaps[0], heading, sources.desk):
                self.leads[search.gaps[0], heading] += 1

    def see_references(self) -> list[tuple[str, str, int]]:
        """For each gap, the heading that searchers ended at most often, and how often."""
        best: dict[str, tuple[str, str, int]] = {}
        for (typed, heading), count in self.leads.most_common():
            best.setdefault(typed, (typed, heading, count))
        return list(best.values())


def _searches(player: Player) -> list[_Search]:
    board = player.session.board
    searches: list[_Search] = []
    by_start: dict[int, _Search] = {}
    for played in player.steps():
        start = board.this_search()[0].serial
        if any(isinstance(entry, NewSearch) for entry in played.log):
            searches.append(_begun(board, player.session.desk, played))
            by_start[start] = searches[-1]
        # After an UNDO this may be an earlier search again.
        if search := by_start.get(start):
            search.picked_headings = [term.label for term in board.terms.selected]
            search.picked_records = list(board.citations.liked)
    return searches


def _begun(board: Blackboard, desk: Desk, played: Played) -> _Search:
    same = board.terms.exact_matches
    matched = {match.part for match in same}
    loose = [
        part.text
        for part in board.query.parts
        if not (part in matched or part.person or desk.thesaurus.entries(part.words))
    ]
    return _Search(
        "; ".join(board.query.search_terms).lower() or str(played.step),
        played.screen.name == "results" and not board.citations.total,
        [_as_typed(gap, board.query) for gap in _rejoined(loose, board.query)],
        list(dict.fromkeys(match.term.label for match in same)),
    )


def _as_typed(phrase: str, query: QueryModel) -> str:
    return " ".join(repaired(phrase, [Repair(read_as, typed) for typed, read_as in query.repairs]))


def _rejoined(parts: list[str], query: QueryModel) -> list[str]:
    """Parts that were typed side by side are one phrase to the searcher."""
    texts = [f" {' '.join(repaired(text, query.repairs))} " for text in query.search_terms]
    phrases: list[str] = []
    for part in parts:
        if phrases and any(f" {phrases[-1]} {part} " in text for text in texts):
            phrases[-1] += f" {part}"
        else:
            phrases.append(part)
    return phrases


def _destination(search: _Search, following: _Search | None, desk: Desk) -> str | None:
    """Where the picks point. With none, the next search may be the same need in better words."""
    if search.has_picks:
        # Picks answer the whole query, so they say nothing about one word among its headings.
        candidates = search.picked_headings or _shared_headings(search.picked_records, desk)
        return None if search.reached else next(iter(candidates), None)
    if not (following and following.has_picks) or following.gaps:
        return None
    candidates = following.reached or following.picked_headings
    is_same_need = set(search.reached) <= set(candidates)
    return next((new for new in candidates if is_same_need and new not in search.reached), None)


def _may_mean(typed: str, heading: str, desk: Desk) -> bool:
    """Not if the catalog uses the words, and nearly always for other subjects."""
    families = map(desk.suffixer.families, desk.stop_list.content(typed.split()))
    using = c.all_of(c.has(c.Field.FAMILY, *found) if found else c.NOTHING for found in families)
    under = c.any_of(term.under for term in desk.terms_for(heading)[:1])
    count = desk.catalog.store.count
    return count(c.all_of([using, under])) >= _LEAST_SHARE * count(using)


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
