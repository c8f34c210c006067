"""What a catalog holds, whichever file it came from."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from metacat.text.call_numbers import CallNumber
from metacat.text.headings import Heading, Kind

Material = Literal[
    "book", "journal", "article", "proceedings", "thesis", "map", "score",
    "audio", "video", "image", "software", "website", "manuscript", "other",
]  # fmt: skip

Relation = Literal[
    "broader", "narrower", "related", "replaced_by",
    "exact_match", "close_match", "broad_match", "narrow_match", "related_match",
]  # fmt: skip

UNTITLED = "[Untitled]"


class Source(NamedTuple):
    """A record as it arrived. For the `marc` formats these bytes alone restore it."""

    format: str = ""
    data: bytes = b""


@dataclass(frozen=True, slots=True)
class Record:
    id: str
    """The 001 or the file's own identifier. Left empty, the import makes one from the content."""
    title: str
    nonfiling: int = 0
    """How many characters of the title are an opening article."""
    other_titles: tuple[str, ...] = ()
    """Uniform, variant, series and original-script titles."""
    authors: tuple[str, ...] = ()
    year: int | None = None
    material: Material = "book"
    forms: tuple[str, ...] = ()
    """Coded characteristics as plural words: `maps`, `biographies`, `statistics`."""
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
    aliases: tuple[str, ...] = ()
    """Other identifiers by which a deletion may name this record, such as an OAI-PMH one."""
    source: Source = Source()  # noqa: RUF009 - immutable

    @property
    def call_number(self) -> str:
        return self.call_numbers[0].text if self.call_numbers else ""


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
