"""Screens about things already found: one record, the reasons, and the searcher's picks."""

from dataclasses import dataclass

from metacat.blackboard import Note
from metacat.blackboard.findings import Demand
from metacat.catalog.conditions import Field, Not, Numbers, Phrase, all_of, has, title_token
from metacat.catalog.vocabulary.terms import Term
from metacat.catalog.works import same_work, work_key
from metacat.control.screen import GO_BACK, NEXT_PAGE, Answer, Choice, Screen, Section, actions
from metacat.control.views import items
from metacat.control.views.facts import RELATIONS, facts_of
from metacat.control.views.reading import highlights
from metacat.control.workspace import View, Workspace
from metacat.model import Record
from metacat.text.normalise import key, words
from metacat.text.titles import title_proper
from metacat.text.wording import counted

_MOST_EDITIONS = 50
_MOST_LINKS = 12


@dataclass(frozen=True, kw_only=True)
class FullRecord(View):
    numbers: tuple[int, ...]
    """One a page."""

    def screen(self, work: Workspace) -> Screen:
        (number,), page, pages = items.paged(self.numbers, self.page, 1)
        record = items.shown_records(work, [number]).get(number)
        if record is None:
            return Screen("record", "This record cannot be reached just now")
        terms = (work.desk.vocabulary.with_key(heading.key) for heading in record.headings)
        editions = _editions(work, number, record)
        sections = (
            items.heading_section(work, "Subject headings", dict.fromkeys(filter(None, terms))),
            items.record_section(work, "Other editions and formats", editions),
            _related_titles(work, number, record),
        )
        mark = items.record_item(work, number, record).mark
        return Screen(
            "record",
            record.title,
            notes=(Note(f"You {mark} this."),) if mark else (),
            facts=facts_of(record),
            sections=tuple(section for section in sections if section.items),
            actions=actions(
                *(("UNS",) if mark else ("SEL", "REJ")),
                "WHY",
                *(("SHELF",) if record.call_numbers else ()),
                *("END", "HELP"),
                SEL="pick this record",
                SHELF="its neighbours",
            ),
            default=NEXT_PAGE if page < pages else GO_BACK,
            page=page,
            pages=pages,
            highlights=highlights(work),
            record_id=record.id,
        )


@dataclass(frozen=True, kw_only=True)
class Reasons(View):
    numbers: tuple[int, ...] = ()
    terms: tuple[Term, ...] = ()
    is_fleeting = True

    def demand(self, page_size: int) -> Demand:
        return Demand()

    def screen(self, work: Workspace) -> Screen:
        records = items.shown_records(work, self.numbers)
        subjects: list[tuple[str, Term | int]] = [(r.title, n) for n, r in records.items()]
        subjects += [(term.label, term) for term in self.terms]
        facts = [
            (name, "\n".join(work.board.why(subject) or [_no_reason(subject)]))
            for name, subject in subjects
        ]
        only = next(iter(records.values())).id if records and len(subjects) == 1 else ""
        return Screen(
            "why",
            "Why this is here" if len(subjects) == 1 else "Why these are here",
            facts=tuple(facts),
            actions=actions(
                *(("SEL", "REJ", "SHOW") if only else ()), "END", "HELP", SEL="pick this record"
            ),
            record_id=only,
        )


@dataclass(frozen=True, kw_only=True)
class Picks(View):
    def screen(self, work: Workspace) -> Screen:
        terms, citations = work.board.terms, work.board.citations
        judged = (*citations.selected, *citations.rejected)
        shown, page, pages = items.paged(judged, self.page, work.page_size)
        sections = (
            items.record_section(work, "", shown),
            items.heading_section(work, "Subject headings", (*terms.selected, *terms.rejected)),
        )
        if not any(section.items for section in sections):
            return Screen(
                "picks",
                "You have picked nothing yet",
                actions=actions(
                    "END",
                ),
            )
        rejected = f", {len(citations.rejected)} rejected (x)" if citations.rejected else ""
        return Screen(
            "picks",
            f"Your results: {counted(len(citations.selected))} picked{rejected}",
            sections=tuple(section for section in sections if section.items),
            actions=actions(
                "UNS", "SHOW", "SAVE", *items.paging_commands(page, pages), "END", "QUIT"
            ),
            page=page,
            pages=pages,
        )


def _no_reason(subject: Term | int) -> str:
    if isinstance(subject, Term):
        return f"you came to it by browsing; it is on {counted(subject.records)}"
    return "you came to it by browsing, or in an earlier search"


def _related_titles(work: Workspace, number: int, record: Record) -> Section:
    """Those that lead to other records."""
    related = [(RELATIONS[other.relation], other.title) for other in record.related_titles]
    choices = []
    for relation, title in [("In", record.container), *related][:_MOST_LINKS]:
        if typed := tuple(words(title)):
            others = all_of([Phrase(Field.TITLE, typed), Not(Numbers((number,)))])
            if count := work.desk.catalog.store.count(others):
                choices.append(Choice(f"{relation}: {title}", Answer("TIL", title), records=count))
    return Section("Related titles", tuple(choices))


def _editions(work: Workspace, number: int, record: Record) -> list[int]:
    catalog, (title_key, surname) = work.desk.catalog, work_key(record)
    title = has(Field.WHOLE_TITLE, title_token(key(title_proper(record.title[record.nonfiling :]))))
    author = [has(Field.AUTHOR, surname)] if surname else []
    by_title = [has(Field.TITLE, word) for word in title_key.split()]
    alike = catalog.store.select(all_of([title, *author, *by_title]), _MOST_EDITIONS)
    others = catalog.records([other for other in alike if other != number])
    return [other for other, edition in others.items() if same_work(edition, record)]
