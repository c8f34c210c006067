"""What the index reads of a record. For skimmed MARC an import makes only this, and no `Record`."""

from typing import NamedTuple

from metacat.model import Material, Record
from metacat.text.call_numbers import CallNumber
from metacat.text.heading_lines import as_lines


class Outline(NamedTuple):
    """Each field is that of a `Record`, except that the headings are `heading_lines`."""

    id: str
    title: str
    nonfiling: int
    other_titles: tuple[str, ...]
    authors: tuple[str, ...]
    year: int | None
    material: Material
    forms: tuple[str, ...]
    language: str
    call_numbers: tuple[CallNumber, ...]
    isbns: tuple[str, ...]
    headings: str
    keywords: tuple[str, ...]
    summary: str
    contents: str


def outline_of(record: Record) -> Outline:
    values = {name: getattr(record, name) for name in Outline._fields}
    return Outline(**{**values, "headings": as_lines(record.headings)})
