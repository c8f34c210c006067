"""Two ways to look around one heading: its map of subdivisions, and its place in the tree."""

from dataclasses import dataclass

from metacat.blackboard.desk import LinkKind
from metacat.blackboard.wording import counted
from metacat.catalog.terms import Term
from metacat.control.screen import Answer, Choice, HeadingItem, Screen, Section
from metacat.control.views import items
from metacat.control.workspace import View, Workspace

_ASPECTS = {"topic": "By topic", "place": "By place", "period": "By period", "form": "By form"}
_LINKS: dict[LinkKind, str] = {
    "narrower": "Narrower",
    "related": "Related",
    "broader": "Broader",
    "derived": "Used together in this catalog",
}
MAP_SECTIONS = _ASPECTS | {str(kind): title for kind, title in _LINKS.items()}

_MOST_SUBDIVISIONS = 1_000
_SAMPLE_OF_EACH = 3
_MOST_ANCESTORS = 4
_GRANDCHILDREN = 3


@dataclass(frozen=True, kw_only=True)
class HeadingMap(View):
    term: Term
    section: str = ""
    """One of MAP_SECTIONS to list in full, or nothing for the overview."""

    def screen(self, work: Workspace) -> Screen:
        found = _map_of(self.term, work)
        if self.section:
            titled = [(MAP_SECTIONS[self.section], term) for term in found.get(self.section, ())]
            sections = items.paged_headings(work, titled, self.page)
            pages = items.page_count(len(titled), work)
        else:
            choices = tuple(
                Choice(
                    f"{MAP_SECTIONS[name]} ({len(terms)})",
                    Answer("MAP", name=name, headings=(self.term.label,)),
                    detail=_sample(terms, is_subdivided=name in _ASPECTS),
                )
                for name, terms in found.items()
            )
            itself = [self.term] if self.term.records else []
            sections, pages = (items.heading_section(work, "", itself), Section("", choices)), 1
        return Screen(
            "map",
            f"{self.term.label}: {counted(self.term.records)}",
            "Type a number to pick a heading or open a list. Press Enter to go back.",
            facts=_about(self.term, work),
            sections=sections,
            commands=("SEL", *(("FOR", "BAC") if pages > 1 else ()), "MAP", "TREE", "KEEP", "END"),
            page=self.page + 1,
            pages=pages,
        )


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
        tree += items.page_of(below, self.page, work)
        beside = _in_use(thesaurus.linked(term, "related"))
        title = _LINKS["related" if beside else "derived"]
        beside = beside or thesaurus.linked(term, "derived")
        sections = (
            Section("", tuple(_branch(work, found, depth) for found, depth in tree)),
            items.heading_section(work, title, beside[: work.page_size // 2]),
        )
        pages = items.page_count(len(below), work)
        return Screen(
            "tree",
            f"{term.label} in the thesaurus",
            "Type numbers to pick headings, or TREE 3 to move. Press Enter to go back.",
            facts=_about(term, work),
            sections=tuple(section for section in sections if section.items),
            commands=("SEL", "TREE", "MAP", *(("FOR", "BAC") if pages > 1 else ()), "END", "HELP"),
            page=self.page + 1,
            pages=pages,
        )


def _map_of(term: Term, work: Workspace) -> dict[str, list[Term]]:
    found: dict[str, list[Term]] = {name: [] for name in MAP_SECTIONS}
    for form in work.desk.vocabulary.subdivisions(term, _MOST_SUBDIVISIONS):
        found[form.kind if form.kind in _ASPECTS else "topic"].append(form)
    for kind in _LINKS:
        found[kind] = _in_use(work.desk.thesaurus.linked(term, kind))
    return {name: terms for name, terms in found.items() if terms}


def _sample(terms: list[Term], is_subdivided: bool) -> str:
    return "; ".join(
        f"{term.label.rpartition(' -- ')[2] if is_subdivided else term.label} {term.records:,}"
        for term in terms[:_SAMPLE_OF_EACH]
    )


def _about(term: Term, work: Workspace) -> tuple[tuple[str, str], ...]:
    thesaurus = work.desk.thesaurus
    facts = (
        ("Scope", thesaurus.scope_note(term)),
        ("Used for", "; ".join(thesaurus.used_for(term))),
    )
    return tuple(fact for fact in facts if fact[1])


def _branch(work: Workspace, term: Term, depth: int) -> HeadingItem | Choice:
    """A term with no records can be moved to, but not picked."""
    if term.records:
        return items.heading_item(work, term)._replace(depth=depth)
    return Choice(term.label, Answer("TREE", headings=(term.label,)), depth=depth)


def _in_use(terms: list[Term]) -> list[Term]:
    return [term for term in terms if term.records]
