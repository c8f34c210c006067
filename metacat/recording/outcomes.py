"""Reads a step's outcome from a session, and says how two outcomes differ."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from difflib import SequenceMatcher
from functools import partial

from metacat.blackboard import Blackboard
from metacat.catalog.snapshot import Snapshot
from metacat.catalog.vocabulary.renaming import Renaming
from metacat.control.screen import HeadingItem, RecordItem
from metacat.control.session import Session
from metacat.recording.model import Outcome
from metacat.rules import TASK_SLOTS, USER_SLOTS
from metacat.rules.slots import shown
from metacat.text.display import printable
from metacat.text.headings import LABEL_SEPARATOR, heading_key

MODEL_SLOTS = tuple(
    slot for slot in (*USER_SLOTS, *TASK_SLOTS, "target") if not slot.endswith("_factor")
)


def one_line(text: str) -> str:
    """Text as it reads back from a file."""
    return " ".join(printable(text).split())


def first_model() -> dict[str, str]:
    """What the first step's model is told apart from: a searcher of whom nothing is known."""
    return {**_model_of(Blackboard(date.min)), "material": "any"}


def _model_of(board: Blackboard) -> dict[str, str]:
    return {
        slot: one_line(shown(getattr(board.user if slot in USER_SLOTS else board.task, slot)))
        for slot in MODEL_SLOTS
    }


def observe(session: Session) -> Outcome:
    """The screen as it stands, with every slot of the models."""
    screen, board = session.screen, session.board
    advice = [note for note in screen.notes if note.kind == "advice" or note in board.task.cautions]
    return Outcome(
        screen.name,
        tuple(item.record.id for item in screen.items if isinstance(item, RecordItem)),
        tuple(one_line(item.label) for item in screen.items if isinstance(item, HeadingItem)),
        tuple(one_line(note.text) for note in advice),
        _model_of(board),
    )


def since(outcome: Outcome, earlier_model: Mapping[str, str]) -> Outcome:
    """The outcome as it is stored: with only the slots that have changed."""
    changed = {slot: value for slot, value in outcome.model.items() if earlier_model[slot] != value}
    return replace(outcome, model=changed)


def differences(
    recorded: Outcome, now: Outcome, catalog: Snapshot, renaming: Renaming | None = None
) -> Iterator[str]:
    """Both outcomes have the same slots."""
    yield from (text for text in now.skipped if text not in recorded.skipped)
    yield from (f"no longer so: {text}" for text in recorded.skipped if text not in now.skipped)
    if recorded.screen != now.screen:
        yield f"screen: was {recorded.screen}, now {now.screen}"
    for slot, value in now.model.items():
        if (was := recorded.model[slot]) != value:
            yield f"{slot}: was {was}, now {value}"
    yield from _list_differences("record", recorded.records, now.records, partial(_titled, catalog))
    reworded = {old: renaming.label(old) if renaming else old for old in recorded.headings}
    reworded = {old: new for old, new in reworded.items() if new != old and new in now.headings}
    yield from dict.fromkeys(_rewording(old, new) for old, new in reworded.items())
    headings = [reworded.get(label, label) for label in recorded.headings]
    yield from _list_differences("heading", headings, now.headings)
    yield from _list_differences("advice", recorded.advice, now.advice)


def unmet(expected: Outcome, now: Outcome) -> Iterator[str]:
    if expected.screen and expected.screen.casefold() != now.screen:
        yield f"expected the screen {expected.screen}, but it is {now.screen}"
    for slot, value in expected.model.items():
        if value.casefold() != now.model[slot].casefold():
            yield f"expected {slot} to be {value}, but it is {now.model[slot]}"
    keys = set(map(heading_key, now.headings))
    missing = (
        *(f"record {record_id}" for record_id in expected.records if record_id not in now.records),
        *(f"heading {label}" for label in expected.headings if heading_key(label) not in keys),
        *(
            f"advice “{text}”"
            for text in expected.advice
            if not any(text.casefold() in given.casefold() for given in now.advice)
        ),
    )
    for thing in missing:
        yield f"expected the {thing}, which is not on the screen"


def _rewording(old: str, new: str) -> str:
    """Only the parts that differ, so that a heading's subdivided forms need no more lines."""
    old_parts, new_parts = old.split(LABEL_SEPARATOR), new.split(LABEL_SEPARATOR)
    was = LABEL_SEPARATOR.join(part for part in old_parts if part not in new_parts)
    now = LABEL_SEPARATOR.join(part for part in new_parts if part not in old_parts)
    return (
        f"~ heading {was} is now shown as {now}" if was and now else f"~ heading {old} is now {new}"
    )


def _titled(catalog: Snapshot, record_id: str) -> str:
    if (number := catalog.number_of(record_id)) is None:
        return f"{record_id}, which is gone from the catalog"
    return f"{record_id}, “{one_line(catalog.records([number])[number].title)}”"


def _list_differences(
    noun: str, was: Sequence[str], now: Sequence[str], name: Callable[[str], str] = str
) -> Iterator[str]:
    for place, item in enumerate(was, start=1):
        if item not in now:
            yield f"- {noun} {place}: {name(item)}"
    for place, item in enumerate(now, start=1):
        if item not in was:
            yield f"+ {noun} {place}: {name(item)}"
    # An item that others only pushed along has not moved.
    kept_was = [item for item in dict.fromkeys(was) if item in now]
    kept_now = [item for item in dict.fromkeys(now) if item in was]
    blocks = SequenceMatcher(None, kept_was, kept_now, autojunk=False).get_matching_blocks()
    in_order = {item for block in blocks for item in kept_now[block.b : block.b + block.size]}
    for item in kept_now:
        if item not in in_order:
            yield f"~ {noun} {now.index(item) + 1}: {name(item)} (was {was.index(item) + 1})"
