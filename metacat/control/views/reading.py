"""Tells the searcher how the query was read and what limits it."""

from collections.abc import Iterator

from metacat.blackboard import Note
from metacat.blackboard.findings import Closeness, Part
from metacat.blackboard.limits import limits_in_force
from metacat.blackboard.wording import all_quoted
from metacat.control.workspace import Workspace
from metacat.text.headings import part_key

_MOST_HEADINGS = 3
_JOINERS = {"and": " AND ", "or": " OR ", "rank": "; "}


def reading_notes(work: Workspace) -> Iterator[Note]:
    query, terms, citations = work.board.query, work.board.terms, work.board.citations
    if query.repairs and not terms.selected:
        typed, read_as = zip(*query.repairs, strict=True)
        if len(typed) == 1:
            yield Note(f"You typed {all_quoted(typed)}; I read it as {all_quoted(read_as)}.")
        else:
            yield Note(f"I read {all_quoted(typed)} as {all_quoted(read_as)}.")
    if query.unknown_words and not terms.selected:
        yield Note(f"No record has {all_quoted(query.unknown_words)}.", "warning")
    if terms.selected:
        labels = [term.label for term in terms.selected]
        if len(labels) > _MOST_HEADINGS:
            labels = [*labels[-_MOST_HEADINGS:], f"{len(labels) - _MOST_HEADINGS} more"]
        yield Note("Under: " + _JOINERS[terms.combination].join(labels))
    elif query.parts:
        yield Note("Read as: " + " + ".join(_reading(part, work) for part in query.parts))
    if limits := [limit.label for limit in limits_in_force(work.board)]:
        yield Note("Only: " + "; ".join(limits))
    if terms.wider_matches and not terms.selected:
        added = "; ".join(match.term.label for match in terms.wider_matches)
        yield Note(f"There is little on that, so I added: {added}.")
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
