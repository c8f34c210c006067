"""The numbered lines of a screen: records, headings and choices."""

from collections import Counter
from enum import IntEnum

from rich.text import Text

from metacat.control.screen import Choice, HeadingItem, Item, RecordItem, Screen
from metacat.model import Record
from metacat.terminal import styles
from metacat.terminal.text import clipped, highlighted, styled, wrapped
from metacat.text.places import whereabouts

_INDENT = Text(" " * 5)
_MARKS = {"": (" ", ""), "picked": ("*", styles.GOOD), "rejected": ("x", styles.WARNING)}
_MOST_AUTHORS = 2


class Room(IntEnum):
    """How much space an item may take."""

    ONE_LINE = 1
    TWO_LINES = 2
    WITH_REASON = 3
    UNCUT = 4


def item_lines(number: int, item: Item, screen: Screen, width: int, room: Room) -> list[Text]:
    mark = _MARKS["" if isinstance(item, Choice) else item.mark]
    if isinstance(item, RecordItem) and item.is_near and screen.total:
        mark = ("~", styles.MUTED)
    lead = Text.assemble((f"{number:3}", styles.KEY), mark, " ")
    if isinstance(item, RecordItem):
        return _record(lead, item, screen, width, room)
    lead.append("  " * item.depth)
    if isinstance(item, HeadingItem):
        return _heading(lead, item, screen, width)
    return _choice(lead, item, screen, width)


def _record(lead: Text, item: RecordItem, screen: Screen, width: int, room: Room) -> list[Text]:
    record = item.record
    title = highlighted(record.title, screen.highlights)
    if room is Room.ONE_LINE:
        return [_on_one_line(lead + title, item, screen, width)]
    where = whereabouts((copy.library, copy.location) for copy in record.copies)
    facts = (
        _authors(record, screen),
        record.dates,
        "" if record.material in ("book", "other") else record.material,
        clipped(styled(where), width if room is Room.UNCUT else width // 3).plain,
        record.call_number,
        _editions(item),
    )
    if room is Room.UNCUT:
        about = styled(" · ".join(filter(None, facts)), styles.MUTED)
        # An address is never broken, so that it can be clicked or copied.
        links = [_INDENT + styled(link, styles.MUTED) for link in record.online_links[:1]]
        return [*wrapped(title, width, lead), *wrapped(about, width, _INDENT), *links]
    rest = styled(" · ".join(filter(None, facts[1:])))
    authors = clipped(styled(facts[0]), width - len(_INDENT) - rest.cell_len - 3)
    about = styled(" · ".join(filter(None, (authors.plain, rest.plain))), styles.MUTED)
    lines = [lead + title, *([_INDENT + about] if about else [])]
    if room is Room.WITH_REASON and item.why and not _repeats_the_reason(item, screen):
        lines.append(_INDENT + styled("why: " + "; ".join(item.why), styles.MUTED))
    return [clipped(line, width) for line in lines]


def _authors(record: Record, screen: Screen) -> str:
    """With their dates only where a namesake is on the same screen."""
    shown = [item.record for item in screen.items if isinstance(item, RecordItem)]
    dated = {(name.text, name.dates[:4]) for other in shown for name in other.names if name.dates}
    bearers = Counter(text for text, _ in dated)
    names = (n.label if bearers[n.text] > 1 else n.text for n in record.names if n.is_responsible)
    return "; ".join(list(dict.fromkeys(names))[:_MOST_AUTHORS])


def _repeats_the_reason(item: RecordItem, screen: Screen) -> bool:
    place = screen.items.index(item)
    above = screen.items[place - 1] if place else None
    return isinstance(above, RecordItem) and above.why[:1] == item.why[:1]


def _on_one_line(title: Text, item: RecordItem, screen: Screen, width: int) -> Text:
    """The title comes first: the author appears only where it leaves room."""
    record = item.record
    telling_apart = {
        "shelf": [record.call_number],
        "record": ["online" if record.online_links else "", record.edition, record.call_number],
    }
    facts = (_editions(item), *telling_apart.get(screen.name, ()), record.dates)
    tail = clipped(styled(" · ".join(filter(None, facts)), styles.MUTED), width // 2)
    space = width - tail.cell_len - 1
    author = styled("".join(record.authors[:1]).partition(",")[0], styles.MUTED)
    if author and title.cell_len + author.cell_len + 3 <= space:
        title = Text.assemble(title, (" / ", styles.MUTED), author)
    return Text.assemble(clipped(title, space, pad=True), " ", tail)


def _editions(item: RecordItem) -> str:
    count = len(item.editions)
    return f"+{count} edition{'s' * (count > 1)}" if count else ""


def _heading(lead: Text, item: HeadingItem, screen: Screen, width: int) -> list[Text]:
    label = highlighted(item.label, screen.highlights)
    if item.seen_from:
        label = Text.assemble(styled(item.seen_from), (" see ", styles.MUTED), label)
    label.append(f" ({item.records:,})", styles.MUTED)
    lines = wrapped(label, width, lead)
    column = width // 2
    is_plain = screen.name != "headings" or screen.detail == "terse" or "--" in item.label
    if is_plain or not item.why or lines[0].cell_len + 2 > column or len(lines) > 1:
        return lines
    # The last clause is the one about this heading; WHY gives the whole reason.
    reason = item.why[-1].rpartition("; ")[2].removeprefix(f"{item.label} is ")
    return [clipped(clipped(lines[0], column, pad=True) + styled(reason, styles.MUTED), width)]


def _choice(lead: Text, item: Choice, screen: Screen, width: int) -> list[Text]:
    if item.code:
        longest = max(len(other.code) for other in screen.items if isinstance(other, Choice))
        lead += Text.assemble((item.code.ljust(longest + 2), styles.KEY))
    lines = wrapped(styled(item.label + ":" * bool(item.samples)), width, lead)
    samples = "; ".join(f"{sample.label} ({sample.records:,})" for sample in item.samples)
    if text := item.detail or samples or (item.records is not None and f"({item.records:,})"):
        detail = styled(text)
        detail.highlight_regex(r"\([\d,]+\)", styles.MUTED)
        lines[-1] = clipped(lines[-1] + " " + detail, width)
    return lines
