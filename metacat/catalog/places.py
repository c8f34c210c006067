"""The libraries and locations that have copies, and the records that stand in them."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Literal, NamedTuple

from metacat.catalog.conditions import (
    LIBRARY_MARK,
    LOCATION_MARK,
    Condition,
    Field,
    Has,
    place_token,
)
from metacat.catalog.storage.database import Database
from metacat.catalog.storage.store import RecordStore
from metacat.formats.library import LibrarySystem
from metacat.model import Copy, Record, own_numbers_first
from metacat.text.normalise import key

PlaceKind = Literal["library", "location"]


class Place(NamedTuple):
    """All that goes by one name: several codes may, and a location may in several libraries."""

    kind: PlaceKind
    name: str
    codes: tuple[str, ...] = ()
    tokens: tuple[str, ...] = ()

    @property
    def condition(self) -> Has:
        return Has(Field.PLACE, self.tokens)


def in_one_copy(one: Condition, other: Has) -> Has | None:
    """If these are a library's and a location's, in either order: that location in that library."""
    if not (isinstance(one, Has) and one.field is Field.PLACE):
        return None
    for library, location in ((one, other), (other, one)):
        if all(map(_is_library, library.tokens)) and all(map(_is_location, location.tokens)):
            return Has(
                Field.PLACE, tuple(t for t in location.tokens if t.startswith(library.tokens))
            )
    return None


def nearest_first(record: Record, limits: Iterable[Condition]) -> Record:
    """The copies that meet most of these limits come first, and so do their call numbers."""
    asked = [{*c.tokens} for c in limits if isinstance(c, Has) and c.field is Field.PLACE]
    if not asked or len(record.copies) < 2:
        return record

    def unmet(copy: Copy) -> int:
        own = (place_token(copy.library_code), place_token(copy.library_code, copy.location_code))
        return sum(tokens.isdisjoint(own) for tokens in asked)

    copies = tuple(sorted(record.copies, key=unmet))
    return replace(
        record, copies=copies, call_numbers=own_numbers_first(copies, record.call_numbers)
    )


class Places:
    def __init__(self, database: Database, store: RecordStore, library: LibrarySystem) -> None:
        self._database = database
        self._store = store
        self._library = library

    def in_use(self, kind: PlaceKind) -> dict[Place, int]:
        """Each with the number of its records, the largest first."""
        counts = {place: self._count(place) for place in self._ever_used if place.kind == kind}
        used = filter(counts.__getitem__, counts)
        return {place: counts[place] for place in sorted(used, key=lambda p: -counts[p])}

    def called(self, text: str, kind: str = "") -> Place | None:
        """By its name, or else its code. A library goes before a location."""
        of_kind = [place for place in self._by_key.get(key(text), ()) if kind in ("", place.kind)]
        return next(filter(self._count, of_kind), None)

    def beginning(self, text: str) -> Place | None:
        """The place whose name opens with these words, if there is only one."""
        start = key(text) + " "
        found = [p for p in self._ever_used if key(p.name).startswith(start) and self._count(p)]
        return found[0] if len(found) == 1 else None

    def _count(self, place: Place) -> int:
        return self._store.count(place.condition)

    @cached_property
    def _ever_used(self) -> list[Place]:
        sql = "SELECT library_code, library, location_code, location FROM places"
        copies = tuple(
            Copy(library, location, library_code=library_code, location_code=location_code)
            for library_code, library, location_code, location in self._database.rows(sql)
        )
        named = self._library.applied(Record("", "", copies=copies), None).copies
        libraries = (
            Place("library", c.library, (c.library_code,), (place_token(c.library_code),))
            for c in named
            if c.library_code
        )
        locations = (
            Place("location", c.location, (c.location_code,), (place_token(*codes),))
            for c in named
            if (codes := (c.library_code, c.location_code))[1]
        )
        return [*_merged(libraries), *_merged(locations)]

    @cached_property
    def _by_key(self) -> dict[str, list[Place]]:
        found: dict[str, list[Place]] = {}
        for place in self._ever_used:
            found.setdefault(key(place.name), []).append(place)
        for place in self._ever_used:
            for code in place.codes:
                found.setdefault(key(code), []).append(place)
        found.pop("", None)
        return found


def _merged(places: Iterable[Place]) -> Iterable[Place]:
    by_name: dict[str, Place] = {}
    for place in places:
        known = by_name.setdefault(key(place.name), place)
        by_name[key(place.name)] = known._replace(
            codes=tuple(dict.fromkeys(known.codes + place.codes)),
            tokens=tuple(dict.fromkeys(known.tokens + place.tokens)),
        )
    return by_name.values()


def _is_library(token: str) -> bool:
    return token.startswith(LIBRARY_MARK) and not _is_location(token)


def _is_location(token: str) -> bool:
    return LOCATION_MARK in token
