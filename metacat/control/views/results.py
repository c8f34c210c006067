"""The two main screens: ranked records, and the headings that an engine offers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, islice

from metacat.blackboard import Note
from metacat.blackboard.findings import TOPIC, Demand
from metacat.blackboard.limits import limits_in_force
from metacat.catalog.vocabulary.terms import Term
from metacat.control.screen import (
    NEXT_PAGE,
    Action,
    Answer,
    RecordItem,
    Screen,
    Section,
    actions,
)
from metacat.control.views import items
from metacat.control.views.around_heading import map_summary
from metacat.control.views.reading import highlights, ingredients, reading_notes, rival
from metacat.control.workspace import View, Workspace
from metacat.text.headings import KEY_SEPARATOR
from metacat.text.wording import counted

_HEADINGS_BESIDE_RECORDS = 3
_LINES_BESIDE_RECORDS = 5
_TRY_ANOTHER_WAY = Action(Answer("END"), "try another way")


@dataclass(frozen=True, kw_only=True)
class Results(View):
    offer_is_unseen: bool = False
    """Whether END should show the latest engine's headings before moving on."""

    def demand(self, page_size: int) -> Demand:
        return Demand(works=(self.page + 1) * page_size)

    def screen(self, work: Workspace) -> Screen:
        citations = work.board.citations
        works = citations.works
        if works is None:
            works = tuple((number,) for number in citations.ranked)
        shown, page, pages = items.paged(works, self.page, work.page_size)
        has_next = page < pages
        beside = _beside(work, with_map=page == 1)
        known = " ".join((*work.board.query.authors, *work.board.query.titles))
        default = NEXT_PAGE if has_next else _TRY_ANOTHER_WAY
        if known and not (works or citations.liked):
            default = Action(Answer("FIND", known), "search for these words as a topic")
        offers = {
            "SEL": works, "REJ": works, "SHOW": works, "WHY": works,
            "FOR": has_next, "BAC": page > 1,
            "NAR": citations.total > work.page_size,
            "DROP": limits_in_force(work.board),
            "KEEP": work.board.query.parts and citations.total <= work.page_size,
            "CON": len(work.board.terms.selected) > 1,
            "HEA": beside.items, "ABC": not works, "END": True, "UNDO": not works,
            "RES": citations.selected, "SAVE": citations.selected, "HELP": True, "QUIT": True,
        }  # fmt: skip
        useful = [code for code, is_useful in offers.items() if is_useful]
        return Screen(
            "results",
            _title(work, len(works)),
            total=citations.total,
            notes=(*reading_notes(work), *_progress(work)),
            ingredients=ingredients(work.board),
            reading=citations.reading.label if citations.reading else "",
            rival=rival(work.board),
            sections=tuple(
                s for s in (Section("", tuple(_work_items(work, shown))), beside) if s.items
            ),
            actions=actions(*useful, END="try another way", FOR="next", BAC="back", QUIT="quit"),
            default=default,
            page=page,
            pages=None if has_next else page,
            highlights=highlights(work),
        )


@dataclass(frozen=True, kw_only=True)
class Headings(View):
    records_are_unseen: bool = False
    """Whether END should show records even if no heading is picked here."""

    def leads_to_records(self, work: Workspace) -> bool:
        return self.records_are_unseen or bool(work.board.terms.newly_selected)

    def demand(self, page_size: int) -> Demand:
        return Demand()

    def screen(self, work: Workspace) -> Screen:
        terms = work.board.terms
        sources = {term: group.sources for group in terms.offer.groups for term in group.terms}
        offered = list(items.offered(work, terms.offer.terms))
        shown, page, pages = items.paged(offered, self.page, items.headings_a_page(work))
        sections = tuple(
            Section(
                "From " + "; ".join(source.label for source in starts) if starts else "",
                tuple(item for _, item in alike),
            )
            for starts, alike in groupby(shown, lambda pair: sources.get(pair[0], ()))
        )
        to_records = "see their records" if terms.newly_selected else "see records"
        return Screen(
            "headings",
            terms.offer.title or "Subject headings",
            notes=tuple(reading_notes(work)),
            ingredients=ingredients(work.board),
            sections=sections,
            actions=actions(
                *("SEL", "REJ", *(("UNS",) if terms.selected else ())),
                *items.paging_commands(page, pages),
                *("END", "WHY", "MAP", "KEEP", "CON", "TAS", "RES", "HELP"),
                END="done",
                MAP="map",
            ),
            default=Action(Answer("END"), to_records)
            if self.leads_to_records(work)
            else _TRY_ANOTHER_WAY,
            page=page,
            pages=pages,
            highlights=highlights(work),
        )


def _beside(work: Workspace, with_map: bool) -> Section:
    """The best headings on offer and, when the search is about one heading, its map."""
    terms = work.board.terms
    subject = _subject(work) if with_map else None
    summary = map_summary(subject, work) if subject else []
    others = [
        term
        for term in terms.offer.terms
        if term not in (*terms.selected, *terms.rejected)
        and term.label not in (limit.label for limit in work.board.query.filters)
        and not (subject and term.key.startswith(subject.key + KEY_SEPARATOR))
    ]
    room = min(_HEADINGS_BESIDE_RECORDS, _LINES_BESIDE_RECORDS - len(summary))
    headings = [item for _, item in islice(items.offered(work, others), room)]
    scope = work.desk.thesaurus.scope_note(subject) if subject else ""
    title = f"Subject headings around {subject.label}" if subject else "Subject headings"
    return Section(title, (*headings, *summary), scope)


def _subject(work: Workspace) -> Term | None:
    """A map's counts are the whole catalog's, so there is none under a limit."""
    board = work.board
    reading = board.citations.reading
    if reading and reading.kind != TOPIC:
        return None
    if board.citations.liked or board.citations.listing or limits_in_force(work.board):
        return None
    if selected := board.terms.selected:
        return selected[0] if len(selected) == 1 else None
    same = [match.term for match in board.terms.exact_matches]
    same = [term for term in same if term not in board.terms.rejected]
    return same[0] if same and len(board.query.parts) == 1 else None


def _title(work: Workspace, works: int) -> str:
    citations = work.board.citations
    if citations.listing:
        found = counted(citations.total) if citations.total else "No records"
        return f"{found}: {citations.listing.title}"
    if not works:
        return "No more records" if citations.total else "No records"
    if liked := len(citations.liked):
        return f"More like the {counted(liked) if liked > 1 else 'record'} you picked"
    if 0 < citations.total < works:
        return f"{counted(citations.total)} found, with some others that come close"
    if citations.total:
        return f"{counted(citations.total)} found" + ", best first" * (citations.total > 1)
    return "The catalog has nothing on all of that; these come closest"


def _work_items(work: Workspace, works: Sequence[Sequence[int]]) -> Iterator[RecordItem]:
    records = items.shown_records(work, [number for editions in works for number in editions])
    for first, *others in works:
        if first in records:
            editions = (records[number] for number in others if number in records)
            yield items.record_item(work, first, records[first], editions)


def _progress(work: Workspace) -> Iterator[Note]:
    picked, target = len(work.board.citations.selected), work.board.task.target
    if work.board.citations.liked and picked < target and work.board.user.detail != "terse":
        yield Note(f"{picked} picked so far; about {target} should be enough.")
