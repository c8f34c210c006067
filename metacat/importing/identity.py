"""The names by which a catalog knows a record again."""

from typing import Literal, NamedTuple

from metacat.catalog.storage.database import Database, digest, storable
from metacat.catalog.storage.packing import checksum
from metacat.formats.items import system_alias
from metacat.formats.tables.rows import ROW
from metacat.model import Record, Source

AliasKind = Literal["record", "earlier", "number", "holdings", "concept"]
"""An `earlier` alias leads from what the import would call a record today to the id that it has.

A `number` alias leads from the number that its holdings may give in place of its 001.
"""


def scoped(source: str, name: str) -> str:
    return storable(f"{source}:{name}" if source else name)


def with_suffix(record_id: str, distinction: str) -> str:
    return f"{record_id}~{digest(distinction.encode()) % 16**6:06x}"


class Names(NamedTuple):
    id: str
    has_own_id: bool
    """If not, the id is made from its description."""
    aliases: tuple[str, ...]
    """What its source calls it besides: an OAI-PMH identifier, or a number in its system."""
    by_bytes: str
    """A name made from its source bytes, if these may have got another id under format 1."""
    system_number: str


def names_of(record: Record) -> Names:
    # A workbook's ids are now read as they are shown: 020, and not 20.
    is_steady = record.id and record.source.format != ROW
    by_bytes = "" if is_steady or not record.source.data else bytes_name(record.source)
    number = record.system_number
    if record.id:
        return Names(record.id, True, record.aliases, by_bytes, number)
    aliases = (*record.aliases, system_alias(number)) if number else record.aliases
    return Names(_content_id(record), False, aliases, by_bytes, number)


def bytes_name(source: Source) -> str:
    return f"bytes {checksum(source.data) % 2**64:x}"


def number_name(scoped_number: str) -> str:
    return f"holdings of {scoped_number}"


def earlier_name(record_id: str) -> str:
    """The alias for a record whose id, in a later format of the catalog, would be this one."""
    return f"id {record_id}"


def _content_id(record: Record) -> str:
    """Made from the description, so that the same record has one id in every format."""
    description = (
        record.title, *record.authors, str(record.year), record.material, record.edition,
        record.publisher, record.call_number, *record.isbns, *record.links,
        *(heading.label for heading in record.headings),
    )  # fmt: skip
    return f"{digest('|'.join(description).encode(errors='replace')) % 16**12:012x}"


class Aliases:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._has_any = bool(database.value("SELECT 1 FROM aliases"))
        self.changed = False

    def meaning(self, alias: str, kind: AliasKind) -> str | None:
        if not self._has_any:
            return None
        sql = "SELECT id FROM aliases WHERE alias = ? AND kind = ?"
        found: str | None = self._database.value(sql, alias, kind)
        return found

    def of(self, kind: AliasKind, own_id: str) -> list[str]:
        sql = "SELECT alias FROM aliases WHERE id = ? AND kind = ?"
        return self._database.column(sql, own_id, kind)

    def give(self, alias: str, kind: AliasKind, own_id: str) -> None:
        if self.meaning(alias, kind) != own_id:
            self._database.run("REPLACE INTO aliases VALUES (?, ?, ?)", alias, own_id, kind)
            self._has_any = self.changed = True

    def forget(self, own_id: str, *kinds: AliasKind) -> None:
        for kind in kinds if self._has_any else ():
            self._database.run("DELETE FROM aliases WHERE id = ? AND kind = ?", own_id, kind)
