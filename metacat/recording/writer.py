"""A recording as text. Each step stands alone, so that it can be appended."""

import re
from collections.abc import Iterator, Mapping, Sequence
from urllib.parse import quote

import yaml

from metacat.recording.model import VERSION, Outcome, Recording, Step
from metacat.recording.outcomes import one_line

STEP_MARK = "  # recorded step "
"""This opens a step and its outcome's quoted `screen` closes it, so a torn step can be told."""

_WIDTH = 100
_PLAIN = re.compile(r"\w[\w ().'/+;-]*", re.ASCII)


def recording_text(recording: Recording) -> str:
    lines = [*recording.comments, f"version: {VERSION}"]
    if recording.today:
        lines.append(f"date: {recording.today.isoformat()}")
    if recording.page_size:
        lines.append(f"page_size: {recording.page_size}")
    if recording.user:
        lines.append(f"user: {_table(recording.user)}")
    lines += [f"{name}: {_scalar(value)}" for name, value in recording.choices.items()]
    steps = (step_text(step, number) for number, step in enumerate(recording.steps, start=1))
    return "\n".join([*lines, "steps:\n"]) + "".join(steps)


def step_text(step: Step, number: int) -> str:
    first, *rest = _step_lines(step)
    lines = [
        *([f"{STEP_MARK}{number}"] if step.outcome else []),
        *(f"  {comment}" for comment in step.comments),
        f"  - {first}",
        *(f"    {line}" for line in rest),
    ]
    return "".join(f"{line}\n" for line in lines)


def _step_lines(step: Step) -> Iterator[str]:
    if isinstance(act := step.act, str):
        yield f"type: {_scalar(act)}"
    else:
        texts = {"command": act.command, "name": act.name, "text": act.text}
        yield from (f"{name}: {_scalar(text)}" for name, text in texts.items() if text)
        yield from _list_lines("records", [*map(_stored_id, act.records)])
        yield from _list_lines("headings", act.headings)
    for name, outcome in (("expect", step.expect), ("outcome", step.outcome)):
        if outcome:
            yield f"{name}:"
            yield from (f"  {line}" for line in _outcome_lines(outcome))


def _outcome_lines(outcome: Outcome) -> Iterator[str]:
    yield from _list_lines("records", [*map(_stored_id, outcome.records)])
    yield from _list_lines("headings", outcome.headings)
    yield from _list_lines("advice", outcome.advice)
    yield from _list_lines("skipped", outcome.skipped)
    if outcome.model:
        yield f"model: {_table(outcome.model)}"
    if outcome.screen:
        yield f"screen: {_quoted(outcome.screen)}"


def _stored_id(record_id: str) -> str:
    """Reading a file closes up spaces, but those in an id such as `sn  8501` matter."""
    is_kept = record_id == one_line(record_id) and record_id.isprintable() and "%" not in record_id
    return record_id if is_kept else quote(record_id, safe="/:")


def _list_lines(name: str, texts: Sequence[str]) -> list[str]:
    if not texts:
        return []
    lines = [f"{name}: [{_scalar(texts[0])}"]
    for text in map(_scalar, texts[1:]):
        if len(lines[-1]) + len(text) + 10 > _WIDTH:
            lines[-1:] = [f"{lines[-1]},", f"  {text}"]
        else:
            lines[-1] += f", {text}"
    return [*lines[:-1], f"{lines[-1]}]"]


def _table(values: Mapping[str, str]) -> str:
    pairs = (
        f"{name}: {text if text.isdecimal() else _scalar(text)}" for name, text in values.items()
    )
    return f"{{{', '.join(pairs)}}}"


def _scalar(text: str) -> str:
    """Quoted wherever another YAML reader would see a number, a date or a yes."""
    text = one_line(text)
    tag = yaml.resolver.Resolver().resolve(yaml.ScalarNode, text, (True, False))  # type: ignore[no-untyped-call]
    return text if _PLAIN.fullmatch(text) and tag.endswith(":str") else _quoted(text)


def _quoted(text: str) -> str:
    text = text.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + "".join(c if c.isprintable() else _escaped(c) for c in text) + '"'


def _escaped(character: str) -> str:
    return " " if character in "\ufffe\uffff" else f"\\U{ord(character):08x}"
