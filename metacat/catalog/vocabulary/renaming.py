"""A library's own wording for some headings and subdivisions."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from metacat.model import Record
from metacat.text.headings import (
    KEY_SEPARATOR,
    LABEL_SEPARATOR,
    Heading,
    Subdivision,
    part_key,
    split_label,
)

Parts = tuple[str, ...]


class _Run(NamedTuple):
    """Neighbouring parts of a heading, and their new wording if they have one."""

    place: slice
    new: Parts = ()


class Renaming:
    """An old wording is one part or several in a row, anywhere in a heading. The longest wins."""

    def __init__(self, new_by_old: Mapping[str, str] | Iterable[tuple[str, str]] = ()) -> None:
        self._new = {_keys(_parts(old)): _parts(new) for old, new in dict(new_by_old).items()}
        self._old: dict[Parts, list[Parts]] = {}
        for old, new in list(self._new.items()):
            self._old.setdefault(_keys(new), []).append(old)
            if len(new) > 1:
                # It may hold the old wording, which must not be replaced a second time.
                self._new.setdefault(_keys(new), new)
        self._longest = max(map(len, self._new), default=0)

    def label(self, label: str) -> str:
        if not self._new:
            return label
        parts = label.split(LABEL_SEPARATOR)
        runs = self._runs(_keys(parts))
        return LABEL_SEPARATOR.join(part for run in runs for part in run.new or parts[run.place])

    def key(self, key: str) -> str:
        if not self._new:
            return key
        keys = tuple(key.split(KEY_SEPARATOR))
        runs = self._runs(keys)
        return KEY_SEPARATOR.join(k for run in runs for k in _keys(run.new) or keys[run.place])

    def heading(self, heading: Heading) -> Heading:
        """A new part is of the kind of the old one in its place."""
        old = (Subdivision(heading.main, heading.kind), *heading.subdivisions)
        parts: list[Subdivision] = []
        for place, new in self._runs(_keys(heading.parts)):
            kinds = [part.kind for part in old[place]]
            kinds += ["topic"] * len(new)
            parts += map(Subdivision, new, kinds) if new else old[place]
        return heading._replace(main=parts[0].text, subdivisions=tuple(parts[1:]))

    def record(self, record: Record) -> Record:
        """A record that has both the old heading and the new shows it once."""
        if not self._new:
            return record
        renamed = [(old, self.heading(old)) for old in record.headings]
        seen = {old.key for old, new in renamed if new == old}
        headings = []
        for old, new in renamed:
            if new == old or new.key not in seen:
                headings.append(new)
                seen.add(new.key)
        return replace(record, headings=tuple(headings))

    def stored_keys(self, key: str) -> list[str]:
        """Every key under which the catalog may hold the heading now known by this one."""
        if not self._new:
            return [key]
        earlier = map(KEY_SEPARATOR.join, self._earlier(tuple(key.split(KEY_SEPARATOR))))
        return list(dict.fromkeys([key, *(old for old in earlier if self.key(old) == key)]))

    def _runs(self, keys: Parts) -> Iterator[_Run]:
        start = 0
        while start < len(keys):
            ends = range(min(start + self._longest, len(keys)), start, -1)
            end = next((end for end in ends if keys[start:end] in self._new), start + 1)
            yield _Run(slice(start, end), self._new.get(keys[start:end], ()))
            start = end

    def _earlier(self, keys: Parts) -> Iterator[Parts]:
        """The keys with any of their new wordings put back to an old one."""
        if not keys:
            yield ()
            return
        openings = [(keys[:1], 1)]
        for end in range(1, len(keys) + 1):
            openings += [(old, end) for old in self._old.get(keys[:end], ())]
        for opening, end in openings:
            yield from (opening + rest for rest in self._earlier(keys[end:]))


def _parts(label: str) -> Parts:
    return tuple(part for part in split_label(label) if part_key(part))


def _keys(parts: Sequence[str]) -> Parts:
    return tuple(map(part_key, parts))
