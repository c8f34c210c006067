"""Commands that open a screen or turn its page, and change nothing on the blackboard."""

from metacat.blackboard.findings import Closeness
from metacat.catalog.terms import Term
from metacat.control.screen import Answer
from metacat.control.views.around_heading import MAP_SECTIONS, HeadingMap, HeadingTree
from metacat.control.views.details import FullRecord, Picks, Reasons
from metacat.control.views.lists import Alphabetical, Shelf
from metacat.control.views.menus import Ask
from metacat.control.views.narrowing import Narrowing
from metacat.control.views.results import Headings
from metacat.control.workspace import Workspace
from metacat.errors import QueryError
from metacat.text.call_numbers import classify, shelf_key
from metacat.text.normalise import key

_NEIGHBOURS_BEFORE = 3


def forward(work: Workspace, answer: Answer) -> None:
    _turn(work, 1, "That is the end of this list. END leaves it.")


def backward(work: Workspace, answer: Answer) -> None:
    if len(work.views) > 1 and work.views[-1].turned(work, -1) is None:
        work.views = work.views[:-1]
    else:
        _turn(work, -1, "This is the start of the list. UNDO takes back your last step.")


def show(work: Workspace, answer: Answer) -> None:
    if answer.records:
        for number in reversed(work.numbers(answer.records)):
            work.open(FullRecord(number=number))
    elif answer.headings:
        heading_map(work, answer)
    else:
        raise QueryError("SHOW needs a record's number: SHOW 2.")


def why(work: Workspace, answer: Answer) -> None:
    terms = [work.term(label) for label in (*answer.headings, *filter(None, [answer.text]))]
    if not (answer.records or terms):
        raise QueryError("WHY needs the number of a record or heading: WHY 2.")
    work.open(Reasons(numbers=tuple(work.numbers(answer.records)), terms=tuple(terms)))


def headings(work: Workspace, answer: Answer) -> None:
    if not work.board.terms.on_offer:
        raise QueryError("No headings are on offer yet. Type a topic, or ABC to list them all.")
    work.go(Headings(records_are_unseen=True))


def heading_map(work: Workspace, answer: Answer) -> None:
    section = answer.name if answer.name in MAP_SECTIONS else ""
    work.open(HeadingMap(term=_heading_meant(work, answer), section=section))


def tree(work: Workspace, answer: Answer) -> None:
    view = HeadingTree(term=_heading_meant(work, answer))
    (work.swap if isinstance(work.views[-1], HeadingTree) else work.open)(view)


def alphabetical(work: Workspace, answer: Answer) -> None:
    typed = " ".join(part.text for part in work.board.query.parts)
    work.open(Alphabetical(form=key(answer.text or "".join(answer.headings[:1]) or typed)))


def shelf(work: Workspace, answer: Answer) -> None:
    catalog = work.desk.catalog
    if answer.text:
        return work.open(Shelf(place=(shelf_key(classify(answer.text)), 0)))
    if not answer.records:
        return work.open(Ask(question="From which call number?", answer=answer))
    for number, record in catalog.records(work.numbers(answer.records)).items():
        if record.call_numbers:
            place = (shelf_key(record.call_numbers[0]), number)
            before = catalog.shelf(place, _NEIGHBOURS_BEFORE, backwards=True)
            return work.open(Shelf(place=before[-1] if before else place))
    raise QueryError("That record has no call number.")


def narrow(work: Workspace, answer: Answer) -> None:
    work.scheduler.settle()
    if work.board.citations.total < 2:
        raise QueryError("There is nothing to narrow down. DROP and a word widens the search.")
    work.open(Narrowing())


def picks(work: Workspace, answer: Answer) -> None:
    work.open(Picks())


def finish(work: Workspace, answer: Answer) -> None:
    work.views = ()


def _turn(work: Workspace, step: int, at_the_end: str) -> None:
    if view := work.views[-1].turned(work, step):
        work.swap(view)
    else:
        work.tell(at_the_end)


def _heading_meant(work: Workspace, answer: Answer) -> Term:
    """The one named, else the first of a named record, else the one the search is about."""
    if label := "".join(answer.headings[:1]) or answer.text:
        return work.term(label)
    for record in work.desk.catalog.records(work.numbers(answer.records)).values():
        for heading in record.headings:
            return work.term(heading.main)
    view, terms = work.views[-1], work.board.terms
    if isinstance(view, HeadingMap | HeadingTree):
        return view.term
    same = [match.term for match in terms.all_matches if match.closeness is Closeness.SAME]
    for term in (*terms.selected, *same, *terms.on_offer):
        return term
    raise QueryError(
        f"{answer.command} needs a heading, by number or name: {answer.command} Algebra."
    )
