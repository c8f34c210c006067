"""Screens about things already found: one record, the reasons, and the searcher's picks."""

from dataclasses import dataclass

from metacat.blackboard.wording import counted
from metacat.catalog.conditions import Field, all_of, has, joined
from metacat.catalog.indexing.analysis import title_proper
from metacat.catalog.model import Record
from metacat.catalog.terms import Term
from metacat.catalog.works import work_key
from metacat.control.screen import Answer, Choice, Screen, Section
from metacat.control.views import items
from metacat.control.workspace import View, Workspace
from metacat.text.languages import language_name
from metacat.text.normalise import words

_MOST_EDITIONS = 50
_GO_BACK = "Press Enter to go back."


@dataclass(frozen=True, kw_only=True)
class FullRecord(View):
    number: int

    def screen(self, work: Workspace) -> Screen:
        record = items.shown_records(work, [self.number]).get(self.number)
        if record is None:
            return Screen("record", "This record cannot be reached just now", _GO_BACK)
        terms = (work.desk.vocabulary.with_key(heading.key) for heading in record.headings)
        actions = [Choice("Pick this record", Answer("SEL", records=(record.id,)), "SEL")]
        if record.call_numbers:
            shelf = Answer("SHELF", records=(record.id,))
            actions.append(Choice("See its neighbours on the shelf", shelf, "SHELF"))
        sections = (
            Section("", tuple(actions)),
            items.heading_section(work, "Headings", dict.fromkeys(filter(None, terms))),
            items.record_section(work, "Other editions and formats", self._editions(work, record)),
        )
        return Screen(
            "record",
            record.title,
            f"Type a heading's number to follow it. {_GO_BACK}",
            facts=tuple((name, value) for name, value in _facts(record) if value),
            sections=tuple(section for section in sections if section.items),
            commands=("SEL", "MAP", "END", "HELP"),
        )

    def _editions(self, work: Workspace, record: Record) -> list[int]:
        catalog, key = work.desk.catalog, work_key(record)
        title = has(
            Field.WHOLE_TITLE, joined(words(title_proper(record.title[record.nonfiling :])))
        )
        author = [has(Field.AUTHOR, key[1])] if key[1] else []
        by_title = [has(Field.TITLE, word) for word in key[0].split()]
        alike = catalog.store.select(all_of([title, *author, *by_title]), _MOST_EDITIONS)
        others = catalog.records([number for number in alike if number != self.number])
        return [number for number, other in others.items() if work_key(other) == key]


@dataclass(frozen=True, kw_only=True)
class Reasons(View):
    numbers: tuple[int, ...] = ()
    terms: tuple[Term, ...] = ()

    def screen(self, work: Workspace) -> Screen:
        records = items.shown_records(work, self.numbers)
        subjects: list[tuple[str, Term | int]] = [(r.title, n) for n, r in records.items()]
        subjects += [(term.label, term) for term in self.terms]
        facts = [
            (name, "\n".join(work.board.why(subject) or [_no_reason(subject)]))
            for name, subject in subjects
        ]
        return Screen("why", "Why", _GO_BACK, facts=tuple(facts), commands=("END", "HELP"))


@dataclass(frozen=True, kw_only=True)
class Picks(View):
    def screen(self, work: Workspace) -> Screen:
        terms, citations = work.board.terms, work.board.citations
        judged = (*citations.selected, *citations.rejected)
        sections = (
            items.record_section(work, "", items.page_of(judged, self.page, work)),
            items.heading_section(work, "Headings", (*terms.selected, *terms.rejected)),
        )
        pages = items.page_count(len(judged), work)
        return Screen(
            "picks",
            f"Your results: {counted(len(citations.selected))} picked",
            f"UNS 2 takes one back; SAVE list.html keeps them. {_GO_BACK}",
            sections=tuple(section for section in sections if section.items),
            commands=("UNS", "SHOW", "SAVE", *(("FOR", "BAC") if pages > 1 else ()), "END", "QUIT"),
            page=self.page + 1,
            pages=pages,
        )


def _no_reason(subject: Term | int) -> str:
    if isinstance(subject, Term):
        return f"you came to it by browsing; it is on {counted(subject.records)}"
    return "you came to it by browsing, or in an earlier search"


def _facts(record: Record) -> list[tuple[str, str]]:
    imprint = (record.place, record.publisher, str(record.year or ""))
    return [
        ("By", "; ".join(record.authors)),
        ("Also titled", "; ".join(record.other_titles)),
        ("In", record.container),
        ("Edition", record.edition),
        ("Published", ", ".join(filter(None, imprint))),
        ("Type", ", ".join(dict.fromkeys((record.material, *record.forms)))),
        ("Language", record.language and language_name(record.language)),
        ("Call number", "; ".join(number.text for number in record.call_numbers)),
        ("ISBN", "; ".join(record.isbns)),
        ("Summary", record.summary),
        ("Contents", record.contents),
        ("Keywords", "; ".join(record.keywords)),
        ("Online", "\n".join(record.links)),
        ("Record id", record.id),
    ]
