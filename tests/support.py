"""Small builders for catalogs and sessions."""

from importlib.util import find_spec

import pytest

from metacat.control.screen import HeadingItem, RecordItem
from metacat.control.typed import understand
from metacat.model import Concept, Label, Link, Record
from metacat.text.headings import parse_heading

NEEDS_WORD_VECTORS = pytest.mark.skipif(not find_spec("wordllama"), reason="needs wordllama")


def record(record_id, title, *headings, **fields):
    """Headings are `Heading`s, or labels such as "Algebra -- Textbooks"."""
    parsed = tuple(parse_heading(h) if isinstance(h, str) else h for h in headings)
    return Record(record_id, title, headings=parsed, **fields)


def concept(label, *, used_for=(), scheme="", uri="", note="", **links):
    """Links are given by relation, as in `broader=["Mathematics"]`."""
    return Concept(
        uri,
        label,
        scheme,
        labels=tuple(map(Label, used_for)),
        links=tuple(Link(kind, label=other) for kind, others in links.items() for other in others),
        note=note,
    )


def play(session, *lines):
    """Type these lines, and return the last screen."""
    for line in lines:
        session.send(understand(line, session.screen))
    return session.screen


def ids_on(screen):
    return [item.record.id for item in screen.items if isinstance(item, RecordItem)]


def labels_on(screen):
    return [item.label for item in screen.items if isinstance(item, HeadingItem)]


def ids_in(result):
    return [found.id for found in result.records]


def labels_in(result):
    return [heading.label for heading in result.headings]
