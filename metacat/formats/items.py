"""What readers hand to an import, one item at a time."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from metacat.model import Concept, Record, Source


class Opened(NamedTuple):
    """The items that follow come from this file or address."""

    name: str
    format: str
    written: date | None = None
    """The day of the export, as far as the file tells. None means today."""


class Undecoded(NamedTuple):
    """A run of binary MARC records, split off their file and left for a worker to decode."""

    records: list[bytes]
    offsets: list[int]
    first_number: int
    encoding: str = ""
    """The one that the user stated, if any."""

    def position(self, place: int) -> str:
        return f"record {self.first_number + place} (byte {self.offsets[place]})"


class Holdings(NamedTuple):
    """A MARC holdings record. It may come before or after the record that it belongs to."""

    id: str
    record_id: str
    source: Source
    aliases: tuple[str, ...] = ()


class Deletion(NamedTuple):
    record_id: str
    """An id, or an alias of a record, a holdings record or a concept."""
    is_holdings: bool = False


class TermDependencies(NamedTuple):
    """A cataloger's terms for a record, each with the terms a query must also hold."""

    record_id: str
    terms: Mapping[str, tuple[str, ...]]


class Problem(NamedTuple):
    """A fault that did not end the file. The summary groups problems by equal `cause`."""

    position: str
    cause: str
    skipped: bool = False
    is_harmless: bool = False
    """Worth telling, but no reason for a strict import to refuse the file."""


Item = Opened | Undecoded | Record | Holdings | Deletion | Concept | TermDependencies | Problem

SYSTEM_ALIAS = "system number "


def system_alias(system_number: str) -> str:
    """The alias by which a record with no 001 is known again."""
    return SYSTEM_ALIAS + system_number


@dataclass(frozen=True)
class ReadOptions:
    language: str = "en"
    """The language whose labels become a multilingual thesaurus's official terms."""
    scheme: str = ""
    """Names the vocabulary of a file that does not say."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """Spreadsheet column names that are not recognised, each with the field it holds."""
    encoding: str = ""
    progress: Callable[[str, int, int | None], None] | None = None
    """Told the name of the file, the bytes read and, when known, its size."""
