"""A heading as searchers meet it, whether it comes from records, the thesaurus or both."""

from dataclasses import dataclass, field

from metacat.catalog.conditions import Condition, Field, any_of, has, whole_heading
from metacat.catalog.vocabulary.renaming import Renaming
from metacat.text.headings import KEY_SEPARATOR, Kind

__all__ = ["Renaming", "Term"]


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
