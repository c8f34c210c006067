"""RIS, for Zotero, EndNote and Mendeley."""

from collections.abc import Iterable, Iterator

from metacat.formats.export.fields import clean, names, subjects
from metacat.model import Material, Record

_TYPES: dict[Material, str] = {
    "book": "BOOK", "journal": "JFULL", "article": "JOUR", "proceedings": "CONF", "thesis": "THES",
    "map": "MAP", "score": "MUSIC", "audio": "SOUND", "video": "VIDEO", "image": "ART",
    "software": "COMP", "website": "ELEC", "manuscript": "MANSCPT", "other": "GEN",
}  # fmt: skip


def render(records: Iterable[Record]) -> Iterator[str]:
    for record in records:
        lines = (
            f"{tag}  - {text}\r\n"
            for tag, values in _tags(record).items()
            for text in map(clean, values)
            if text
        )
        yield "".join(lines) + "ER  - \r\n\r\n"


def _tags(record: Record) -> dict[str, Iterable[str]]:
    return {
        "TY": [_TYPES[record.material]],
        "ID": [record.id],
        "TI": [record.title],
        "AU": map(str, names(record)),
        "PY": [str(record.year or "")],
        "T2": [record.container],
        "ET": [record.edition],
        "PB": [record.publisher],
        "CY": [record.place],
        "LA": [record.language],
        "SN": [" ".join(record.isbns)],
        "CN": [record.call_number],
        "KW": [*subjects(record), *record.keywords],
        "AB": [record.summary],
        "N1": [record.contents],
        "UR": record.links,
    }
