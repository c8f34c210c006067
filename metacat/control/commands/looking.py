"""Commands that open a screen, and change nothing on the blackboard."""

from collections import Counter

from metacat.blackboard import Stage
from metacat.blackboard.wording import by_rule
from metacat.catalog.vocabulary.terms import Term
from metacat.control.commands.command import always, command, heading_on_screen
from metacat.control.screen import Answer, Screen
from metacat.control.views.around_heading import MAP_SECTIONS, HeadingMap, HeadingTree
from metacat.control.views.details import FullRecord, Picks, Reasons
from metacat.control.views.lists import Alphabetical, Shelf
from metacat.control.views.menus import Ask
from metacat.control.views.results import Headings
from metacat.control.workspace import Workspace
from metacat.errors import QueryError
from metacat.text.call_numbers import classify, shelf_key
from metacat.text.normalise import key
from metacat.text.wording import counted

_NEIGHBOURS_BEFORE = 3


def _has_a_digit(text: str, screen: Screen) -> bool:
    return any(map(str.isdigit, text))


@command(
    "SHOW 2", "details", "See a whole record and its other editions.",
    aliases=("VIEW",), takes_items=True,
)  # fmt: skip
def show(work: Workspace, answer: Answer) -> None:
    if answer.records:
        work.open(FullRecord(numbers=tuple(work.numbers(answer.records))))
    elif answer.headings:
        heading_map.run(work, answer)
    else:
        raise QueryError("SHOW needs a record's number, as in SHOW 2.")


@command(
    "WHY 2", "why", "Say why a record or heading is here.",
    takes_items=True, claims=heading_on_screen,
)  # fmt: skip
def why(work: Workspace, answer: Answer) -> None:
    terms = [work.desk.term(label) for label in (*answer.headings, *filter(None, [answer.text]))]
    if answer.records or terms:
        work.open(Reasons(numbers=tuple(work.numbers(answer.records)), terms=tuple(terms)))
    elif hidden := work.board.citations.hidden:
        for rule, count in Counter(hidden.values()).items():
            work.tell(f"For this topic, {by_rule(rule)} leaves out {counted(count)}.")
    else:
        raise QueryError("WHY needs the number of a record or heading, as in WHY 2.")


@command("HEA", "headings", "List all the headings on offer.", aliases=("HEADINGS",))
def headings(work: Workspace, answer: Answer) -> None:
    work.scheduler.settle(Stage.GATHER)
    if not work.board.terms.offer.terms:
        raise QueryError("No headings are on offer yet. Type a topic, or ABC to list them all.")
    work.go(Headings(records_are_unseen=True))


@command(
    "MAP 11", "around a heading", "Map a heading: its aspects, scope and related headings.",
    takes_items=True, claims=heading_on_screen,
)  # fmt: skip
def heading_map(work: Workspace, answer: Answer) -> None:
    section = answer.name if answer.name in MAP_SECTIONS else ""
    work.open(HeadingMap(term=_heading_meant(work, answer), section=section))


@command(
    "TREE 11", "wider and narrower", "See a heading among its wider and narrower ones.",
    takes_items=True, claims=heading_on_screen,
)  # fmt: skip
def tree(work: Workspace, answer: Answer) -> None:
    view = HeadingTree(term=_heading_meant(work, answer))
    work.close(HeadingTree)
    work.open(view)


@command(
    "ABC word", "A to Z", "Page through the headings alphabetically.",
    takes_items=True, claims=always,
)  # fmt: skip
def alphabetical(work: Workspace, answer: Answer) -> None:
    typed = " ".join(part.text for part in work.board.query.parts)
    start = answer.text or "".join(answer.headings[:1]) or typed or "a"
    work.close(Alphabetical)
    work.open(Alphabetical(form=key(start)).within_list(work))


@command(
    "SHELF 2", "neighbours", "Walk along the shelf from a record or a call number.",
    takes_items=True, claims=_has_a_digit,
)  # fmt: skip
def shelf(work: Workspace, answer: Answer) -> None:
    catalog = work.desk.catalog
    if not catalog.shelf(("", 0), 1):
        raise QueryError("This catalog has no call numbers.")
    if answer.text:
        return work.open(Shelf(place=(shelf_key(classify(answer.text)), 0)).within_list(work))
    if not answer.records:
        return work.open(Ask(question="From which call number?", answer=answer))
    for number, record in catalog.records(work.numbers(answer.records)).items():
        if record.call_numbers:
            place = (shelf_key(record.call_numbers[0]), number)
            before = catalog.shelf(place, _NEIGHBOURS_BEFORE, backwards=True)
            return work.open(Shelf(place=before[-1] if before else place))
    raise QueryError("That record has no call number.")


@command("RES", "your picks", "See or change what you have picked.", aliases=("RESULTS",))
def picks(work: Workspace, answer: Answer) -> None:
    work.open(Picks())


def _heading_meant(work: Workspace, answer: Answer) -> Term:
    """The one named, else the first of a named record, else the one the search is about."""
    if label := "".join(answer.headings[:1]) or answer.text:
        return work.desk.term(label)
    for record in work.desk.catalog.records(work.numbers(answer.records)).values():
        for heading in record.headings:
            return work.desk.term(heading.main)
    view, terms = work.views[-1], work.board.terms
    if isinstance(view, HeadingMap | HeadingTree):
        return view.term
    same = [match.term for match in terms.exact_matches]
    for term in (*terms.selected, *same, *terms.offer.terms):
        return term
    raise QueryError(f"Type {answer.command} and a heading, by its number or its name.")
