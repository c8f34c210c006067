"""RIS, for Zotero, EndNote and Mendeley."""

import re
from collections.abc import Iterable, Iterator

from metacat.formats.citations.ris import CONTENTS, IN_A_SERIES, RIS
from metacat.formats.export import fields
from metacat.formats.export.fields import NameParts, citation_type, clean, credits_of
from metacat.model import Name, Record

_TYPES = {
    "book": "BOOK", "periodical": "JFULL", "article-journal": "JOUR", "thesis": "THES",
    "map": "MAP", "musical_score": "MUSIC", "song": "SOUND", "motion_picture": "VIDEO",
    "graphic": "ART", "software": "COMP", "webpage": "ELEC", "manuscript": "MANSCPT",
    "chapter": "CHAP", "paper-conference": "CPAPER", "article-newspaper": "NEWS",
    "article-magazine": "MGZN", "entry-encyclopedia": "ENCYC", "entry-dictionary": "DICT",
    "report": "RPRT", "dataset": "DATA", "post-weblog": "BLOG", "patent": "PAT",
}  # fmt: skip
_OWN_TYPE = re.compile(rb"TY\s+-\s+([A-Z]+)")


def render(records: Iterable[Record]) -> Iterator[str]:
    for record in records:
        lines = (
            f"{tag}  - {text}\r\n"
            for tag, values in _tags(record)
            for text in map(clean, values)
            if text
        )
        yield "".join(lines) + "ER  - \r\n\r\n"


def _type(record: Record) -> str:
    """RIS has more types than Metacat, so a record that came as RIS keeps its own."""
    own = _OWN_TYPE.match(record.source.data) if record.source.format == RIS else None
    return own[1].decode() if own else _TYPES.get(citation_type(record), "GEN")


def _tags(record: Record) -> list[tuple[str, Iterable[str]]]:
    kind, (authors, editors, translators) = _type(record), credits_of(record)
    is_whole, series = kind in IN_A_SERIES, record.series[:1]
    first_page, _, last_page = record.pages.partition("-")
    return [
        ("TY", [kind]),
        ("ID", [record.id]),
        ("TI", [record.title]),
        ("AU", map(_name, authors)),
        ("A2" if record.container and not is_whole else "ED", map(_name, editors)),
        ("A4", map(_name, translators)),
        ("PY", [str(record.year or "")]),
        ("T2", [] if is_whole else [record.container]),
        ("T2" if is_whole else "T3", [each.title for each in series]),
        ("M1" if is_whole else "SV", [each.number for each in series]),
        ("VL", [record.volume]),
        ("IS", [record.issue]),
        ("SP", [first_page]),
        ("EP", [last_page]),
        ("M3", [record.degree]),
        ("ET", [record.edition]),
        ("PB", [record.publisher]),
        ("CY", [record.place]),
        ("LA", [record.language]),
        ("SN", [fields.isbns(record), record.identifier("issn", "host issn")]),
        ("DO", [record.identifier("doi")]),
        ("CN", [record.call_number]),
        ("KW", fields.keywords(record)),
        ("AB", [record.summary]),
        ("N1", [record.contents and CONTENTS + record.contents]),
        ("UR", fields.addresses(record)),
    ]


def _name(name: NameParts) -> str:
    """Zotero parts a name at its first comma. One at the end marks a name that is in one piece."""
    if name.given:
        return str(name)
    text = name.family.replace(",", "")
    could_be_a_person = " " in text and not fields.is_organisation(Name(text))
    return f"{text}," if could_be_a_person else text
