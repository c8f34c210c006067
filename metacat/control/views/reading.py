"""Tells the searcher how the query was read and what limits it."""

from collections.abc import Iterator

from metacat.blackboard import Note
from metacat.blackboard.findings import Closeness, Part
from metacat.blackboard.wording import quoted
from metacat.control.workspace import Workspace
from metacat.text.headings import part_key

_JOINERS = {"and": " AND ", "or": " OR ", "rank": "; "}


def reading_notes(work: Workspace) -> Iterator[Note]:
    query, terms, citations = work.board.query, work.board.terms, work.board.citations
    for typed, read_as in query.repairs:
        yield Note(f"You typed “{typed}”; I read it as “{read_as}”.")
    if query.unknown_words:
        yield Note(f"No record has {quoted(query.unknown_words)}.", "warning")
    if terms.selected:
        yield Note("Under: " + _JOINERS[terms.combination].join(t.label for t in terms.selected))
    elif query.parts:
        yield Note("Read as: " + " + ".join(_reading(part, work) for part in query.parts))
    if limits := [*_years(work), *(limit.label for limit in query.filters)]:
        yield Note("Only: " + "; ".join(limits))
    if terms.broadening and not terms.selected:
        yield Note(terms.broadening)
    if citations.listing:
        yield from citations.listing.cautions
    yield from query.advice


def highlights(work: Workspace) -> frozenset[str]:
    typed = [word for part in work.board.query.parts for word in part.words]
    content = work.desk.stop_list.content(typed)
    return frozenset(variant for word in content for variant in work.desk.suffixer.variants(word))


def _reading(part: Part, work: Workspace) -> str:
    for match in work.board.terms.all_matches:
        if match.part == part and match.closeness is Closeness.SAME:
            label = match.term.label
            return label if part_key(label) == part.text else f"{part.text} → {label}"
    return f"“{part.text}”"


def _years(work: Workspace) -> list[str]:
    first, last = work.board.task.year_from, work.board.task.year_to
    return [f"published {first or ''}-{last or ''}"] if first or last else []
