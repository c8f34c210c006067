"""Tells the searcher how the query was read and what limits it: as data, and as sentences."""

from collections.abc import Iterator

from metacat.blackboard import Blackboard, Note
from metacat.blackboard.findings import TOPIC, Closeness, Part
from metacat.blackboard.limits import limits_in_force
from metacat.blackboard.wording import all_quoted
from metacat.control.screen import Action, Answer, Ingredient
from metacat.control.workspace import Workspace
from metacat.text.headings import part_key
from metacat.text.normalise import key

_MOST_HEADINGS = 3
_MOST_PARTS = 12
_JOINERS = {"and": " AND ", "or": " OR ", "rank": "; "}


def ingredients(board: Blackboard) -> tuple[Ingredient, ...]:
    query = board.query
    found = [Ingredient("heading", term.label) for term in board.terms.selected]
    if _is_topic(board) and len(query.parts) <= _MOST_PARTS:
        found += (Ingredient("words", part.text, _heading_for(part, board)) for part in query.parts)
        found += (Ingredient("form", intent.typed, intent.label) for intent in query.intents)
    excluded = (key(piece.text) for piece in query.pieces if piece.is_excluded)
    found += (Ingredient("excluded", text) for text in excluded if text not in query.struck)
    return (*found, *(Ingredient("limit", limit.label) for limit in limits_in_force(board)))


def rival(board: Blackboard) -> Action | None:
    other = board.citations.rival
    return Action(Answer("INSTEAD", name=other.kind), other.label) if other else None


def reading_notes(work: Workspace) -> Iterator[Note]:
    board = work.board
    if work.desk.meaning.problem:
        yield Note(work.desk.meaning.problem, "warning")
    if _is_topic(board):
        yield from _about_the_words(board)
    yield from (Note(text, "reading") for text in _restated(board))
    if _is_topic(board) and board.terms.wider_matches:
        added = "; ".join(match.term.label for match in board.terms.wider_matches)
        yield Note(f"There is little on that, so I added: {added}.")
    if board.citations.listing:
        yield from board.citations.listing.cautions
    yield from board.query.advice


def highlights(work: Workspace) -> frozenset[str]:
    typed = [word for part in work.board.query.parts[:_MOST_PARTS] for word in part.words]
    content = work.desk.stop_list.content(typed)
    return frozenset(variant for word in content for variant in work.desk.suffixer.variants(word))


def _is_topic(board: Blackboard) -> bool:
    reading = board.citations.reading
    return not board.terms.selected and (reading is None or reading.kind == TOPIC)


def _about_the_words(board: Blackboard) -> Iterator[Note]:
    query = board.query
    if len(query.parts) > _MOST_PARTS:
        return  # a pasted text is full of words that the catalog lacks
    if query.repairs:
        typed, read_as = zip(*query.repairs, strict=True)
        if len(typed) == 1:
            yield Note(f"You typed {all_quoted(typed)}; I read it as {all_quoted(read_as)}.")
        else:
            yield Note(f"I read {all_quoted(typed)} as {all_quoted(read_as)}.")
    if query.unknown_words:
        yield Note(f"No record has {all_quoted(query.unknown_words)}.", "warning")
    if meant := [match.term.label for match in board.terms.answering_matches]:
        yield Note(f"Also counted, for their meaning: {'; '.join(meant[:_MOST_HEADINGS])}.")


def _restated(board: Blackboard) -> Iterator[str]:
    query, terms, found = board.query, board.terms, ingredients(board)
    if labels := [term.label for term in terms.selected]:
        if len(labels) > _MOST_HEADINGS:
            labels = [*labels[-_MOST_HEADINGS:], f"{len(labels) - _MOST_HEADINGS} more"]
        yield "Under: " + _JOINERS[terms.combination].join(labels)
    elif board.citations.reading and not _is_topic(board):
        yield f"Read as: {board.citations.reading.label}"
    elif 0 < len(query.parts) <= _MOST_PARTS:
        read = [f"{'OR' if p.follows_or else '+'} {_shown(p, board)}" for p in query.parts]
        read += (f"+ {intent.typed} → {intent.label}" for intent in query.intents)
        yield "Read as: " + " ".join(read).partition(" ")[2]
    if excluded := [each.text for each in found if each.kind == "excluded"]:
        yield f"Without: {all_quoted(excluded)}"
    if limits := [each.text for each in found if each.kind == "limit"]:
        yield "Only: " + "; ".join(limits)


def _heading_for(part: Part, board: Blackboard) -> str:
    same = (m for m in board.terms.all_matches if m.part == part and m.closeness is Closeness.SAME)
    return next((match.term.label for match in same), "")


def _shown(part: Part, board: Blackboard) -> str:
    if label := _heading_for(part, board):
        return label if part_key(label) == part.text else f"{part.text} → {label}"
    return f"{part.text}*" if part.matching == "prefix" else f"“{part.text}”"
