"""Records and headings as the library shows them, for output that comes from no session."""

from datetime import date

from metacat.model import Record
from metacat.rules.rulebook import Rulebook


def shown_record(record: Record, rules: Rulebook, day: date | None = None) -> Record:
    """With the replacements of that day, by default today. Its `source` stays as it came."""
    return rules.on(day or date.today()).renaming.record(record)


def shown_label(label: str, rules: Rulebook, day: date | None = None) -> str:
    """The same for one heading."""
    return rules.on(day or date.today()).renaming.label(label)
