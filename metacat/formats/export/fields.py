"""What several formats need from a record: clean text, and names taken apart."""

import re
from typing import NamedTuple

from metacat.model import Record

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]")
_DATES = re.compile(r",\s*(?:[a-z]+\.? )?-?\d{3,4}.*$")
_FULLER_FORM = re.compile(r"(?<=\w\.) \([^()\d]*\)")
_SURNAME = re.compile(r"^[^\W\d]+, ")
_BODY = re.compile(
    r"[(&\d]|\w{4}\. \w|\b(?:and|for|of|on|the|Inc|Ltd|LLC|Co|Corp|Dept)\b"
    r"|\b(?:Universit|Institut|Associat|Societ|Commi[st]|Corporat|Laborator|Librar|Foundation"
    r"|Organi[sz]|Department|Agency|Bureau|Council|College|Company|Museum|Office|Service|Survey"
    r"|Cent(?:er|re)\b|Group|Ministry|Nations|Union|United|World )"
)


class Name(NamedTuple):
    """An organisation, or a person with a single name, has only `family`."""

    family: str
    given: str = ""
    suffix: str = ""

    def __str__(self) -> str:
        return ", ".join(filter(None, self))


def clean(text: str) -> str:
    """One line, with nothing that a terminal or a parser would act on."""
    return " ".join((text if text.isprintable() else _CONTROLS.sub(" ", text)).split())


def is_marc(record: Record) -> bool:
    return record.source.format.startswith("marc")


def is_organisation(name: str) -> bool:
    """Judged by its words, since only MARC would say."""
    name = _FULLER_FORM.sub("", _DATES.sub("", name))
    # A surname may be any word: Service, Robert W.
    return bool(_BODY.search(_SURNAME.sub("", name)))


def names(record: Record) -> list[Name]:
    # Catalogers invert every surname, so a name of theirs with no comma has none.
    return [_name(text, not is_marc(record)) for text in map(clean, record.authors) if text]


def subjects(record: Record) -> list[str]:
    return list(dict.fromkeys(clean(heading.label) for heading in record.headings))


def _name(text: str, may_be_direct: bool) -> Name:
    if is_organisation(text):
        return Name(text)
    text = _FULLER_FORM.sub("", _DATES.sub("", text))
    if "," in text.strip(", "):
        return Name(*(part.strip() for part in text.strip(", ").split(",", 2)))
    words = text.split()
    if not may_be_direct or not 2 <= len(words) <= 4 or words[-1].endswith("."):
        return Name(text)
    particles = (at for at, word in enumerate(words) if at and word.islower())
    surname = next(particles, len(words) - 1)
    return Name(" ".join(words[surname:]), " ".join(words[:surname]))
