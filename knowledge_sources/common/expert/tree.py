"""A parsed query."""

from dataclasses import dataclass

from metacat.errors import QueryError
from metacat.text.display import printable

IDENTIFIER_FIELDS = ("isbn", "issn", "doi", "oclc", "lccn")
FIELDS = (
    "subject", "word", "title", "author", "year", "type", "language", "call", "library", "location",
    *IDENTIFIER_FIELDS,
)  # fmt: skip

_SHOWN_AROUND = 35


@dataclass(frozen=True)
class Atom:
    field: str
    """Empty for words anywhere in the record."""
    scheme: str
    text: str
    place: int
    """Where in the query the text begins."""

    @property
    def is_truncated(self) -> bool:
        return self.text.endswith("*")

    def written(self, text: str = "") -> str:
        """As it would be typed, or as another text would be in its place."""
        text = text or self.text
        needs_quotes = any(sign in text for sign in " ():") and self.field != "year"
        field = ".".join(filter(None, (self.field, self.scheme)))
        return (field and f"{field}:") + (f'"{text}"' if needs_quotes else text)


@dataclass(frozen=True)
class All:
    """With `optional` parts, which only raise the score, this is Miles's ROP expression."""

    parts: tuple["Node", ...]
    optional: tuple["Node", ...] = ()


@dataclass(frozen=True)
class Either:
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class Without:
    part: "Node"


Node = Atom | All | Either | Without


class MistakeError(QueryError):
    """A fault at one place in a query."""

    def __init__(self, place: int, cause: str) -> None:
        super().__init__(f"Column {place + 1}: {cause}")
        self.place = place

    def pointing_at(self, expression: str) -> str:
        """The message, above the query with a mark under the place."""
        from rich.cells import cell_len

        line = "".join(" " if sign.isspace() else sign for sign in expression)
        before = printable(line[max(self.place - _SHOWN_AROUND, 0) : self.place])
        after = printable(line[self.place : self.place + _SHOWN_AROUND])
        return f"{self}\n  {before}{after}\n  {' ' * cell_len(before)}^"
