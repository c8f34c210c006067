"""What the model is given to read."""

from metacat.model import Record
from metacat.text.headings import direct_order

TEXT_VERSION = 1
"""Raise it when a text or its token limit changes: `metacat learn` then reads everything again."""


def record_text(record: Record) -> str:
    """The most telling parts come first, since the model reads only the beginning."""
    headings = sorted(record.headings, key=lambda heading: not heading.major)
    subjects = dict.fromkeys([*(" ".join(heading.parts) for heading in headings), *record.keywords])
    return ". ".join(filter(None, (record.title, *subjects, record.summary, record.contents)))


def heading_text(label: str, kind: str) -> str:
    return direct_order(label) if kind == "topic" else label
