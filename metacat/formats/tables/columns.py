"""Which field each column of a spreadsheet holds."""

import re
from collections.abc import Mapping, Sequence

from metacat.errors import InputError
from metacat.text.normalise import fold

# Where a sheet has several columns for a field that takes one value, the earlier name wins.
_NAMES = {
    "id": "id, text#, record id, record number, control number, 001, key, bib id, biblionumber,"
    " mms id, book id, identifier, accession number, item id, barcode",
    "title": "title, book title, main title, full title, item title, document title,"
    " article title, title proper, titel, titre, titulo, titolo",
    "subtitle": "subtitle, untertitel, sous-titre",
    "other_titles": "other title, alternative title, original title, uniform title",
    "series": "series, series title",
    "series_number": "series number",
    "authors": "author, author name, creator, primary author, secondary author, writer, by,"
    " additional author, autor, auteur, verfasser",
    "editors": "editor, herausgeber",
    "translators": "translator",
    "surname": "author last name, author last, author surname, last name, surname",
    "forename": "author first name, author first, author forename, first name, forename",
    "year": "year, publication year, year published, year of publication, pub year, date,"
    " publication date, date published, pub date, published, copyright date, issued, jahr, annee",
    "material": "item type, material, material type, document type, type, format, medium",
    "language": "language, lang, language code, sprache, langue, idioma",
    "edition": "edition",
    "publisher": "publisher, publisher name, verlag, editeur",
    "place": "place, place of publication, publication place, city",
    "container": "container, container title, publication title, journal, source title",
    "volume": "volume, vol",
    "issue": "issue, issue number",
    "pages": "page range, page numbers, pages",
    "library": "library, branch",
    "location": "location, shelving location, shelf location",
    "call_numbers": "call number, call no, call#, shelf mark, class mark, class number,"
    " classification, lc classification, lcc, locc, dewey, dewey decimal, ddc, sudoc, signatur",
    "isbns": "isbn, isbn13, isbn10",
    "issns": "issn",
    "oclc": "oclc, oclc number",
    "lccn": "lccn",
    "subjects": "subject, subject heading, heading, lcsh, mesh, topic, descriptor, schlagwort,"
    " schlagworter, sujet",
    "genres": "genre, form",
    "keywords": "keyword, tag, manual tag, automatic tag, author keyword, index keyword,"
    " bookshelves, category, categories, mots-cles",
    "summary": "summary, abstract, abstract note, description, annotation, synopsis",
    "contents": "contents, table of contents",
    "links": "link, url, web address",
    "doi": "doi",
}
IGNORE = "ignore"
FIELDS = (*_NAMES, IGNORE)

Columns = dict[str, list[int]]
"""For each field, the indexes of its columns, best first."""


def column_key(name: str) -> str:
    """The same for `Author`, `AUTHORS`, `Author(s)`, `author_2` and `dc:author`."""
    name = re.sub(r"^dc(?:terms)?[.:]|\(s\)", "", fold(name).strip())
    return re.sub(r"(?<=[a-z])s?\d{0,2}$", "", re.sub(r"[^\w#]|_", "", name))


_KNOWN = {column_key(field): (0, field) for field in _NAMES} | {
    column_key(name): (rank, field)
    for field, names in _NAMES.items()
    for rank, name in enumerate(names.split(","))
}


def is_gutenberg(header: Sequence[str]) -> bool:
    return "text#" in map(column_key, header)


def find_columns(header: Sequence[str], mapped: Mapping[str, str]) -> Columns:
    """The columns of a header row. Empty unless one of them is a title."""
    chosen = {_exact(name): (-1, _field(name, field)) for name, field in mapped.items()}
    ranked = []
    for index, name in enumerate(header):
        known = chosen.get(_exact(name)) or _KNOWN.get(column_key(name[:100]))
        # Project Gutenberg's date is that of its own release, not of publication.
        if known and not (known == _KNOWN["issued"] and is_gutenberg(header)):
            ranked.append((*known, index))
    columns: Columns = {}
    for _, field, index in sorted(ranked):
        columns.setdefault(field, []).append(index)
    return columns if "title" in columns else {}


def absent_columns(header: Sequence[str], mapped: Mapping[str, str]) -> list[str]:
    return [name for name in mapped if _exact(name) not in map(_exact, header)]


def _exact(name: str) -> str:
    return " ".join(fold(name).split())


def _field(column: str, field: str) -> str:
    if column_key(field) == IGNORE:
        return IGNORE
    if known := _KNOWN.get(column_key(field)):
        return known[1]
    raise InputError(f"column {column!r}: {field!r} is not a field; use one of {', '.join(FIELDS)}")
