"""Two ways to look around one heading: its map of subdivisions, and its place in the tree."""

from dataclasses import dataclass
from itertools import groupby

from metacat.blackboard.desk import LinkKind
from metacat.catalog.vocabulary.terms import Term
from metacat.control.screen import (
    Answer,
    Choice,
    HeadingItem,
    Screen,
    Section,
    actions,
)
from metacat.control.views import items
from metacat.control.workspace import View, Workspace
from metacat.text.headings import LABEL_SEPARATOR

_ASPECTS = {"topic": "By topic", "place": "By place", "period": "By period", "form": "By form"}
_LINKS: dict[LinkKind, str] = {
    "narrower": "Narrower",
    "related": "Related",
    "broader": "Wider",
    "derived": "Used together in this catalog",
}
_TITLES = _ASPECTS | {str(kind): title for kind, title in _LINKS.items()}
_SUMMARIES = {
    "aspects": ("Aspects", ["topic", "period", "form"]),
    "places": ("Places", ["place"]),
    "neighbours": ("See also", list(map(str, _LINKS))),
}
MAP_SECTIONS = (*_TITLES, *_SUMMARIES)

_MOST_SUBDIVISIONS = 1_000
_SAMPLE_OF_EACH = 6
_MOST_OTHER_NAMES = 8
_MOST_ANCESTORS = 4
_GRANDCHILDREN = 3


@dataclass(frozen=True, kw_only=True)
class HeadingMap(View):
    term: Term
    section: str = ""
    """One of MAP_SECTIONS to list in full, or nothing for the overview."""

    def screen(self, work: Workspace) -> Screen:
        found = _map_of(self.term, work)
        page = pages = 1
        if self.section:
            names = _SUMMARIES[self.section][1] if self.section in _SUMMARIES else [self.section]
            titled = [(name, term) for name in names for term in found.get(name, ())]
            shown, page, pages = items.paged(titled, self.page, items.headings_a_page(work))
            sections = tuple(
                items.heading_section(work, _TITLES[name], (term for _, term in alike))
                for name, alike in groupby(shown, lambda pair: pair[0])
            )
        else:
            itself = items.heading_section(work, "", _in_use([self.term])).items
            lists = (_list(self.term, name, _TITLES[name], terms) for name, terms in found.items())
            sections = (Section("", (*itself, *lists)),)
        return Screen(
            "map",
            f"Around {self.term.label}",
            facts=() if self.section else _about(self.term, work),
            sections=sections,
            actions=actions(*items.paging_commands(page, pages), "MAP", "TREE", "END", "HELP"),
            page=page,
            pages=pages,
        )


def map_summary(term: Term, work: Workspace) -> list[Choice]:
    """A heading's map in a few lines, to stand beside its records."""
    found = _map_of(term, work)
    return [
        _list(term, name, title, terms)
        for name, (title, names) in _SUMMARIES.items()
        if (terms := list(dict.fromkeys(other for each in names for other in found.get(each, ()))))
    ]


@dataclass(frozen=True, kw_only=True)
class HeadingTree(View):
    term: Term

    def screen(self, work: Workspace) -> Screen:
        thesaurus = work.desk.thesaurus
        term = work.desk.vocabulary.with_key(self.term.main_key) or self.term
        line = [term]
        while len(line) <= _MOST_ANCESTORS and (
            above := [t for t in thesaurus.linked(line[0], "broader") if t not in line]
        ):
            line.insert(0, above[0])
        below = [
            (found, len(line) + depth)
            for child in thesaurus.linked(term, "narrower")
            for grandchildren in [_in_use(thesaurus.linked(child, "narrower"))[:_GRANDCHILDREN]]
            if child.records or grandchildren
            for depth, found in [(0, child), *((1, grandchild) for grandchild in grandchildren)]
        ]
        tree = [*((found, depth) for depth, found in enumerate(line))]
        shown, page, pages = items.paged(below, self.page, work.page_size)
        tree += shown
        beside = _in_use(thesaurus.linked(term, "related"))
        title = _LINKS["related" if beside else "derived"]
        beside = beside or thesaurus.linked(term, "derived")
        sections = (
            Section("", tuple(_branch(work, found, depth) for found, depth in tree)),
            items.heading_section(work, title, beside[: work.page_size // 2]),
        )
        return Screen(
            "tree",
            f"{term.label} among wider and narrower headings",
            sections=tuple(section for section in sections if section.items),
            actions=actions(*items.paging_commands(page, pages), "MAP", "END", "HELP"),
            page=page,
            pages=pages,
        )


def _map_of(term: Term, work: Workspace) -> dict[str, list[Term]]:
    found: dict[str, list[Term]] = {name: [] for name in _TITLES}
    for form in work.desk.vocabulary.subdivisions(term, _MOST_SUBDIVISIONS):
        found[form.kind if form.kind in _ASPECTS else "topic"].append(form)
    for kind in _LINKS:
        listed = {other for terms in found.values() for other in terms}
        linked = _in_use(work.desk.thesaurus.linked(term, kind))
        found[kind] = [other for other in linked if other not in listed]
    return {name: terms for name, terms in found.items() if terms}


def _list(term: Term, name: str, title: str, terms: list[Term]) -> Choice:
    samples = tuple(
        HeadingItem(other.label.removeprefix(term.label + LABEL_SEPARATOR), other.records)
        for other in terms[:_SAMPLE_OF_EACH]
    )
    return Choice(title, Answer("MAP", name=name, headings=(term.label,)), samples=samples)


def _about(term: Term, work: Workspace) -> tuple[tuple[str, str], ...]:
    thesaurus = work.desk.thesaurus
    facts = (
        ("Covers", thesaurus.scope_note(term)),
        ("Also called", "; ".join(thesaurus.used_for(term)[:_MOST_OTHER_NAMES])),
    )
    return tuple(fact for fact in facts if fact[1])


def _branch(work: Workspace, term: Term, depth: int) -> HeadingItem | Choice:
    """A term with no records can be moved to, but not picked."""
    if term.records:
        return items.heading_item(work, term)._replace(depth=depth)
    return Choice(term.label, Answer("TREE", headings=(term.label,)), depth=depth)


def _in_use(terms: list[Term]) -> list[Term]:
    return [term for term in terms if term.records]
