"""Commands that fill in and change the user and task models."""

from dataclasses import replace

from metacat.blackboard import Stage
from metacat.control.limits import parse_years
from metacat.control.screen import Answer
from metacat.control.views.menus import Interview, KnownItems, Task
from metacat.control.workspace import Workspace
from metacat.errors import QueryError, RulesError
from metacat.rules import USER_SLOTS, Value

_NO_PREFERENCE = ("any", "none", "-")


def guide(work: Workspace, answer: Answer) -> None:
    known = work.board.user.stated
    slots = tuple(q.slot for q in work.desk.rules.questions if q.slot not in known)
    work.go(Interview(slots=slots) if slots else KnownItems())


def task(work: Workspace, answer: Answer) -> None:
    if answer.name and answer.name not in (q.slot for q in work.desk.rules.questions):
        raise QueryError(f"No question asks about “{answer.name}”.")
    work.open(Interview(slots=(answer.name,)) if answer.name else Task())


def set_slot(work: Workspace, answer: Answer) -> None:
    """With no text, the question on the screen is skipped."""
    slot, text = answer.name, answer.text
    if not slot:
        slot, _, text = text.partition(" ")
    if not slot:
        return task(work, Answer("TAS"))
    if text:
        cautions = work.board.task.cautions
        _state(work, slot.lower(), text)
        work.scheduler.settle(Stage.UNDERSTAND)
        work.notes += [note for note in work.board.task.cautions if note not in cautions]
    view = work.views[-1]
    if not isinstance(view, Interview):
        return None
    if left := tuple(other for other in view.slots if other != slot):
        return work.swap(Interview(slots=left))
    work.views = work.views[:-1] or (KnownItems(),)
    return None


def _state(work: Workspace, slot: str, text: str) -> None:
    values: dict[str, Value]
    if slot == "years":
        years = (None, None) if text.lower() in _NO_PREFERENCE else parse_years(text)
        values = dict(zip(("year_from", "year_to"), years, strict=True))
    else:
        try:
            values = {slot: work.desk.rules.read_value(slot, text)}
        except RulesError as error:
            raise QueryError(f"{error} To search for those words, type FIND first.") from None
    frame = work.board.user if slot in USER_SLOTS else work.board.task
    stated = {
        name: value for name, value in {**frame.stated, **values}.items() if value is not None
    }
    work.post(replace(frame, stated=stated), "answer", f"{slot} = {text}")
