"""Reads a recording, or a script written by hand."""

import re
import tempfile
from collections.abc import Collection
from dataclasses import replace
from datetime import date
from pathlib import Path
from urllib.parse import unquote

from metacat.control import commands
from metacat.control.screen import Answer
from metacat.errors import InputError, QueryError
from metacat.recording.model import SETTINGS, VERSION, Outcome, Recording, Step
from metacat.recording.outcomes import MODEL_SLOTS
from metacat.recording.writer import STEP_MARK
from metacat.rules import USER_SLOTS
from metacat.rules.faults import FaultError, Findings, Place, in_file_order, nearest, quoted
from metacat.rules.nodes import Items, Node, Pairs, Text, fields_of, is_blank, items_of, text_of
from metacat.rules.slots import Slot
from metacat.rules.yaml_file import LARGEST_FILE, read_text, read_yaml

_LAST_LINE = re.compile(rb'screen: (?:"[^"\n]+"|[^"\n]+\n)', re.IGNORECASE)
_TOP = ("version", "date", "page_size", "user", *SETTINGS, "steps")
_ANSWER = ("command", "text", "name", "records", "headings")
_OUTCOME = ("screen", "records", "headings", "advice", "model", "skipped")
_VERSION = Slot("version", "whole number", least=1)
_PAGE_SIZE = Slot("page_size", "whole number", least=1, most=1000)


def read_recording(path: Path) -> Recording:
    """Raises InputError with every fault and its line."""
    if (whole_steps := _before_torn_step(path)) is None:
        return _read(path, path)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / path.name
        copy.write_bytes(whole_steps)
        recording = _read(copy, path)
    warning = f"{path}: The last step was only half written, and is left out."
    return replace(recording, warnings=(*recording.warnings, warning))


def _before_torn_step(path: Path) -> bytes | None:
    """The file without its last step, if a crash cut that short."""
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"{path}: The file cannot be read: {error.strerror}.") from None
    # After a power cut, a file may end in zeros where its last bytes should be.
    written = data.rstrip(b"\0")
    whole, mark, last = written.rpartition(f"\n{STEP_MARK}".encode())
    if not mark or len(data) > LARGEST_FILE:
        return None
    if last.count(b"\n  - ") <= 1 and not _LAST_LINE.search(last):
        return whole
    return written if written != data else None


def _read(source: Path, path: Path) -> Recording:
    findings = Findings()
    recording = Recording(path)
    with findings.catching():
        recording = _Reader(findings).recording(read_yaml(source, findings), path)
    if faults := in_file_order(findings.faults):
        raise InputError("\n".join(f"{Place(path, f.place.line)}: {f.message}" for f in faults))
    warnings = (f"{Place(path, w.place.line)}: {w.message}" for w in findings.warnings)
    return _with_comments(replace(recording, warnings=tuple(warnings)), read_text(source))


def _with_comments(recording: Recording, text: str) -> Recording:
    """Lines of comment stay with what follows them, so that rewriting the file keeps them."""
    starts = {step.line: index for index, step in reversed(list(enumerate(recording.steps)))}
    steps, heading, waiting = list(recording.steps), list[str](), list[str]()
    for number, line in enumerate(re.split(r"\r\n?|\n", text), start=1):
        if line.lstrip().startswith("#") and not line.startswith(STEP_MARK.rstrip()):
            waiting.append(line.strip())
        elif number in starts:
            steps[starts[number]] = replace(steps[starts[number]], comments=tuple(waiting))
            waiting = []
        elif line.strip() and number < min(starts, default=number + 1) and line[0] != " ":
            heading, waiting = heading + waiting, []
    return replace(recording, steps=tuple(steps), comments=(*heading, *waiting))


class _Reader:
    def __init__(self, findings: Findings) -> None:
        self._findings = findings

    def recording(self, root: Node, path: Path) -> Recording:
        if isinstance(root, Items):
            return Recording(path, steps=self._steps(root))
        if isinstance(root, Text):
            raise FaultError(root.place, "There are no steps here. Start each with a dash: `- `.")
        _check_version(root)
        fields = fields_of(root, "a recording", _TOP, self._findings)
        if "steps" not in fields:
            raise FaultError(root.place, "A recording needs a line `steps:`, with steps under it.")
        steps = self._steps(fields["steps"])
        return Recording(
            path,
            _date(fields["date"]) if "date" in fields else None,
            int(_PAGE_SIZE.read_number(fields["page_size"])) if "page_size" in fields else None,
            self._slots(fields.get("user"), "user", USER_SLOTS),
            {name: text_of(fields[name], name) for name in SETTINGS if name in fields},
            steps,
        )

    def _steps(self, node: Node) -> tuple[Step, ...]:
        steps = []
        for item in items_of(node):
            with self._findings.catching():
                steps.append(self._step(item))
        return tuple(steps)

    def _step(self, node: Node) -> Step:
        if isinstance(node, Text):
            return Step(node.text, line=node.place.line)
        known = ("type", *_ANSWER, "expect", "outcome")
        fields = fields_of(node, "a step", known, self._findings)
        if ("type" in fields) == any(name in fields for name in _ANSWER):
            raise FaultError(
                node.place,
                "A step takes either `type:` or `command:`. "
                "Put quotes around a typed line that holds a colon.",
            )
        return Step(
            _text(fields, "type") if "type" in fields else _answer(fields, node.place),
            self._outcome(fields.get("expect"), "expect"),
            self._outcome(fields.get("outcome"), "outcome"),
            line=node.place.line,
        )

    def _outcome(self, node: Node | None, what: str) -> Outcome | None:
        if node is None or is_blank(node):
            return None
        fields = fields_of(node, what, _OUTCOME, self._findings)
        if what == "outcome" and "screen" not in fields:
            raise FaultError(node.place, "This outcome has no `screen:`. Remove the outcome.")
        return Outcome(
            _text(fields, "screen"),
            _ids(fields),
            _texts(fields, "headings"),
            _texts(fields, "advice"),
            self._slots(fields.get("model"), "model", MODEL_SLOTS),
            _texts(fields, "skipped"),
        )

    def _slots(self, node: Node | None, what: str, known: Collection[str]) -> dict[str, str]:
        fields = fields_of(node, what, known, self._findings) if node else {}
        return {slot: text_of(value, slot) for slot, value in fields.items()}


def _check_version(root: Pairs) -> None:
    """First of all, since a newer format may have names that are unknown here."""
    for key, value in root.pairs:
        if key.text.casefold() == "version" and _VERSION.read_number(value) > VERSION:
            raise FaultError(
                value.place, "This recording is from a newer Metacat. Upgrade to play it."
            )


def _date(node: Node) -> date:
    text = text_of(node, "date")
    try:
        return date.fromisoformat(text)
    except ValueError:
        message = f"{quoted(text)} is no date. Write year, month and day, as in 1992-06-30."
        raise FaultError(node.place, message) from None


def _answer(fields: dict[str, Node], place: Place) -> Answer:
    code = _text(fields, "command")
    try:
        code = commands.named(code).code
    except QueryError:
        meant = nearest(code, (command.code for command in commands.COMMANDS))
        hint = f"Did you mean {meant}?" if meant else "HELP in a session lists them."
        raise FaultError(place, f"There is no command {quoted(code)}. {hint}") from None
    texts = (_text(fields, "text"), _text(fields, "name"))
    return Answer(code, *texts, _ids(fields), _texts(fields, "headings"))


def _text(fields: dict[str, Node], name: str) -> str:
    return "" if name not in fields or is_blank(fields[name]) else text_of(fields[name], name)


def _ids(fields: dict[str, Node]) -> tuple[str, ...]:
    return tuple(map(unquote, _texts(fields, "records")))


def _texts(fields: dict[str, Node], name: str) -> tuple[str, ...]:
    return tuple(text_of(item, name) for item in items_of(fields[name])) if name in fields else ()
