"""A record as the bytes that a store keeps. Part of the catalog format."""

import json
import zlib
from collections.abc import Callable
from dataclasses import fields
from datetime import date
from typing import Any

from isal import isal_zlib  # zlib's format, in a fraction of its time
from xxhash import xxh3_64_digest

from metacat.catalog.storage.database import storable
from metacat.formats.marc.copies import USUAL, Layout
from metacat.formats.marc.records import restore
from metacat.model import Copy, Name, Record, RelatedTitle, Run, Source
from metacat.text.call_numbers import CallNumber
from metacat.text.headings import Heading, Subdivision
from metacat.text.identifiers import Identifier

_FASTEST_LEVEL = 0  # in isal this still compresses
_DESCRIPTION_FORMAT = 2
_JSON = json.JSONEncoder(ensure_ascii=False, default=date.isoformat)
_KEPT_ELSEWHERE = ("id", "source", "aliases", "holdings", "system_url")
_DESCRIPTIVE_FIELDS = [field.name for field in fields(Record) if field.name not in _KEPT_ELSEWHERE]


def serialise(record: Record) -> bytes:
    """Format, description and source bytes. The id is the catalog's to keep.

    MARC needs no description: it is made from the data again.
    """
    if record.source.is_marc:
        return _joined(*record.source)
    given = {name: value for name in _DESCRIPTIVE_FIELDS if (value := getattr(record, name))}
    description = _JSON.encode({"format": _DESCRIPTION_FORMAT, **given})
    return _joined(*record.source, storable(description))


def checksum(serialised: bytes) -> int:
    """Tells a changed record from the stored one, and fits an SQLite integer."""
    return int.from_bytes(xxh3_64_digest(serialised), signed=True)


def compress(serialised: bytes) -> bytes:
    return isal_zlib.compress(serialised, _FASTEST_LEVEL)


def unpack(packed: bytes, layout: Layout = USUAL) -> Record:
    """It has an id only if that was read from its source bytes just now."""
    format_name, description, data = zlib.decompress(packed).split(b"\n", 2)
    source = Source(format_name.decode(), data)
    if not description:
        return restore(source, layout)
    stored = json.loads(description)
    is_current = stored.pop("format", 1) == _DESCRIPTION_FORMAT
    values = {name: _restored(name, value) for name, value in stored.items()}
    record = Record(**{"title": "", **values}, id="", source=source)
    if is_current:
        return record
    from metacat.catalog.storage.first_format import widened

    return widened(record)


def _joined(format_name: str, data: bytes, description: str = "") -> bytes:
    return f"{format_name}\n{description}\n".encode() + data


def _restored(name: str, value: Any) -> Any:
    if name == "run":
        return Run(*value)
    if make := _MAKERS.get(name):
        return tuple(make(*each) for each in value)
    return tuple(value) if isinstance(value, list) else value


def _heading(main: str, parts: list[Any], *rest: Any) -> Heading:
    return Heading(main, tuple(Subdivision(*part) for part in parts), *rest)


def _name(text: str, kind: Any, dates: str, roles: list[str], original: str) -> Name:
    return Name(text, kind, dates, tuple(roles), original)


def _copy(library: str, location: str, number: list[Any], *rest: Any) -> Copy:
    copy = Copy(library, location, CallNumber(*number), *rest)
    return copy._replace(as_of=date.fromisoformat(str(copy.as_of))) if copy.as_of else copy


_MAKERS: dict[str, Callable[..., object]] = {
    "call_numbers": CallNumber,
    "copies": _copy,
    "headings": _heading,
    "identifiers": Identifier,
    "names": _name,
    "related_titles": RelatedTitle,
}
