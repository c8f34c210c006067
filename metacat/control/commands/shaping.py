"""Commands that cut a result down, widen it again, or change how its headings combine."""

from dataclasses import replace
from typing import cast, get_args

from metacat.blackboard.frames import Combination
from metacat.blackboard.limits import kind_of, limit_for, year_limit
from metacat.catalog.conditions import all_of
from metacat.control.commands.command import command
from metacat.control.screen import Answer, RecordItem, Screen
from metacat.control.views.menus import Combining, Start
from metacat.control.views.narrowing import Narrowing
from metacat.control.views.results import Results
from metacat.control.workspace import Workspace
from metacat.errors import QueryError
from metacat.text.normalise import key


def _is_a_limit(text: str, screen: Screen) -> bool:
    """In lower case, "only child" is a topic."""
    if screen.name in ("narrowing", "start"):
        return screen.name == "narrowing"
    copies = (
        c for item in screen.items if isinstance(item, RecordItem) for c in item.record.copies
    )
    names = {key(name) for copy in copies for name in (copy.library, copy.location)}
    typed = key(text).removeprefix("at ").removeprefix("in ").removeprefix("the ")
    return kind_of(text) != "word" or (bool(typed) and typed in names)


def _is_in_the_reading(text: str, screen: Screen) -> bool:
    return any(_holds(note.text, text) for note in screen.notes)


def _is_a_way_to_combine(text: str, screen: Screen) -> bool:
    return text.lower() in get_args(Combination)


@command(
    "NAR", "narrow", "Narrow by aspect, year, material, language or place.", aliases=("NARROW",)
)
def narrow(work: Workspace, answer: Answer) -> None:
    work.scheduler.settle()
    if work.board.citations.total < 2:
        raise QueryError("There is nothing to narrow down yet. Search for a wider topic first.")
    work.open(Narrowing())


@command(
    "ONLY 2010-", "only", "Limit to years, a material, a language, a place or a word.",
    takes_items=True, claims=_is_a_limit,
)  # fmt: skip
def only(work: Workspace, answer: Answer) -> None:
    limits = [limit_for("heading", label, work.board, work.desk) for label in answer.headings]
    limits += [limit_for(answer.name, answer.text, work.board, work.desk)] if answer.text else []
    if not limits:
        return narrow.run(work, answer)
    work.scheduler.settle()
    query, citations = work.board.query, work.board.citations
    wanted = "; ".join(limit.label for limit in limits)
    if not (citations.total or citations.ranked):
        raise QueryError("There are no records to limit yet. Search for a topic first.")
    left = all_of([citations.matching, *(limit.condition for limit in limits)])
    if citations.total and not work.desk.catalog.store.count(left):
        raise QueryError(f"That would leave no records: {wanted}. NAR lists limits that work.")
    filters = tuple(dict.fromkeys((*query.filters, *limits)))
    work.post(replace(query, filters=filters), "limit", wanted)
    return work.go(Results())


@command(
    "DROP word", "lift a limit", "Strike a word, a heading or a limit from the search.",
    claims=_is_in_the_reading,
)  # fmt: skip
def drop(work: Workspace, answer: Answer) -> None:
    """With no words: the last limit."""
    if not (_lift(work, answer.text) or _unpick(work, answer.text) or _strike(work, answer.text)):
        query = work.board.query
        present = [*(part.text for part in query.parts), *(limit.label for limit in query.filters)]
        present += [term.label for term in work.board.terms.selected]
        if not present:
            raise QueryError("There is nothing to drop from this search.")
        raise QueryError(f"Type DROP and one of these: {'; '.join(present)}.")
    board = work.board
    is_left = board.query.parts or board.terms.selected or board.citations.listing
    work.go(Results() if is_left or board.citations.liked else Start())


@command(
    "CON", "combine", "Combine your headings by AND, OR or rank, or order them.",
    takes_items=True, claims=_is_a_way_to_combine,
)  # fmt: skip
def combine(work: Workspace, answer: Answer) -> None:
    terms, mode = work.board.terms, answer.text.lower()
    if answer.headings:
        order = tuple(dict.fromkeys((*map(work.desk.term, answer.headings), *terms.selected)))
        ordered = replace(terms, selected=order, is_ordered=True, combination="rank")
        work.post(ordered, "order", "; ".join(term.label for term in order))
    elif mode in get_args(Combination):
        work.post(replace(terms, combination=cast(Combination, mode)), "combine", mode)
    elif mode:
        raise QueryError("CON takes AND, OR or RANK, or your headings' numbers in order.")
    else:
        return work.open(Combining())
    if work.board.terms.selected:
        return work.go(Results())
    work.tell(f"The headings that you pick will combine by {mode.upper()}.")
    return work.close(Combining)


def _lift(work: Workspace, text: str) -> bool:
    query, task = work.board.query, work.board.task
    named = [limit for limit in query.filters if _holds(limit.label, text)]
    if lifted := named if text else list(query.filters[-1:]):
        kept = tuple(limit for limit in query.filters if limit not in lifted)
        work.post(replace(query, filters=kept), "lift", lifted[0].label)
        return True
    years = year_limit(task.year_from, task.year_to)
    others = {slot: value for slot, value in task.stated.items() if not slot.startswith("year_")}
    if years and others != task.stated and (not text or _holds(f"years {years.label}", text)):
        work.post(replace(task, stated=others), "lift", years.label)
        return True
    return False


def _unpick(work: Workspace, text: str) -> bool:
    terms = work.board.terms
    if dropped := [term for term in terms.selected if _holds(term.label, text)]:
        kept = tuple(term for term in terms.selected if term not in dropped)
        labels = "; ".join(term.label for term in dropped)
        work.post(replace(terms, selected=kept, newly_selected=()), "unpick", labels)
    return bool(dropped)


def _strike(work: Workspace, text: str) -> bool:
    query = work.board.query
    wanted = dict(query.repairs).get(key(text), text)
    texts = [part.text for part in query.parts] + [intent.typed for intent in query.intents]
    texts += [key(piece.text) for piece in query.pieces if piece.is_excluded]
    if struck := [found for found in texts if _holds(found, wanted) and found not in query.struck]:
        work.post(replace(query, struck=(*query.struck, *struck)), "strike", "; ".join(struck))
        work.scheduler.engine_for("on_words")
    return bool(struck)


def _holds(label: str, text: str) -> bool:
    return bool(key(text)) and f" {key(text)} " in f" {key(label)} "
