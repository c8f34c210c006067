"""Commands by which the searcher judges records and headings."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from metacat.blackboard import Stage
from metacat.blackboard.wording import all_quoted
from metacat.catalog.vocabulary.terms import Term
from metacat.control.commands.command import command, heading_on_screen
from metacat.control.screen import Answer
from metacat.control.views.details import FullRecord, Picks, Reasons
from metacat.control.views.lists import Shelf
from metacat.control.views.menus import Combining, Enough
from metacat.control.views.results import Headings, Results
from metacat.control.workspace import Workspace
from metacat.errors import QueryError
from metacat.text.headings import KEY_SEPARATOR
from metacat.text.wording import counted

T = TypeVar("T")


@command(
    "SEL 1 3 5-7", "pick", "Pick records or headings. The numbers alone do too.",
    aliases=("PICK",), takes_items=True, claims=heading_on_screen,
)  # fmt: skip
def select(work: Workspace, answer: Answer) -> None:
    numbers, terms = _subjects(work, answer)
    if unused := [term.label for term in terms if not term.records]:
        raise QueryError(f"No record has the heading “{unused[0]}”.")
    picked_before, view = len(work.board.citations.selected), work.views[-1]
    if terms and not isinstance(view, Headings | Picks | Combining):
        _follow(work, terms, is_beside_results=isinstance(view, Results))
    _judge(work, numbers, terms, True)
    if len(work.board.citations.selected) > picked_before:
        _after_new_picks(work, picked_before)


@command(
    "REJ 2 4", "reject", "Reject records or headings, to see fewer like them.",
    aliases=("REJECT",), takes_items=True, claims=heading_on_screen,
)  # fmt: skip
def reject(work: Workspace, answer: Answer) -> None:
    numbers, terms = _subjects(work, answer)
    if numbers:
        work.close(FullRecord, Reasons)
    _judge(work, numbers, terms, False)
    work.tell(f"Rejected {_counted(numbers, terms)}.")


@command(
    "UNS 2", "unpick", "Take back a pick or a rejection.",
    aliases=("UNPICK",), takes_items=True, claims=heading_on_screen,
)  # fmt: skip
def unselect(work: Workspace, answer: Answer) -> None:
    numbers, terms = _subjects(work, answer)
    citations, index_terms = work.board.citations, work.board.terms
    judged = {*citations.selected, *citations.rejected, *index_terms.selected}
    if judged.union(index_terms.rejected).isdisjoint((*numbers, *terms)):
        raise QueryError("You have not picked or rejected that. RES lists what you have.")
    _judge(work, numbers, terms, None)


def _subjects(work: Workspace, answer: Answer) -> tuple[list[int], list[Term]]:
    labels = (*answer.headings, *filter(None, [answer.text]))
    if not (answer.records or labels):
        code = answer.command
        raise QueryError(f"{code} needs numbers from the screen, as in {code} 1 3 5-7.")
    return work.numbers(answer.records), [work.desk.term(label) for label in labels]


def _follow(work: Workspace, terms: list[Term], is_beside_results: bool) -> None:
    """Make way for these headings, so that picking them visibly changes the records."""
    board = work.board
    if is_beside_results:
        kept = tuple(
            old
            for old in board.terms.selected
            if not any(term.key.startswith(old.key + KEY_SEPARATOR) for term in terms)
        )
        work.post(replace(board.terms, selected=kept), "follow")
    else:
        work.post(replace(board.terms, selected=(), rejected=(), is_exact=False), "follow")
        work.post(replace(board.query, filters=()), "follow")
        work.post(replace(board.citations, listing=None), "follow")
    work.go(Results())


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
        titles = (record.title for record in work.desk.catalog.records(numbers).values())
        work.post(citations, step, all_quoted(dict.fromkeys(titles)))
    if terms:
        index_terms = replace(
            work.board.terms,
            selected=_updated(work.board.terms.selected, terms, verdict is True),
            newly_selected=_updated(work.board.terms.newly_selected, terms, verdict is True),
            rejected=_updated(work.board.terms.rejected, terms, verdict is False),
        )
        work.post(index_terms, step, "; ".join(term.label for term in terms))
    # The ranking changes from the top, so that is where to look.
    if isinstance(first := work.views[0], Results):
        work.views = (replace(first, page=0), *work.views[1:])


def _after_new_picks(work: Workspace, picked_before: int) -> None:
    work.scheduler.next_engine(new_picks=True)
    staying = work.views[-1:] if isinstance(work.views[-1], Shelf | Picks) else ()
    work.views = (Results(offer_is_unseen=True), *staying)
    work.scheduler.settle(Stage.UNDERSTAND)
    if picked_before < work.board.task.target <= len(work.board.citations.selected):
        work.open(Enough())


def _counted(numbers: list[int], terms: list[Term]) -> str:
    counts = ((len(numbers), "record"), (len(terms), "heading"))
    return " and ".join(counted(count, noun) for count, noun in counts if count)


def _updated(present: Sequence[T], these: Sequence[T], belong: bool) -> tuple[T, ...]:
    if belong:
        return tuple(dict.fromkeys((*present, *these)))
    return tuple(item for item in present if item not in these)
