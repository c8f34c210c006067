"""A minimal MARC 21 record for a record that came in any other format."""

import textwrap
from collections.abc import Iterator

from metacat.formats.export.fields import citation_type, clean, is_organisation, where_in_host
from metacat.formats.marc.fields import SUBFIELD, Field, Marc, data_field
from metacat.formats.marc.privacy import copy_field
from metacat.formats.marc.subjects import SCHEMES
from metacat.model import HOST_EDITOR, Material, Name, Record
from metacat.text.headings import Heading, Kind

# Leader positions 6 and 7.
_TYPE_AND_LEVEL: dict[Material, str] = {
    "book": "am", "journal": "as", "article": "ab", "proceedings": "am", "thesis": "am",
    "map": "em", "score": "cm", "audio": "im", "video": "gm", "image": "km", "software": "mm",
    "website": "ai", "manuscript": "tm", "other": "om",
}  # fmt: skip
# The 008 position, and the code there, that tells apart materials with the same leader.
_CODED: dict[str, tuple[int, str]] = {
    "journal": (21, "p"), "website": (21, "w"), "thesis": (24, "m"), "proceedings": (29, "1"),
    "paper-conference": (29, "1"), "report": (24, "t"), "dataset": (26, "a"),
}  # fmt: skip
_SUBJECT_TAGS: dict[Kind, tuple[str, str]] = {
    "person": ("600", "1"), "organization": ("610", "2"), "event": ("611", "2"),
    "title": ("630", "0"), "period": ("648", " "), "topic": ("650", " "), "place": ("651", " "),
    "form": ("655", " "),
}  # fmt: skip
_SUBDIVISION_CODES: dict[Kind, str] = {"form": "v", "period": "y", "place": "z"}
_SCHEME_INDICATORS = {"": "4"} | {scheme: indicator for indicator, scheme in SCHEMES.items()}
_IDENTIFIER_FIELDS = {
    "lccn": ("010", "  ", "a", "{}"), "isbn": ("020", "  ", "z", "{}"),
    "issn": ("022", "  ", "a", "{}"), "doi": ("024", "7 ", "a", "{}"),
    "oclc": ("035", "  ", "a", "(OCoLC){}"),
}  # fmt: skip
_CALL_NUMBER_FIELDS = {
    "lc": ("050", " 4"), "dewey": ("082", "04"), "sudoc": ("086", "0 "), "local": ("099", "  "),
}  # fmt: skip
_NOTE_LENGTH = 2_400
"""Characters that fit a field even at four bytes each."""


def build(record: Record) -> Marc:
    kind = citation_type(record)
    codes = {"chapter": "aa", "paper-conference": "aa", "dataset": "mm"}.get(kind)
    leader = f"00000n{codes or _TYPE_AND_LEVEL[record.material]} a22000003  4500"
    fields = [
        *_numbers(record),
        *_description(record),
        *_notes(record),
        *map(_subject, record.headings),
        *map(copy_field, record.copies),
    ]
    filled = sorted((field for field in fields if SUBFIELD in field[1]), key=lambda f: f[0][0])
    return Marc(leader, [("001", clean(record.id)), ("008", _fixed_data(record)), *filled])


def _field(tag: str, indicators: str, *pairs: tuple[str, str]) -> Field:
    return tag, data_field(indicators, [(code, text) for code, v in pairs if (text := clean(v))])


def _fixed_data(record: Record) -> str:
    dates = f"s{record.year:04}    " if record.year and 0 < record.year < 9999 else "nuuuuuuuu"
    data = f"000000{dates}xx {'|' * 17}{record.language or 'und':3.3} d"
    if coded := _CODED.get(record.citation_type or record.material):
        position, code = coded
        return data[:position] + code + data[position + 1 :]
    return data


def _numbers(record: Record) -> Iterator[Field]:
    for isbn in record.isbns:
        yield _field("020", "  ", ("a", isbn))
    for kind, value in record.identifiers:
        if kind in _IDENTIFIER_FIELDS:
            tag, indicators, code, form = _IDENTIFIER_FIELDS[kind]
            source = "doi" if tag == "024" else ""
            yield _field(tag, indicators, (code, form.format(value)), ("2", source))
    if record.other_languages:
        yield _field("041", "  ", *(("a", language) for language in record.languages))
    for number in record.call_numbers:
        yield _field(*_CALL_NUMBER_FIELDS[number.scheme], ("a", number.text))


def _name(name: Name, is_first: bool) -> Field:
    entry = "1" if is_first and name.roles in ((), ("author",)) else "7"
    roles = [("e", role) for role in name.roles]
    if is_organisation(name):
        # An added body is cited only if its role is given.
        roles = roles or [("e", "" if is_first else "author")]
        return _field(entry + "10", "2 ", ("a", name.text), *roles)
    order = "1 " if "," in name.text else "0 "
    return _field(entry + "00", order, ("a", name.text), ("d", name.dates), *roles)


def _description(record: Record) -> Iterator[Field]:
    for position, name in enumerate(record.names):
        if HOST_EDITOR not in name.roles:
            yield _name(name, is_first=not position)
    title, colon, subtitle = record.title.partition(" : ")
    indicators = f"{int(bool(record.authors))}{record.nonfiling if record.nonfiling < 10 else 0}"
    yield _field(
        "245", indicators, ("a", title + colon), ("b", subtitle), ("c", record.responsibility)
    )
    for other in record.other_titles:
        yield _field("246", "3 ", ("a", other))
    yield _field("250", "  ", ("a", record.edition))
    year = str(record.year or "")
    yield _field("264", " 1", ("a", record.place), ("b", record.publisher), ("c", year))


def _notes(record: Record) -> Iterator[Field]:
    for tag, indicators, text in (("505", "0 ", record.contents), ("520", "  ", record.summary)):
        for part in textwrap.wrap(text, _NOTE_LENGTH, break_on_hyphens=False):
            yield _field(tag, indicators, ("a", part))
    for keyword in record.keywords:
        yield _field("653", "  ", ("a", keyword))
    for series in record.series:
        yield _field("490", "0 ", ("a", series.title), ("v", series.number))
    yield _field("502", "  ", ("b", record.degree))
    if record.container:
        is_in_a_book = record.citation_type in ("chapter", "paper-conference")
        yield _field(
            "773",
            "0 ",
            ("7", "nnam" if is_in_a_book else ""),
            ("t", record.container),
            ("g", where_in_host(record)),
            ("x", record.identifier("host issn")),
        )
    for link in record.links:
        yield _field("856", "4 ", ("u", link))


def _subject(heading: Heading) -> Field:
    tag, first = _SUBJECT_TAGS[heading.kind]
    second = _SCHEME_INDICATORS.get(heading.scheme, "7")
    return _field(
        tag,
        ("1" if heading.major and tag == "650" else first) + second,
        ("a", heading.main),
        *((_SUBDIVISION_CODES.get(kind, "x"), text) for text, kind in heading.subdivisions),
        ("0", heading.uri),
        ("2", heading.scheme if second == "7" else ""),
    )
