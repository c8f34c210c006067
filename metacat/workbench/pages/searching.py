"""Try a search, watch the blackboard, and mark the results."""

from collections.abc import Iterable
from typing import NamedTuple

from starlette.responses import JSONResponse, Response

from metacat.blackboard.board import SEARCHER, Change, LogEntry, Run
from metacat.blackboard.verdicts import rule_verdicts
from metacat.control.completion import complete
from metacat.errors import InputError, QueryError
from metacat.teaching.marks import BAD, GOOD
from metacat.teaching.searches import headings_on, records_on, session_after
from metacat.workbench.bench import Fields, Workbench, go_to

_GRADES = {"good": GOOD, "bad": BAD, "none": None}
_MOST_SILENT_RULES = 25
_LONGEST_COMPLETED = 200


class Turn(NamedTuple):
    """One run of a knowledge source, or an act of the searcher."""

    source: str
    chosen_by: str
    posts: list[Change]

    @property
    def is_idle(self) -> bool:
        return not any(change.slots for change in self.posts)


def search(bench: Workbench, fields: Fields) -> Response:
    sources, asked = bench.teacher.library.current(), fields.search
    values: dict[str, object] = {
        "search": asked,
        "context": fields.context,
        "desk": sources.desk,
        "saved": bench.just_saved(fields),
    }
    if not asked.words:
        return bench.page("search.html", screen=None, trouble="", **values)
    try:
        with session_after(asked, sources) as session:
            screen, board = session.screen, session.board
            verdicts = rule_verdicts(board, session.desk)
            turns = _turns(board.log)
    except QueryError as error:
        return bench.page("search.html", 400, screen=None, trouble=str(error), **values)
    # A library may have thousands of synonyms: those that share a word with the search go first.
    typed = set(asked.words.casefold().split())
    silent = [v for v in verdicts if not v.fired and v.rule.origin != "shipped"]
    silent.sort(key=lambda v: typed.isdisjoint(v.rule.name.casefold().split()))
    return bench.page(
        "search.html",
        screen=screen,
        trouble="",
        records=records_on(screen),
        headings=headings_on(screen),
        marks=bench.teacher.marks.of(asked.words),
        fired=[v for v in verdicts if v.fired and v.rule.origin != "shipped"],
        silent=silent[:_MOST_SILENT_RULES],
        silent_count=len(silent),
        shipped=sorted(
            (v for v in verdicts if v.rule.origin == "shipped"), key=lambda v: not v.fired
        ),
        turns=turns,
        **values,
    )


def completions(bench: Workbench, fields: Fields) -> Response:
    found = complete(fields["q"][:_LONGEST_COMPLETED], bench.teacher.library.current().desk)
    return JSONResponse([completion._asdict() for completion in found])


def mark(bench: Workbench, fields: Fields) -> Response:
    if fields["grade"] not in _GRADES:
        raise InputError("A mark is good or bad.")
    bench.teacher.mark(fields["q"], {fields["record"]: _GRADES[fields["grade"]]})
    if fields["back"] == "marks":
        return go_to(bench.address("marks"))
    place = f"#r{fields['place']}" if fields["place"].isdecimal() else ""
    return go_to(bench.address("", fields.context) + place)


def _turns(log: Iterable[LogEntry]) -> list[Turn]:
    turns: list[Turn] = []
    for entry in log:
        if isinstance(entry, Run):
            turns.append(Turn(entry.source, entry.rule, []))
        elif isinstance(entry, Change) and (entry.slots or entry.source != SEARCHER):
            if not turns or turns[-1].source != entry.source:
                turns.append(Turn(entry.source, "", []))
            turns[-1].posts.append(entry)
    return turns
