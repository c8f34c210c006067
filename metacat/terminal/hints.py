"""What to type next, in the terminal's terms: numbers, codes and Enter."""

from metacat.control.screen import Choice, HeadingItem, RecordItem, Screen

_TOO_MANY = 50
_BY_SCREEN = {
    "start": "Type a topic in your own words.",
    "ask": "Type it.",
    "help": "Type a topic, numbers such as 1 3 5-7, or a code in any case.",
    "known items": "Type a number or a code, or just type your topic.",
    "task": "Type a number to change an answer.",
    "enough": "Type 1 to finish.",
    "narrowing": "Type a number, some years, or a word of a heading.",
    "map": "Type a number to see its records or open its list.",
    "tree": "Type a number to see its records, or TREE 3 to move there.",
    "alphabetical": "Type numbers to pick.",
    "shelf": "Type numbers to pick.",
}
_WITH_ITEMS = {
    "question": ("Type a number.", "Type your answer."),
    "headings": ("Type the numbers of any that fit (1 3 5-7).", "There are none."),
    "record": ("Type a number to follow it.", ""),
    "picks": ("UNS 2 takes one back; SAVE keeps them in a file.", ""),
}
"""The hint when the screen has numbered items, and when it has none."""


def hint(screen: Screen) -> str:
    if screen.name == "goodbye":
        return ""
    return (
        f"{screen.prompt or _what_to_type(screen)} Press Enter to {screen.default.caption}.".strip()
    )


def title(screen: Screen) -> str:
    is_long = screen.name == "results" and (screen.total or 0) > _TOO_MANY
    return f"{screen.title}. Too many? NAR narrows them down." if is_long else screen.title


def _what_to_type(screen: Screen) -> str:
    kinds = {type(item) for item in screen.items}
    if screen.name == "results":
        return (
            "Type numbers that fit (1 3 5-7), or new words."
            if RecordItem in kinds
            else _remedy(screen)
        )
    if screen.name == "combining":
        ordering = ", or order your headings, most important first: CON 5 4"
        return f"Type a number{ordering if {Choice, HeadingItem} <= kinds else ''}."
    if screen.name in _WITH_ITEMS:
        return _WITH_ITEMS[screen.name][not kinds]
    return _BY_SCREEN.get(screen.name, "")


def _remedy(screen: Screen) -> str:
    if "CON" in screen.commands:
        return "CON OR lists the records under any of these headings."
    return "DROP lifts the limit." if "DROP" in screen.commands else "Type other words."
