"""The two main screens: ranked records, and the headings that an engine offers."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, islice

from metacat.blackboard import Note
from metacat.catalog.vocabulary.terms import Term
from metacat.catalog.works import work_key
from metacat.control.limits import limits_in_force
from metacat.control.screen import Answer, RecordItem, Screen, Section
from metacat.control.views import items
from metacat.control.views.around_heading import map_summary
from metacat.control.views.reading import highlights, reading_notes
from metacat.control.workspace import View, Workspace
from metacat.model import Record
from metacat.text.headings import KEY_SEPARATOR
from metacat.text.wording import counted

_HEADINGS_BESIDE_RECORDS = 3
_LINES_BESIDE_RECORDS = 5
_PAGES_WORTH_READING = 5
_AS_TOPIC = "Check the spelling, or press Enter to search for these words as a topic."
_LOOK_AHEAD = 3
"""Pages read past this one to gather a work's other editions."""


@dataclass(frozen=True, kw_only=True)
class Results(View):
    offer_is_unseen: bool = False
    """Whether END should show the latest engine's headings before moving on."""

    def screen(self, work: Workspace) -> Screen:
        works, has_more = self._works(work)
        citations = work.board.citations
        shown, page, pages = items.paged(works, self.page, work.page_size)
        has_next = has_more or page < pages
        beside = _beside(work, with_map=page == 1)
        known = " ".join((*work.board.query.authors, *work.board.query.titles))
        as_topic = Answer("FIND", known) if known and not (works or citations.liked) else None
        offers = {
            "SEL": works, "REJ": works, "SHOW": works, "WHY": works,
            "FOR": has_next, "BAC": page > 1,
            "NAR": citations.total > work.page_size,
            "DROP": limits_in_force(work),
            "KEEP": work.board.query.parts and citations.total <= work.page_size,
            "CON": len(work.board.terms.selected) > 1,
            "HEA": beside.items, "ABC": not works, "END": True, "UNDO": not works,
            "RES": citations.selected, "SAVE": citations.selected, "HELP": True, "QUIT": True,
        }  # fmt: skip
        return Screen(
            "results",
            _title(work, len(works)),
            _AS_TOPIC if as_topic else _hint(work, bool(works), has_next),
            notes=(*reading_notes(work), *_progress(work)),
            sections=tuple(s for s in (Section("", tuple(shown)), beside) if s.items),
            commands=tuple(code for code, is_useful in offers.items() if is_useful),
            captions={"END": "try another way", "FOR": "next", "BAC": "back", "QUIT": ""},
            on_enter=as_topic or Answer("FOR" if has_next else "END"),
            page=page,
            pages=None if has_next else page,
            highlights=highlights(work),
        )

    def _works(self, work: Workspace) -> tuple[list[RecordItem], bool]:
        """Enough works to fill this page, editions together, and whether more records follow."""
        needed = (self.page + 1) * work.page_size
        depth = needed + _LOOK_AHEAD * work.page_size
        picked = work.desk.catalog.records(work.board.citations.liked).values()
        picked_works = set() if work.board.citations.listing else set(map(work_key, picked))
        while True:
            numbers = list(items.ranked(work, depth + 1))
            by_work: dict[object, list[tuple[int, Record]]] = {}
            for number, record in items.shown_records(work, numbers[:depth]).items():
                if (key := work_key(record)) not in picked_works:
                    by_work.setdefault(key, []).append((number, record))
            if len(by_work) >= needed or len(numbers) <= depth:
                break
            depth *= 2
        works = [
            items.record_item(work, *first, (record for _, record in others))
            for first, *others in list(by_work.values())[: needed + 1]
        ]
        return works, len(numbers) > depth


@dataclass(frozen=True, kw_only=True)
class Headings(View):
    records_are_unseen: bool = False
    """Whether END should show records even if no heading is picked here."""

    def leads_to_records(self, work: Workspace) -> bool:
        return self.records_are_unseen or bool(work.board.terms.newly_selected)

    def screen(self, work: Workspace) -> Screen:
        work.scheduler.settle()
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
        if terms.newly_selected:
            hint = "Press Enter to see their records, or type more numbers."
        else:
            otherwise = "shows records" if self.leads_to_records(work) else "tries another way"
            asking = "Type the numbers of any that fit (1 3 5-7)." if shown else "There are none."
            hint = f"{asking} Enter {otherwise}."
        return Screen(
            "headings",
            terms.offer.title or "Subject headings",
            hint,
            notes=tuple(reading_notes(work)),
            sections=sections,
            commands=(
                *("SEL", "REJ", *(("UNS",) if terms.selected else ())),
                *items.paging_commands(page, pages),
                *("END", "WHY", "MAP", "KEEP", "CON", "TAS", "RES", "HELP"),
            ),
            captions={"END": "done", "MAP": "map"},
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
    if board.citations.liked or board.citations.listing or limits_in_force(work):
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
    if citations.total > _PAGES_WORTH_READING * work.page_size:
        return f"{counted(citations.total)} found, best first. Too many? NAR narrows them down."
    if 0 < citations.total < works:
        return f"{counted(citations.total)} found, with some others that come close"
    if citations.total:
        return f"{counted(citations.total)} found" + ", best first" * (citations.total > 1)
    return "No record has all of that; these come closest"


def _hint(work: Workspace, has_records: bool, has_next: bool) -> str:
    if not has_records:
        if len(work.board.terms.selected) > 1 and work.board.terms.combination == "and":
            return "CON OR lists the records under any of these headings."
        if limits_in_force(work):
            return "DROP lifts the limit. Or type other words."
        return "Type other words, or press Enter to let me try another way."
    if work.board.citations.listing and not work.board.query.expression:
        return "Type the number of the one you mean, and I will find more like it."
    then = "Enter shows more" if has_next else "Enter tries another way"
    return f"Type the numbers of any that fit (1 3 5-7), or new words. {then}."


def _progress(work: Workspace) -> Iterator[Note]:
    picked, target = len(work.board.citations.selected), work.board.task.target
    if work.board.citations.liked and picked < target and work.board.user.detail != "terse":
        yield Note(f"{picked} picked so far; about {target} should be enough.")
