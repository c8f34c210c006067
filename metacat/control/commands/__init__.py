"""The one registry of session commands. Dispatch, help and completion all read it."""

import re
from dataclasses import dataclass

from metacat.control.commands import interview, judging, looking, searching
from metacat.control.commands.command import Command, always, heading_on_screen, when_stressed
from metacat.control.screen import Answer, Screen
from metacat.control.workspace import View, Workspace
from metacat.errors import QueryError
from metacat.rules import TASK_SLOTS, USER_SLOTS

__all__ = ["COMMANDS", "Command", "named"]

_HELP_PAGE = 16
_QUERY_SYNTAX = re.compile(r'\w:\S|["(*]|\b(?:AND|OR|NOT)\b|(?:^| )[+-]\w')


@dataclass(frozen=True, kw_only=True)
class Help(View):
    def screen(self, work: Workspace) -> Screen:
        lines = [(command.usage, command.summary) for command in COMMANDS]
        pages = -(-len(lines) // _HELP_PAGE)
        is_last = self.page + 1 == pages
        return Screen(
            "help",
            "Type a topic, numbers such as 1 3 5-7, or one of these, in any case",
            "Press Enter to go back." if is_last else "Press Enter for more, or END to go back.",
            facts=tuple(lines[self.page * _HELP_PAGE :][:_HELP_PAGE]),
            on_enter=Answer("END" if is_last else "FOR"),
            page=self.page + 1,
            pages=pages,
        )


def _help(work: Workspace, answer: Answer) -> None:
    if answer.text:
        command = named(answer.text)
        work.tell(f"{command.usage}: {command.summary}")
    else:
        work.open(Help())


def _elsewhere(work: Workspace, answer: Answer) -> None:
    """The session itself undoes, and a front end writes files."""


def _names_a_command(text: str, screen: Screen) -> bool:
    return any(text.upper() == command.code for command in COMMANDS)


def _is_a_way_to_combine(text: str, screen: Screen) -> bool:
    return text.lower() in ("and", "or", "rank")


def _names_a_slot(text: str, screen: Screen) -> bool:
    return text.split()[0].lower() in (*USER_SLOTS, *TASK_SLOTS, "years")


def _has_a_digit(text: str, screen: Screen) -> bool:
    return any(map(str.isdigit, text))


def _names_a_file(text: str, screen: Screen) -> bool:
    return re.search(r"\.\w{2,8}[\"']?$", text) is not None


def _is_an_expression(text: str, screen: Screen) -> bool:
    return _QUERY_SYNTAX.search(text) is not None


def _follows_results(text: str, screen: Screen) -> bool:
    return screen.name in ("results", "headings", "narrowing")


COMMANDS: tuple[Command, ...] = (
    Command(
        "SEL",
        judging.select,
        "pick",
        "SEL 1 3 5-7",
        "Pick records or headings. The numbers alone do too.",
        ("PICK",),
        True,
        heading_on_screen,
    ),
    Command(
        "REJ",
        judging.reject,
        "reject",
        "REJ 2 4",
        "Reject records or headings, to see fewer like them.",
        ("REJECT",),
        True,
        heading_on_screen,
    ),
    Command(
        "UNS",
        judging.unselect,
        "unpick",
        "UNS 2",
        "Take back a pick or a rejection.",
        ("UNPICK",),
        True,
        heading_on_screen,
    ),
    Command(
        "SHOW",
        looking.show,
        "full record",
        "SHOW 2",
        "See a whole record and its other editions.",
        ("VIEW",),
        True,
    ),
    Command(
        "WHY",
        looking.why,
        "why",
        "WHY 2",
        "Say why a record or heading is here.",
        (),
        True,
        heading_on_screen,
    ),
    Command("FOR", looking.forward, "next", "FOR", "Go forward a page.", ("NEXT", "MORE")),
    Command("BAC", looking.backward, "back", "BAC", "Go back a page.", ("BACK",)),
    Command(
        "END",
        searching.end,
        "move on",
        "END",
        "Leave this screen; I try the next way to search.",
        is_undoable=True,
    ),
    Command(
        "NAR",
        looking.narrow,
        "narrow",
        "NAR",
        "Narrow by aspect, year, material or language.",
        ("NARROW",),
    ),
    Command(
        "HEA", looking.headings, "headings", "HEA", "List the headings on offer.", ("HEADINGS",)
    ),
    Command(
        "MAP",
        looking.heading_map,
        "map",
        "MAP 11",
        "Map a heading: subdivisions, scope, related terms.",
        (),
        True,
        heading_on_screen,
    ),
    Command(
        "TREE",
        looking.tree,
        "tree",
        "TREE 11",
        "See a heading's broader and narrower terms.",
        (),
        True,
        heading_on_screen,
    ),
    Command(
        "RES",
        looking.picks,
        "your picks",
        "RES",
        "See or change what you have picked.",
        ("RESULTS",),
    ),
    Command(
        "SAVE",
        _elsewhere,
        "save",
        "SAVE list.html",
        "Save your picks: .html .txt .md .ris .bib .csv ...",
        claims=_names_a_file,
    ),
    Command("UNDO", _elsewhere, "undo", "UNDO", "Take back your last step."),
    Command(
        "QUIT", looking.finish, "finish", "QUIT", "Finish, and list your picks.", ("EXIT", "Q")
    ),
    Command(
        "FIND",
        searching.find,
        "find",
        "FIND words",
        "Search for a topic, even one that looks like a code.",
        claims=always,
    ),
    Command("AUT", searching.author, "author", "AUT name", "Find by author.", claims=always),
    Command("TIL", searching.title, "title", "TIL title", "Find by title.", claims=always),
    Command(
        "A-T",
        searching.author_and_title,
        "both",
        "A-T name / title",
        "Find by author and title.",
        claims=always,
    ),
    Command(
        "NUM",
        searching.call_number,
        "call number",
        "NUM QA76.9",
        "Find by call number or ISBN.",
        claims=always,
    ),
    Command(
        "NON",
        searching.by_subject,
        "subject",
        "NON",
        "Search by subject, choosing headings first.",
        claims=when_stressed,
    ),
    Command(
        "SUB",
        searching.under_heading,
        "heading",
        "SUB heading",
        "List the records under one heading.",
        claims=when_stressed,
    ),
    Command(
        "QUERY",
        searching.expert_query,
        "query",
        "QUERY a AND b",
        "Run an exact Boolean query.",
        claims=_is_an_expression,
    ),
    Command(
        "KEEP",
        searching.keep_searching,
        "keep searching",
        "KEEP",
        "Keep searching: match my words the next, looser way.",
    ),
    Command(
        "BRO",
        searching.browse,
        "browse",
        "BRO",
        "Browse the thesaurus from my headings.",
        ("BROWSE",),
        claims=when_stressed,
        is_undoable=True,
    ),
    Command(
        "ABC",
        looking.alphabetical,
        "A to Z",
        "ABC word",
        "Page through the headings alphabetically.",
        (),
        True,
        always,
    ),
    Command(
        "SHELF",
        looking.shelf,
        "shelf",
        "SHELF 2",
        "Walk the shelf from a record or a call number.",
        (),
        True,
        _has_a_digit,
    ),
    Command(
        "ONLY",
        judging.only,
        "only",
        "ONLY 2010-",
        "Limit to years, a material or a word of a heading.",
        (),
        True,
        _follows_results,
    ),
    Command(
        "DROP",
        judging.drop,
        "drop",
        "DROP word",
        "Strike a part of the query, or lift a limit.",
        claims=_follows_results,
    ),
    Command(
        "CON",
        judging.combine,
        "combine",
        "CON",
        "Combine headings by AND, OR or rank; order them.",
        (),
        True,
        _is_a_way_to_combine,
    ),
    Command(
        "TAS",
        interview.task,
        "your task",
        "TAS",
        "See or change what you told me about your task.",
        ("TASK",),
    ),
    Command(
        "SET",
        interview.set_slot,
        "set",
        "SET wanted 20",
        "Change one of those answers directly.",
        claims=_names_a_slot,
        is_undoable=True,
    ),
    Command(
        "GUIDE",
        interview.guide,
        "guide me",
        "GUIDE",
        "Start with a few questions about your task.",
        is_undoable=True,
    ),
    Command("HELP", _help, "help", "HELP", "This list.", ("?",), claims=_names_a_command),
)


def named(code: str) -> Command:
    for command in COMMANDS:
        if code.upper() in (command.code, *command.aliases):
            return command
    raise QueryError(f"There is no command “{code}”. HELP lists them.")
