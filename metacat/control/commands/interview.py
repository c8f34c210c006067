"""Commands that fill in and change the user and task models."""

from dataclasses import replace

from metacat.blackboard import Stage
from metacat.blackboard.limits import parse_years
from metacat.control.commands import searching
from metacat.control.commands.command import command
from metacat.control.screen import Answer, Screen
from metacat.control.views.menus import Interview, KnownItems, Task
from metacat.control.workspace import Workspace
from metacat.errors import QueryError, RulesError
from metacat.rules import TASK_SLOTS, USER_SLOTS, Value
from metacat.text.normalise import key, words

_NO_PREFERENCE = ("any", "all", "none", "no", "skip", "-")


def _names_a_slot(text: str, screen: Screen) -> bool:
    return " " in text and text.split()[0].lower() in (*USER_SLOTS, *TASK_SLOTS, "years")


@command("GUIDE", "guide me", "Start with a few questions about your task.", is_undoable=True)
def guide(work: Workspace, answer: Answer) -> None:
    known = work.board.user.stated
    slots = tuple(q.slot for q in work.desk.rules.questions if q.slot not in known)
    work.go(Interview(slots=slots) if slots else KnownItems())


@command("TAS", "your task", "See or change what you said about your task.", aliases=("TASK",))
def task(work: Workspace, answer: Answer) -> None:
    if answer.name and answer.name not in (q.slot for q in work.desk.rules.questions):
        raise QueryError(f"No question asks about “{answer.name}”.")
    work.open(Interview(slots=(answer.name,)) if answer.name else Task())


@command(
    "SET wanted 20", "set", "Change one of those answers directly.",
    claims=_names_a_slot, is_undoable=True,
)  # fmt: skip
def set_slot(work: Workspace, answer: Answer) -> None:
    """With no text, the question on the screen is skipped."""
    slot, text = answer.name, answer.text
    if not slot:
        slot, _, text = text.partition(" ")
    if not slot:
        return task.run(work, Answer("TAS"))
    view, slot = work.views[-1], slot.lower()
    try:
        values = _read(work, slot, text) if text else {}
    except QueryError:
        if not (answer.name and work.views == (view,) and _is_a_topic(text)):
            raise
        work.tell("I took that as your topic. UNDO goes back to the question.")
        return searching.find.run(work, Answer("FIND", text))
    if values:
        _state(work, slot, values, text)
    if isinstance(view, Interview):
        left = tuple(other for other in view.slots if other != slot)
        rest = (*work.views[:-1], *([Interview(slots=left)] if left else []))
        work.views = rest or (KnownItems(),)
    return None


def _read(work: Workspace, slot: str, text: str) -> dict[str, Value]:
    """The slots that these words fill. None withdraws an earlier answer."""
    is_indifferent = text.lower() in _NO_PREFERENCE
    if slot == "years":
        years = (None, None) if is_indifferent else parse_years(text, work.board.task.today.year)
        return dict(zip(("year_from", "year_to"), years, strict=True))
    if slot not in work.desk.rules.searcher_slots:
        asked = ", ".join(question.slot for question in work.desk.rules.questions)
        raise QueryError(f"SET takes one of {asked}. To search for those words, type FIND first.")
    try:
        return {slot: work.desk.rules.read_value(slot, _choice_meant(work, slot, text))}
    except RulesError as error:
        if is_indifferent:
            return {slot: None}
        raise QueryError(str(error)) from None


def _choice_meant(work: Workspace, slot: str, text: str) -> str:
    """The value of the one choice whose label has these words, or else the words."""
    questions = (question for question in work.desk.rules.questions if question.slot == slot)
    choices = [choice for question in questions for choice in question.choices]
    meant = [str(c.value) for c in choices if f" {key(text)} " in f" {key(c.label)} "]
    is_a_value = any(key(str(choice.value)) == key(text) for choice in choices)
    return meant[0] if len(meant) == 1 and not is_a_value else text


def _is_a_topic(text: str) -> bool:
    """A line with no words, or with a year or a count in it, is a slip in an answer."""
    typed = words(text)
    return any(len(word) > 2 for word in typed) and not any(map(str.isdigit, typed))


def _state(work: Workspace, slot: str, values: dict[str, Value], text: str) -> None:
    cautions = work.board.task.cautions
    frame = work.board.user if slot in USER_SLOTS else work.board.task
    stated = {
        name: value for name, value in {**frame.stated, **values}.items() if value is not None
    }
    work.post(replace(frame, stated=stated), "answer", f"{slot} = {text}")
    work.scheduler.settle(Stage.UNDERSTAND)
    work.notes += [note for note in work.board.task.cautions if note not in cautions]
