"""Turns a spreadsheet of synonyms or replacements into rules, a rule for each row."""

import re
from collections.abc import Iterator
from pathlib import PureWindowsPath
from typing import NamedTuple

from metacat.errors import InputError
from metacat.rules import Rulebook
from metacat.rules.nodes import spelling
from metacat.teaching.changes import Editor
from metacat.teaching.drafts import Draft
from metacat.teaching.folder import Change
from metacat.teaching.spreadsheets import Pair, Titles, read_pairs
from metacat.teaching.teacher import Teacher
from metacat.text.headings import heading_key

SYNONYMS, REPLACEMENTS = "synonyms", "replacements"
TITLES = {
    SYNONYMS: Titles(
        ("typed type synonym synonyms variant variants alternative from for search query",
         "term terms word words phrase phrases keyword"),
        ("preferred authorized authorised heading headings lcsh subject", "see use to"),
        "“Typed” and “See”",
    ),
    REPLACEMENTS: Titles(
        ("old original current existing former harmful offensive outdated problem problematic from",
         "heading headings lcsh lc term terms subject replace"),
        ("new replacement with preferred local alternative show shown instead suggested proposed",
         "to use revised"),
        "“Heading” and “Show as”",
    ),
}  # fmt: skip

_SEVERAL = re.compile(r"[;|\n]")


class LeftOut(NamedTuple):
    place: str
    cause: str


class Import(NamedTuple):
    change: Change | None
    """None when no row gives a new rule."""
    drafts: list[Draft]
    already_there: int
    left_out: list[LeftOut]


def plan_import(
    teacher: Teacher, name: str, data: bytes, kind: str, columns: tuple[str, str] | None = None
) -> Import:
    """The rules go to a file named after their kind. A row that the check objects to is left out.

    So a list can be imported again when it, or the catalog, has grown.
    """
    if kind not in TITLES:
        raise InputError(f"A spreadsheet holds {' or '.join(TITLES)}.")
    pairs, editor = read_pairs(name, data, TITLES[kind], columns), teacher.editor()
    if not pairs:
        raise InputError(f"{name}: There are no rows under the titles.")
    editor.loaded.findings.raise_faults()
    rows, already_there, causes = _new_rows(pairs, kind, name, editor)
    file = f"imported-{kind}.yaml"
    change = None
    while rows and change is None:
        change = editor.add(list(rows.values()), file)
        complaints = {c.rule: c.message for c in reversed(teacher.check(change).complaints)}
        if refused := {p: complaints[d.name] for p, d in rows.items() if d.name in complaints}:
            causes |= refused
            rows, change = {p: draft for p, draft in rows.items() if p not in refused}, None
    left_out = [LeftOut(pair.place, causes[pair]) for pair in pairs if pair in causes]
    return Import(change, list(rows.values()), already_there, left_out)


def _new_rows(
    pairs: list[Pair], kind: str, name: str, editor: Editor
) -> tuple[dict[Pair, Draft], int, dict[Pair, str]]:
    """The drafts by row, how many rows say nothing new, and why others give no rule."""
    known, rows, causes = set(_known(editor.loaded.rulebook, kind)), {}, {}
    switched_off = {spelling(entry.name) for entry in editor.loaded.switched_off}
    for pair in pairs:
        left, right = _terms(pair.left), _terms(pair.right)
        links = {(heading_key(a), heading_key(b)) for a in left for b in right}
        if not links:
            causes[pair] = f"“{(left or right or ('',))[0]}” has nothing beside it."
        elif kind == REPLACEMENTS and len(right) > 1:
            causes[pair] = f"“{left[0]}” has several replacements. Choose one."
        elif not links <= known:
            known |= links
            reason = " ".join(pair.reason.split()) or f"From {PureWindowsPath(name).name}."
            fact, result = ("typed", "see") if kind == SYNONYMS else ("heading", "show_as")
            draft = Draft("", reason, {fact: left}, {result: right})
            if spelling(draft.free_name(())) not in switched_off:
                rows[pair] = draft
    named = dict(zip(rows, editor.named(rows.values()), strict=True))
    return named, len(pairs) - len(rows) - len(causes), causes


def _known(rulebook: Rulebook, kind: str) -> Iterator[tuple[str, str]]:
    if kind == REPLACEMENTS:
        pairs = [(found.old, found.new) for found in rulebook.replacements]
    else:
        pairs = [(t, h) for see in rulebook.see_references for t in see.typed for h in see.headings]
    return ((heading_key(left), heading_key(right)) for left, right in pairs)


def _terms(cell: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, (" ".join(t.split()) for t in _SEVERAL.split(cell)))))
