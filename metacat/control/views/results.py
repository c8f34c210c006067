"""The two main screens: ranked records, and the headings that an engine offers."""

from collections.abc import Iterator
from dataclasses import dataclass

from metacat.blackboard import Note, Stage
from metacat.blackboard.wording import counted
from metacat.catalog.model import Record
from metacat.catalog.works import work_key
from metacat.control.screen import Answer, RecordItem, Screen, Section
from metacat.control.views import items
from metacat.control.views.reading import highlights, reading_notes
from metacat.control.workspace import View, Workspace

_HEADINGS_BESIDE_RECORDS = 3
_LOOK_AHEAD = 3
"""Pages read past this one to gather a work's other editions."""


@dataclass(frozen=True, kw_only=True)
class Results(View):
    offer_is_unseen: bool = False
    """Whether END should show the latest engine's headings before moving on."""

    def screen(self, work: Workspace) -> Screen:
        works, has_more = self._works(work)
        terms, citations = work.board.terms, work.board.citations
        records = Section("", tuple(items.page_of(works, self.page, work)))
        judged = (*terms.selected, *terms.rejected)
        offered = [term for term in terms.on_offer if term not in judged]
        beside = items.heading_section(work, "Headings", offered[:_HEADINGS_BESIDE_RECORDS])
        has_next = has_more or len(works) > (self.page + 1) * work.page_size
        return Screen(
            "results",
            _title(work, bool(works)),
            _hint(bool(works), has_next),
            notes=(*reading_notes(work), *_guidance(work)),
            sections=tuple(section for section in (records, beside) if section.items),
            commands=(
                *(("SEL", "REJ", "SHOW", "WHY") if works else ()),
                *(("FOR",) if has_next else ()),
                *(("BAC",) if self.page else ()),
                *(("NAR",) if citations.total > work.page_size else ()),
                *(("HEA", "MAP") if offered or terms.selected else ()),
                *("END", "RES", "HELP"),
            ),
            on_enter=Answer("FOR" if has_next else "END"),
            page=self.page + 1,
            pages=None if has_next else self.page + 1,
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

    def screen(self, work: Workspace) -> Screen:
        work.scheduler.settle(Stage.GATHER)
        offer = work.board.terms.offer
        sources = {term: group.sources for group in offer.groups for term in group.terms}
        titled = [
            ("From " + "; ".join(source.label for source in starts) if starts else "", term)
            for term in work.board.terms.on_offer
            for starts in [sources.get(term)]
        ]
        pages = items.page_count(len(titled), work)
        return Screen(
            "headings",
            offer.title or "Headings",
            "Type the numbers of the headings that fit, as in 1 3 5-7. Then press Enter.",
            notes=tuple(reading_notes(work)),
            sections=items.paged_headings(work, titled, self.page),
            commands=(
                *("SEL", "REJ"),
                *(("FOR", "BAC") if pages > 1 else ()),
                *("END", "WHY", "MAP", "TREE", "KEEP", "CON", "TAS", "RES", "HELP"),
            ),
            page=self.page + 1,
            pages=pages,
            highlights=highlights(work),
        )


def _title(work: Workspace, has_records: bool) -> str:
    citations = work.board.citations
    if citations.listing:
        return f"{counted(citations.total)}: {citations.listing.title}"
    if not has_records:
        return "No more records" if citations.total else "No records"
    if citations.liked:
        return "More like the ones you picked"
    if citations.total:
        return f"{counted(citations.total)} found, best first"
    return "No record has all of that; these come closest"


def _hint(has_records: bool, has_next: bool) -> str:
    if not has_records:
        return "Type other words, press Enter to let me try another way, or UNDO."
    then = "Enter shows more" if has_next else "Enter tries another way"
    return f"Type the numbers of any that fit (1 3 5-7) or new words. {then}."


def _guidance(work: Workspace) -> Iterator[Note]:
    citations, task = work.board.citations, work.board.task
    if citations.liked:
        yield Note(f"You have picked {len(citations.selected)} of about {task.target}.")
