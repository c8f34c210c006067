"""Lays a screen out as lines, as roomily as the terminal's height allows."""

import re
from collections.abc import Iterator
from itertools import count

from rich.text import Text

from metacat.control.screen import Screen
from metacat.terminal import hints, styles
from metacat.terminal.items import Room, item_lines
from metacat.terminal.text import clipped, highlighted, styled, wrapped

_WIDEST = 120
_WIDEST_NAME = 20
_ROOM_FOR_DETAIL = {"full": Room.WITH_REASON, "normal": Room.TWO_LINES, "terse": Room.ONE_LINE}
_ROWS_AROUND_RECORDS = 16
"""The most that a results screen needs for its title, notes, headings, footer and prompt."""


def page_size_for(height: int) -> int:
    return min(max(height - _ROWS_AROUND_RECORDS, 4), 10)


def plain_text(screen: Screen, width: int = 80) -> str:
    return "\n".join(line.plain.rstrip() for line in lines(screen, width))


def lines(screen: Screen, width: int, height: int | None = None) -> list[Text]:
    """With a height, one row is left for the prompt. Without one, nothing is cut short."""
    width = min(width, _WIDEST)
    if height is None or screen.name == "goodbye":
        return _laid_out(screen, width, Room.UNCUT, is_spaced=True)
    roomiest = _ROOM_FOR_DETAIL[screen.detail]
    for room in range(roomiest, 0, -1):
        if len(laid_out := _laid_out(screen, width, Room(room), is_spaced=True)) < height:
            return laid_out
    return _laid_out(screen, width, Room.ONE_LINE, is_spaced=False)


def _laid_out(screen: Screen, width: int, room: Room, is_spaced: bool) -> list[Text]:
    blocks = [
        [*_title(screen, width), *_notes(screen, width)],
        list(_facts(screen, width)),
        *_sections(screen, width, room),
        list(_footer(screen, width)),
    ]
    gap = [Text()] if is_spaced and screen.detail != "terse" else []
    return [line for block in blocks if block for line in (*gap, *block)][len(gap) :]


def _title(screen: Screen, width: int) -> list[Text]:
    title = styled(hints.title(screen), styles.TITLE)
    if screen.page > 1 or (screen.pages or 1) > 1:
        of = f" of {screen.pages}" if screen.pages else ""
        title.append(f"  page {screen.page}{of}", styles.MUTED)
    *above, last = wrapped(title, width)
    if screen.name in ("start", "goodbye"):
        return [*above, last]
    # The rule shows where this screen starts, below the ones before it.
    rule = "─" * (width - last.cell_len - 1)
    return [*above, Text.assemble(last, (f" {rule}" if rule else "", styles.MUTED))]


def _notes(screen: Screen, width: int) -> Iterator[Text]:
    for note in screen.notes:
        yield from wrapped(styled(note.text, styles.NOTES[note.kind]), width)
    if screen.rival:
        key, caption = (screen.rival.code, styles.KEY), styled(screen.rival.caption)
        yield clipped(Text.assemble(key, " finds ", caption), width)


def _facts(screen: Screen, width: int) -> Iterator[Text]:
    column = max((len(name) for name, _ in screen.facts), default=0)
    is_stacked = column > _WIDEST_NAME or screen.name == "why"
    for name, value in screen.facts:
        label = styled(name, styles.KEY if screen.name == "help" else styles.MUTED)
        if is_stacked:
            yield from wrapped(styled(name), width)
        lead = Text("  - ") if is_stacked else clipped(label, column + 2, pad=True)
        for paragraph in value.split("\n"):
            if re.fullmatch(r"https?://\S+", paragraph):
                yield lead + styled(paragraph)
            else:
                yield from wrapped(highlighted(paragraph, screen.highlights), width, lead)
            lead = lead if is_stacked else Text(" " * lead.cell_len)


def _sections(screen: Screen, width: int, room: Room) -> Iterator[list[Text]]:
    numbers = count(1)
    for section in screen.sections:
        block = [clipped(styled(section.title, styles.TITLE), width)] if section.title else []
        if section.note and screen.detail != "terse":
            note = wrapped(styled(section.note, styles.MUTED), width, Text(" " * 5))
            is_short = room < Room.WITH_REASON and len(note) > 1
            block += [clipped(note[0] + " " + note[1][5:], width)] if is_short else note
        for item in section.items:
            block += item_lines(next(numbers), item, screen, width, room)
        yield block


def _footer(screen: Screen, width: int) -> Iterator[Text]:
    if (hint := hints.hint(screen)) and screen.detail != "terse":
        yield from wrapped(styled(hint), width)
    line = Text()
    for answer, caption in screen.actions:
        code = answer.command
        entry = Text.assemble((code, styles.KEY))
        if screen.detail == "full" and caption and caption != code.lower():
            entry.append(f" {caption}", styles.MUTED)
        if line and line.cell_len + 2 + entry.cell_len > width:
            yield line
            line = Text()
        line = line + "  " + entry if line else entry
    if line:
        yield line
