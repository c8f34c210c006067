"""Lists with no ends, paged both ways: headings from A to Z, and records along the shelf."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby, islice
from typing import Self

from metacat.catalog.vocabulary.lookup import EntryTerm
from metacat.catalog.vocabulary.terms import Term
from metacat.control.screen import NEXT_PAGE, Screen, Section, actions
from metacat.control.views import items
from metacat.control.workspace import View, Workspace

_ENTRIES_AT_A_TIME = 200


class _Endless(View):
    def within_list(self, work: Workspace) -> Self:
        """This page, or the last one if this starts past the end."""
        return self if self.screen(work).items else self.turned(work, -1) or self


@dataclass(frozen=True, kw_only=True)
class Alphabetical(_Endless):
    form: str

    def screen(self, work: Workspace) -> Screen:
        lines = {
            items.heading_item(work, term)._replace(
                seen_from="" if entry.kind == "official" else entry.label
            ): None
            for _, filed in islice(_filed(work, self.form), items.headings_a_page(work))
            for entry, term in filed
        }
        return Screen(
            "alphabetical",
            "Subject headings from A to Z",
            sections=(Section("", tuple(lines)),),
            actions=actions(
                "SEL", "FOR", "BAC", "ABC", "MAP", "END", "HELP", ABC="jump", MAP="map"
            ),
            default=NEXT_PAGE,
            pages=None,
        )

    def turned(self, work: Workspace, step: int) -> Self | None:
        size = items.headings_a_page(work)
        forms = [form for form, _ in islice(_filed(work, self.form, step < 0), size + 1)]
        start = forms[:size][-1:] if step < 0 else forms[size:]
        return replace(self, form=start[0]) if start else None


@dataclass(frozen=True, kw_only=True)
class Shelf(_Endless):
    place: tuple[str, int]

    def screen(self, work: Workspace) -> Screen:
        places = work.desk.catalog.shelf(self.place, work.page_size)
        return Screen(
            "shelf",
            "Along the shelf",
            sections=(items.record_section(work, "", [number for _, number in places]),),
            actions=actions("SEL", "SHOW", "FOR", "BAC", "END", "HELP"),
            default=NEXT_PAGE,
            pages=None,
        )

    def turned(self, work: Workspace, step: int) -> Self | None:
        places = work.desk.catalog.shelf(self.place, work.page_size + 1, backwards=step < 0)
        start = places[: work.page_size][-1:] if step < 0 else places[work.page_size :]
        return replace(self, place=start[0]) if start else None


def _filed(
    work: Workspace, form: str, backwards: bool = False
) -> Iterator[tuple[str, list[tuple[EntryTerm, Term]]]]:
    """Each form in turn that leads to records, with the headings it leads to."""
    desk = work.desk
    while entries := desk.thesaurus.alphabetical(form, _ENTRIES_AT_A_TIME, backwards=backwards):
        for form, alike in groupby(entries, lambda entry: entry.form):
            terms = ((entry, desk.vocabulary.with_key(entry.target)) for entry in alike)
            if filed := [(entry, term) for entry, term in terms if term and term.records]:
                yield form, filed
        if not backwards:
            form += "\0"  # the first text that sorts after it
