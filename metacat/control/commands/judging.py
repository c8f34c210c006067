"""Commands by which the searcher judges records and headings, and shapes the result."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar, cast, get_args

from metacat.blackboard import Stage
from metacat.blackboard.frames import Combination
from metacat.blackboard.wording import counted
from metacat.catalog.terms import Term
from metacat.control.limits import limit_for
from metacat.control.screen import Answer
from metacat.control.views.around_heading import HeadingMap, HeadingTree
from metacat.control.views.details import FullRecord
from metacat.control.views.lists import Alphabetical
from metacat.control.views.menus import Ask, Combining, Enough, Start
from metacat.control.views.results import Headings, Results
from metacat.control.workspace import Workspace
from metacat.errors import QueryError
from metacat.text.normalise import key

T = TypeVar("T")


def select(work: Workspace, answer: Answer) -> None:
    numbers, terms = _subjects(work, answer)
    if unused := [term.label for term in terms if not term.records]:
        raise QueryError(f"No record has the heading “{unused[0]}”.")
    picked_before = len(work.board.citations.selected)
    _judge(work, numbers, terms, True)
    if terms and isinstance(work.views[-1], FullRecord | HeadingMap | HeadingTree | Alphabetical):
        # Following a heading from a side screen leaves the earlier ones behind.
        work.post(replace(work.board.terms, selected=tuple(terms)), "follow")
        work.post(replace(work.board.citations, listing=None), "follow")
        work.go(Results())
    elif terms and not isinstance(work.views[-1], Headings):
        work.go(Results())
    if len(work.board.citations.selected) > picked_before:
        _after_new_picks(work, picked_before)


def reject(work: Workspace, answer: Answer) -> None:
    numbers, terms = _subjects(work, answer)
    _judge(work, numbers, terms, False)
    work.tell(f"Rejected {counted(len(numbers)) if numbers else counted(len(terms), 'heading')}.")


def unselect(work: Workspace, answer: Answer) -> None:
    _judge(work, *_subjects(work, answer), None)


def combine(work: Workspace, answer: Answer) -> None:
    terms, mode = work.board.terms, answer.text.lower()
    if answer.headings:
        first = tuple(map(work.term, answer.headings))
        order = (*first, *_without(terms.selected, first))
        work.post(replace(terms, selected=order, is_ordered=True, combination="rank"), "order")
    elif mode in get_args(Combination):
        work.post(replace(terms, combination=cast(Combination, mode)), "combine", mode)
    elif mode:
        raise QueryError("CON takes AND, OR or RANK, or your headings' numbers in order.")
    else:
        return work.open(Combining())
    return work.go(Results()) if work.board.terms.selected else _close(work, Combining)


def only(work: Workspace, answer: Answer) -> None:
    limits = [limit_for("heading", label, work) for label in answer.headings]
    limits += [limit_for(answer.name, answer.text, work)] if answer.text else []
    if not limits:
        return work.open(Ask(question="Only which years, material or heading word?", answer=answer))
    query = work.board.query
    work.post(replace(query, filters=(*query.filters, *limits)), "limit", limits[0].label)
    return work.go(Results())


def drop(work: Workspace, answer: Answer) -> None:
    """Strike a part of the query or lift a limit. With no words: the last limit."""
    query, wanted = work.board.query, f" {key(answer.text)} "
    lifted = [limit for limit in query.filters if wanted in f" {key(limit.label)} "]
    if lifted := lifted if answer.text else list(query.filters[-1:]):
        work.post(replace(query, filters=_without(query.filters, lifted)), "lift", lifted[0].label)
        return work.go(Results())
    for typed, read_as in query.repairs:
        wanted = wanted.replace(f" {typed} ", f" {read_as} ")
    struck = [part.text for part in query.parts if wanted in f" {part.text} "]
    if not struck:
        present = [*(part.text for part in query.parts), *(limit.label for limit in query.filters)]
        raise QueryError(f"DROP takes one of: {'; '.join(present) or 'nothing yet'}.")
    work.post(replace(query, struck=(*query.struck, *struck)), "strike", "; ".join(struck))
    work.scheduler.try_engine("keyword searcher")
    return work.go(Results() if work.board.query.parts else Start())


def _subjects(work: Workspace, answer: Answer) -> tuple[list[int], list[Term]]:
    labels = (*answer.headings, *filter(None, [answer.text]))
    if not (answer.records or labels):
        raise QueryError(
            f"{answer.command} needs numbers from the screen: {answer.command} 1 3 5-7."
        )
    return work.numbers(answer.records), [work.term(label) for label in labels]


def _judge(work: Workspace, numbers: list[int], terms: list[Term], verdict: bool | None) -> None:
    """Pick (True), reject (False), or forget having done either (None)."""
    step = {True: "pick", False: "reject", None: "unpick"}[verdict]
    if numbers:
        old = work.board.citations
        citations = replace(
            old,
            selected=_updated(old.selected, numbers, verdict is True),
            rejected=_updated(old.rejected, numbers, verdict is False),
            set_aside=old.set_aside.difference(numbers),
        )
        work.post(citations, step, ", ".join(work.desk.catalog.ids(numbers).values()))
    if terms:
        index_terms = replace(
            work.board.terms,
            selected=_updated(work.board.terms.selected, terms, verdict is True),
            newly_selected=_updated(work.board.terms.newly_selected, terms, verdict is True),
            rejected=_updated(work.board.terms.rejected, terms, verdict is False),
        )
        work.post(index_terms, step, "; ".join(term.label for term in terms))
    # The ranking changes from the top, so that is where to look.
    if isinstance(view := work.views[-1], Results):
        work.swap(replace(view, page=0))


def _after_new_picks(work: Workspace, picked_before: int) -> None:
    work.scheduler.next_engine(new_picks=True)
    if isinstance(work.views[-1], Results | FullRecord | Start):
        work.go(Results(offer_is_unseen=True))
    work.scheduler.settle(Stage.UNDERSTAND)
    if picked_before < work.board.task.target <= len(work.board.citations.selected):
        work.open(Enough())


def _close(work: Workspace, kind: type) -> None:
    if isinstance(work.views[-1], kind):
        work.views = work.views[:-1]


def _updated(present: Sequence[T], these: Sequence[T], belong: bool) -> tuple[T, ...]:
    return tuple(dict.fromkeys((*present, *these))) if belong else _without(present, these)


def _without(present: Sequence[T], these: Sequence[T]) -> tuple[T, ...]:
    return tuple(item for item in present if item not in these)
