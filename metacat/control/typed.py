"""From a typed line to an answer, given the screen it was typed on."""

import re
from dataclasses import replace

from metacat.control.commands import BY_WORD, Command
from metacat.control.screen import Answer, Choice, HeadingItem, Item, RecordItem, Screen
from metacat.errors import QueryError
from metacat.text.display import printable

_NUMBERS = re.compile(r"\d{1,3}(?:-\d{1,3})?(?: \d{1,3}(?:-\d{1,3})?)*")
_WAYS_OUT = ("HELP", "END", "BAC", "UNDO", "QUIT", "?")


def understand(line: str, screen: Screen) -> Answer:
    """Raises QueryError when the line asks for something that this screen does not have."""
    if "\ufffd" in line:
        raise QueryError("Some letters of that line could not be read. Send the text as UTF-8.")
    line = " ".join(printable(line).split())
    if not line:
        return screen.default.answer
    is_free_text = not screen.items and screen.name in ("start", "ask", "question")
    if not is_free_text and (items := _items(line, screen)):
        return _chosen(items)
    for item in screen.items:
        if isinstance(item, Choice) and line.casefold() in (item.code.lower(), item.label.lower()):
            return item.answer
    first, _, rest = line.partition(" ")
    command = BY_WORD.get(first.upper())
    # Asked for a title, a searcher who types "Shelf life" or "More" means just that.
    if screen.name == "ask" and not (line.upper() in _WAYS_OUT or _is_stressed(first, rest)):
        command = None
    if command and (answer := _command(command, first, rest, screen)):
        return answer
    return replace(screen.on_text, text=line)


def _command(command: Command, typed_code: str, rest: str, screen: Screen) -> Answer | None:
    """None when the line only begins like a command, as "end of life care" does."""
    if not rest:
        is_about_record = command.takes_items and screen.record_id
        return Answer(command.code, records=(screen.record_id,) if is_about_record else ())
    # The 510 of SHELF 510 is a call number.
    is_text = command.code == "SHELF" and rest.isdigit() and len(rest) > 2
    if command.takes_items and not is_text and (items := _items(rest, screen)):
        return _about(command.code, items)
    if command.claims and (_is_stressed(typed_code, rest) or command.claims(rest, screen)):
        return Answer(command.code, rest)
    return None


def _is_stressed(code: str, rest: str) -> bool:
    """Capitals set a code apart, unless the whole line is in them."""
    return code.isupper() and not rest.isupper()


def _items(text: str, screen: Screen) -> list[Item]:
    """The items that `1 3 5-7` or `all` names."""
    text = re.sub(r" ?[-–] ?", "-", re.sub(r"[ ,;]+", " ", text)).strip(" .")
    listed = screen.items or screen.items_behind
    if text.lower() == "all" and listed:
        first = listed[0]
        return [] if isinstance(first, Choice) else [i for i in listed if type(i) is type(first)]
    if not _NUMBERS.fullmatch(text):
        return []
    numbers: list[int] = []
    for span in text.split():
        ends = [int(end) for end in span.split("-")]
        numbers += range(min(ends), max(ends) + 1)
    count = len(listed)
    if wrong := [number for number in numbers if not 1 <= number <= count]:
        where = f"Choose from 1 to {count}." if count else "To search for it, type FIND first."
        raise QueryError(f"There is no number {wrong[0]} on this screen. {where}")
    return [listed[number - 1] for number in dict.fromkeys(numbers)]


def _chosen(items: list[Item]) -> Answer:
    choices = [item for item in items if isinstance(item, Choice)]
    if choices and len(items) > 1:
        raise QueryError("Choose one of these at a time.")
    return choices[0].answer if choices else _about("SEL", items)


def _about(code: str, items: list[Item]) -> Answer:
    if any(isinstance(item, Choice) for item in items):
        if code not in ("SEL", "SHOW", "MAP", "ONLY", "CON"):
            raise QueryError(f"{code} takes the number of a record or a heading.")
        return _chosen(items)
    # A verdict on a work covers the editions folded into its line.
    return Answer(
        code,
        records=tuple(
            record.id
            for item in items
            if isinstance(item, RecordItem)
            for record in (item.record, *(item.editions if code == "REJ" else ()))
        ),
        headings=tuple(item.label for item in items if isinstance(item, HeadingItem)),
    )
