"""What a catalog holds, whichever file it came from."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal, NamedTuple

from metacat.text.call_numbers import CallNumber
from metacat.text.headings import Heading, Kind
from metacat.text.identifiers import Identifier

Material = Literal[
    "book", "journal", "article", "proceedings", "thesis", "map", "score",
    "audio", "video", "image", "software", "website", "manuscript", "other",
]  # fmt: skip

Relation = Literal[
    "broader", "narrower", "related", "replaced_by",
    "exact_match", "close_match", "broad_match", "narrow_match", "related_match",
]  # fmt: skip

UNTITLED = "[Untitled]"


ONGOING = 9999
"""The last year of a serial that is still published."""

PROVENANCE = "provenance"
HOST_EDITOR = "host editor"
_NOT_RESPONSIBLE = {
    PROVENANCE, HOST_EDITOR, "former owner", "owner", "donor", "depositor", "binder", "bookseller",
    "inscriber", "annotator", "signer", "dedicatee", "honoree",
}  # fmt: skip


class Source(NamedTuple):
    """A record as it arrived, with any staff notes and prices. Never show it to a searcher."""

    format: str = ""
    data: bytes = b""

    @property
    def is_marc(self) -> bool:
        """Then these bytes alone restore the record."""
        return self.format.startswith("marc")


class Name(NamedTuple):
    text: str
    """As filed, with any title or suffix: `King, Martin Luther, Jr.`"""
    kind: Literal["", "person", "forename", "organization", "event"] = ""
    """`forename` is a person with no surname to file under. Empty when the source does not say."""
    dates: str = ""
    roles: tuple[str, ...] = ()
    """In lower case, and in English where Metacat knows the term: `editor`, `translator`."""
    original: str = ""
    """The name in its own script."""

    @property
    def label(self) -> str:
        """With the dates that tell namesakes apart."""
        return f"{self.text}, {self.dates}" if self.dates else self.text

    @property
    def is_responsible(self) -> bool:
        """False for someone who only owned a copy, say, or edited the book that holds a chapter."""
        return not (self.roles and _NOT_RESPONSIBLE.issuperset(self.roles))


class RelatedTitle(NamedTuple):
    relation: Literal["series", "contains", "earlier", "later", "other"]
    title: str
    creator: str = ""
    number: str = ""
    """The record's place in a series."""


class Run(NamedTuple):
    """The years of a serial. An uncertain end is taken at its widest."""

    first: int
    last: int
    text: str
    """`1985-`, `1985-2003` or `19??-2003`."""


class Copy(NamedTuple):
    """Where one copy, or one set of volumes, stands. It holds nothing private."""

    library: str = ""
    """Its name, or its code if it has none. So too for the location."""
    location: str = ""
    call_number: CallNumber = CallNumber("")
    volume: str = ""
    note: str = ""
    status: str = ""
    """Show it only together with `as_of`."""
    as_of: date | None = None
    library_code: str = ""
    location_code: str = ""


@dataclass(frozen=True, slots=True)
class Record:
    id: str
    """The 001 or the file's own identifier. Left empty, the import makes one from the content."""
    title: str
    nonfiling: int = 0
    """How many characters of the title are an opening article."""
    other_titles: tuple[str, ...] = ()
    """Uniform, variant and original-script titles."""
    authors: tuple[str, ...] = ()
    """The texts of the `names` that are responsible for the work. Give either, or both."""
    year: int | None = None
    material: Material = "book"
    forms: tuple[str, ...] = ()
    """Coded characteristics as words: `maps`, `biographies`, `statistics`, `juvenile`."""
    language: str = ""
    """A three-letter MARC code."""
    edition: str = ""
    publisher: str = ""
    place: str = ""
    container: str = ""
    """The journal or book that an article is part of."""
    call_numbers: tuple[CallNumber, ...] = ()
    isbns: tuple[str, ...] = ()
    headings: tuple[Heading, ...] = ()
    keywords: tuple[str, ...] = ()
    """Uncontrolled index terms."""
    summary: str = ""
    contents: str = ""
    links: tuple[str, ...] = ()
    """Those to the work itself come first."""
    aliases: tuple[str, ...] = ()
    """Other names by which an update or deletion may come, such as an OAI-PMH identifier."""
    source: Source = Source()  # noqa: RUF009 - immutable
    names: tuple[Name, ...] = ()
    responsibility: str = ""
    """Who made it, in the words of the title page."""
    related_titles: tuple[RelatedTitle, ...] = ()
    run: Run | None = None
    volume: str = ""
    issue: str = ""
    pages: str = ""
    citation_type: str = ""
    """The CSL type, where the material does not settle it: `chapter`, `report`, `dataset`."""
    degree: str = ""
    """What kind of thesis it is."""
    other_languages: tuple[str, ...] = ()
    identifiers: tuple[Identifier, ...] = ()
    """All but the `isbns`."""
    related_links: tuple[str, ...] = ()
    """Those `links` that lead only to a cover, a table of contents or the like."""
    copies: tuple[Copy, ...] = ()
    holdings: tuple[Source, ...] = ()
    """The separate holdings records that some of the copies come from."""
    system_number: str = ""
    """Its number in the library's own system, where that is not the 001."""
    system_url: str = ""
    """Its page in the library's own system, if the library has given a pattern."""
    is_suppressed: bool = False

    def __post_init__(self) -> None:
        if self.authors and not self.names:
            object.__setattr__(self, "names", tuple(map(Name, self.authors)))
        elif self.names and not self.authors:
            texts = [name.text for name in self.names if name.is_responsible]
            object.__setattr__(self, "authors", tuple(dict.fromkeys(texts)))

    @property
    def call_number(self) -> str:
        return self.call_numbers[0].text if self.call_numbers else ""

    @property
    def dates(self) -> str:
        """The year to show, or a serial's run."""
        return self.run.text if self.run else str(self.year or "")

    @property
    def languages(self) -> tuple[str, ...]:
        return (self.language, *self.other_languages) if self.language else self.other_languages

    @property
    def online_links(self) -> tuple[str, ...]:
        return tuple(link for link in self.links if link not in self.related_links)

    @property
    def series(self) -> tuple[RelatedTitle, ...]:
        return self.titles_related_as("series")

    def titles_related_as(self, relation: str) -> tuple[RelatedTitle, ...]:
        return tuple(title for title in self.related_titles if title.relation == relation)

    def identifier(self, *kinds: str) -> str:
        """The first of any of these kinds, or nothing."""
        return next((value for kind, value in self.identifiers if kind in kinds), "")

    def with_holdings(self, holdings: Iterable[Source], copies: Iterable[Copy]) -> "Record":
        every_copy = tuple(dict.fromkeys((*self.copies, *copies)))
        numbers = own_numbers_first(every_copy, self.call_numbers)
        return replace(self, holdings=tuple(holdings), copies=every_copy, call_numbers=numbers)


def own_numbers_first(
    copies: Iterable[Copy], assigned: Iterable[CallNumber]
) -> tuple[CallNumber, ...]:
    """The call numbers of the copies, then those that agencies assigned. Each comes once."""
    numbers = {copy.call_number.text: copy.call_number for copy in copies}
    numbers.update((number.text, number) for number in assigned)
    numbers.pop("", None)
    return tuple(numbers.values())


class Label(NamedTuple):
    """Another way to a concept. Hidden labels are searched but never shown."""

    text: str
    kind: Literal["alternative", "hidden", "translation"] = "alternative"
    language: str = ""


class Link(NamedTuple):
    """A link to the concept with this `uri` or, without one, with this `label` in `scheme`."""

    relation: Relation
    uri: str = ""
    label: str = ""
    scheme: str = ""
    """Empty for the scheme of the concept that holds the link."""


@dataclass(frozen=True, slots=True)
class Concept:
    """An official term. One with no label only adds links to a concept defined elsewhere."""

    uri: str
    """Empty when the source has none: scheme and label identify the concept then."""
    label: str
    scheme: str = ""
    kind: Kind = "topic"
    labels: tuple[Label, ...] = ()
    links: tuple[Link, ...] = ()
    note: str = ""
    deprecated: bool = False
    # Left out of the text by which an import tells whether a concept has changed.
    aliases: tuple[str, ...] = field(default=(), repr=False)
    """Its OAI-PMH identifier, by which a deletion may come."""
