"""Commands that turn a page, leave a screen, or move on to another engine."""

import re
from dataclasses import replace

from metacat.blackboard import Note
from metacat.control.commands.command import command
from metacat.control.screen import Answer, Screen
from metacat.control.views.menus import Ask, Interview, KnownItems, Start
from metacat.control.views.results import Headings, Results
from metacat.control.workspace import Workspace

ASK_FOR_TOPIC = Ask(
    question="What is your topic?",
    answer=Answer("NON"),
    prompt="A few words will do. Separate several topics with semicolons.",
)
_EXHAUSTED = "I have tried everything I can with that. Try other words."


def _names_a_file(text: str, screen: Screen) -> bool:
    return re.search(r"\.\w{2,8}[\"']?($| +TITLE )", text, re.IGNORECASE) is not None


@command("FOR", "next page", "Go forward a page.", aliases=("NEXT", "MORE"))
def forward(work: Workspace, answer: Answer) -> None:
    """With a number as its text, straight to that page of a list that has numbered pages."""
    if answer.text.isdecimal():
        work.swap(replace(work.views[-1], page=max(int(answer.text[:9]), 1) - 1))
    else:
        _turn(work, 1, "That is the end of this list.")


@command("BAC", "page back", "Go back a page.", aliases=("BACK",))
def backward(work: Workspace, answer: Answer) -> None:
    if len(work.views) > 1 and work.views[-1].turned(work, -1) is None:
        work.views = work.views[:-1]
    else:
        _turn(work, -1, "This is the start of the list.")


@command("END", "go back", "Leave this screen. From results, try another way.", is_undoable=True)
def end(work: Workspace, answer: Answer) -> None:
    view, terms = work.views[-1], work.board.terms
    if len(work.views) > 1:
        work.views = work.views[:-1]
    elif isinstance(view, Interview):
        work.go(KnownItems())
    elif isinstance(view, Headings) and view.leads_to_records(work):
        work.go(Results())
    elif isinstance(view, Results) and view.offer_is_unseen and terms.offer.terms:
        work.go(Headings())
    elif isinstance(view, Start):
        work.views = ()
    elif isinstance(view, KnownItems):
        work.open(ASK_FOR_TOPIC)
    else:
        move_on(work)


@command("UNDO", "undo", "Take back your last step.")
def undo(work: Workspace, answer: Answer) -> None:
    work.take_back()


@command(
    "SAVE list.html", "save", "Save your picks: .html .txt .md .ris .bib .csv and more.",
    claims=_names_a_file,
)  # fmt: skip
def save(work: Workspace, answer: Answer) -> None:
    """The session writes no files: a front end acts on this answer itself."""


@command("QUIT", "finish", "Finish, and list your picks.", aliases=("EXIT", "Q"))
def finish(work: Workspace, answer: Answer) -> None:
    work.views = ()


def move_on(work: Workspace) -> None:
    """Let the control table try engines until one has headings to offer."""
    while work.scheduler.next_engine():
        if work.board.terms.offer.terms:
            return show_offer(work, Headings())
    work.notes.append(Note(_EXHAUSTED, "warning"))
    return work.go(Start())


def show_offer(work: Workspace, view: Headings) -> None:
    """Show the headings that an engine has just offered."""
    starts = (term.label for group in work.board.terms.offer.groups for term in group.sources)
    work.history = work.history.with_step("browse", "; ".join(starts))
    work.go(view)


def _turn(work: Workspace, step: int, at_the_end: str) -> None:
    if view := work.views[-1].turned(work, step):
        work.swap(view)
    else:
        work.tell(at_the_end)
