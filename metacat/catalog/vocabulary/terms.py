"""A heading as searchers meet it, whether it comes from records, the thesaurus or both."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import product

from metacat.catalog.conditions import Condition, Field, any_of, has, whole_heading
from metacat.text.headings import KEY_SEPARATOR, LABEL_SEPARATOR, Kind, part_key


@dataclass(frozen=True)
class Term:
    key: str
    """Its identity."""
    label: str = field(compare=False)
    kind: Kind = field(compare=False)
    """What its last part is."""
    ids: tuple[int, ...] = field(compare=False)
    """The headings in use that it stands for: none, itself, or its older forms as well."""
    records: int = field(compare=False)
    """How many records have it or a subdivided form of it."""

    @property
    def main_key(self) -> str:
        return self.key.partition(KEY_SEPARATOR)[0]

    @property
    def is_subdivided(self) -> bool:
        return KEY_SEPARATOR in self.key

    @property
    def under(self) -> Condition:
        return has(Field.UNDER, *self.ids)

    @property
    def exactly(self) -> Condition:
        return any_of(map(whole_heading, self.ids))


class Renaming:
    """A library's own wording for some headings and subdivisions."""

    def __init__(self, new_by_old: Mapping[str, str] | Iterable[tuple[str, str]] = ()) -> None:
        self._new_label = {part_key(old): new for old, new in dict(new_by_old).items()}
        self._old_keys: dict[str, list[str]] = {}
        for old, new in self._new_label.items():
            self._old_keys.setdefault(part_key(new), []).append(old)

    def label(self, label: str) -> str:
        if not self._new_label:
            return label
        parts = label.split(LABEL_SEPARATOR)
        return LABEL_SEPARATOR.join(self._new_label.get(part_key(part), part) for part in parts)

    def key(self, key: str) -> str:
        if not self._new_label:
            return key
        return KEY_SEPARATOR.join(
            part_key(self._new_label[part]) if part in self._new_label else part
            for part in key.split(KEY_SEPARATOR)
        )

    def stored_keys(self, key: str) -> list[str]:
        """Every key under which the catalog may hold the heading now known by this one."""
        if not self._old_keys:
            return [key]
        choices = ([part, *self._old_keys.get(part, ())] for part in key.split(KEY_SEPARATOR))
        return [KEY_SEPARATOR.join(parts) for parts in product(*choices)]
