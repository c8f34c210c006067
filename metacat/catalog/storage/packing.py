"""A record as the bytes that a store keeps. Part of the catalog format."""

import json
import zlib
from dataclasses import fields, replace
from typing import Any

from isal import isal_zlib  # zlib's format, in a fraction of its time
from xxhash import xxh3_64_digest

from metacat.catalog.storage.database import storable
from metacat.formats.marc.records import restore
from metacat.model import Record, Source
from metacat.text.call_numbers import CallNumber
from metacat.text.headings import Heading, Subdivision

_FASTEST_LEVEL = 0  # in isal this still compresses
_DESCRIPTIVE_FIELDS = [field.name for field in fields(Record) if field.name not in ("id", "source")]


def serialise(record: Record) -> bytes:
    """Format, description and source bytes. The id is the catalog's to keep.

    MARC needs no description: it is made from the data again.
    """
    if record.source.format.startswith("marc"):
        return _joined(*record.source)
    values = {name: getattr(record, name) for name in _DESCRIPTIVE_FIELDS}
    given = {name: value for name, value in values.items() if value}
    return _joined(*record.source, storable(json.dumps(given, ensure_ascii=False)))


def checksum(serialised: bytes) -> int:
    """Tells a changed record from the stored one, and fits an SQLite integer."""
    return int.from_bytes(xxh3_64_digest(serialised), signed=True)


def compress(serialised: bytes) -> bytes:
    return isal_zlib.compress(serialised, _FASTEST_LEVEL)


def unpack(record_id: str, packed: bytes) -> Record:
    format_name, description, data = zlib.decompress(packed).split(b"\n", 2)
    source = Source(format_name.decode(), data)
    if not description:
        return replace(restore(source), id=record_id)
    values = {name: _restored(name, value) for name, value in json.loads(description).items()}
    return Record(**{"title": "", **values}, id=record_id, source=source)


def _joined(format_name: str, data: bytes, description: str = "") -> bytes:
    return f"{format_name}\n{description}\n".encode() + data


def _restored(name: str, value: Any) -> Any:
    if name == "call_numbers":
        return tuple(CallNumber(*number) for number in value)
    if name == "headings":
        return tuple(
            Heading(main, tuple(Subdivision(*part) for part in parts), *rest)
            for main, parts, *rest in value
        )
    return tuple(value) if isinstance(value, list) else value
