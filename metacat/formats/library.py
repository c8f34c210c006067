"""What a library states about its own export: where the copies are, and what its codes mean."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from urllib.parse import quote

from metacat.formats.marc.copies import USUAL, Layout
from metacat.model import Copy, Record

PLACEHOLDER = re.compile(r"\{([^{}]*)\}")


@dataclass(frozen=True)
class LibrarySystem:
    """The default states nothing. Every code in it is in the form that `code_key` gives."""

    layout: Layout = USUAL
    libraries: Mapping[str, str] = field(default_factory=dict)
    locations: Mapping[str, str] = field(default_factory=dict)
    """By a location's code, or by `library/location` where libraries share a code."""
    statuses: Mapping[str, str] = field(default_factory=dict)
    hidden_locations: frozenset[str] = frozenset()
    record_url: str = ""
    """With `{id}` for the 001, or `{number}` for the system's own number where there is one."""

    def applied(self, record: Record, as_of: date | None) -> Record:
        """With names for its codes, the date of its statuses, and its page in the library's system.

        The record must have the id that the library gave it.
        """
        if not (record.copies or self.record_url):
            return record
        shown = (self._named(copy, as_of) for copy in record.copies if not self._is_hidden(copy))
        return replace(record, copies=tuple(shown), system_url=self._url(record))

    def _is_hidden(self, copy: Copy) -> bool:
        return not self.hidden_locations.isdisjoint(_location_keys(copy))

    def _named(self, copy: Copy, as_of: date | None) -> Copy:
        locations = filter(None, map(self.locations.get, _location_keys(copy)))
        status = self.statuses.get(code_key(copy.status), copy.status)
        return copy._replace(
            library=self.libraries.get(code_key(copy.library_code)) or copy.library,
            location=next(locations, copy.location),
            status=status,
            as_of=as_of if status else None,
        )

    def _url(self, record: Record) -> str:
        values = {"id": record.id, "number": record.system_number or record.id}
        if not all(values[name] for name in PLACEHOLDER.findall(self.record_url)):
            return ""
        return PLACEHOLDER.sub(lambda match: quote(values[match[1]], safe=""), self.record_url)


def code_key(code: str) -> str:
    return code.strip().casefold()


def _location_keys(copy: Copy) -> tuple[str, str]:
    return code_key(f"{copy.library_code}/{copy.location_code}"), code_key(copy.location_code)
