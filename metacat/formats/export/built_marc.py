"""A minimal MARC 21 record for a record that came from a spreadsheet, RIS or BibTeX."""

import textwrap
from collections.abc import Iterator

import pymarc

from metacat.formats.export.fields import clean, is_organisation
from metacat.model import Material, Record
from metacat.text.headings import Heading, Kind

# Leader positions 6 and 7.
_TYPE_AND_LEVEL: dict[Material, str] = {
    "book": "am", "journal": "as", "article": "ab", "proceedings": "am", "thesis": "am",
    "map": "em", "score": "cm", "audio": "im", "video": "gm", "image": "km", "software": "mm",
    "website": "ai", "manuscript": "tm", "other": "om",
}  # fmt: skip
# The 008 position, and the code there, that tells apart materials with the same leader.
_CODED: dict[Material, tuple[int, str]] = {
    "journal": (21, "p"), "website": (21, "w"), "thesis": (24, "m"), "proceedings": (29, "1"),
}  # fmt: skip
_SUBJECT_TAGS: dict[Kind, tuple[str, str]] = {
    "person": ("600", "1"), "organization": ("610", "2"), "event": ("611", "2"),
    "title": ("630", "0"), "period": ("648", " "), "topic": ("650", " "), "place": ("651", " "),
    "form": ("655", " "),
}  # fmt: skip
_SUBDIVISION_CODES: dict[Kind, str] = {"form": "v", "period": "y", "place": "z"}
_SCHEME_INDICATORS = {
    "lcsh": "0", "lcshac": "1", "mesh": "2", "nal": "3", "": "4", "cash": "5", "rvm": "6",
}  # fmt: skip
_CALL_NUMBER_FIELDS = {
    "lc": ("050", " 4"), "dewey": ("082", "04"), "sudoc": ("086", "0 "), "local": ("099", "  "),
}  # fmt: skip
_NOTE_LENGTH = 2_400
"""Characters that fit a field even at four bytes each."""


def build(record: Record) -> pymarc.Record:
    marc = pymarc.Record(force_utf8=True)
    marc.leader = pymarc.Leader(f"00000n{_TYPE_AND_LEVEL[record.material]} a22000003  4500")
    fields = [*_description(record), *_notes(record), *map(_subject, record.headings)]
    marc.fields = [
        pymarc.Field("001", data=clean(record.id)),
        pymarc.Field("008", data=_fixed_data(record)),
        *sorted((field for field in fields if field.subfields), key=lambda field: field.tag[0]),
    ]
    return marc


def _field(tag: str, indicators: str, *pairs: tuple[str, str]) -> pymarc.Field:
    subfields = [pymarc.Subfield(code, text) for code, value in pairs if (text := clean(value))]
    return pymarc.Field(tag, pymarc.Indicators(*indicators), subfields)


def _fixed_data(record: Record) -> str:
    dates = f"s{record.year:04}    " if record.year and 0 < record.year < 9999 else "nuuuuuuuu"
    data = f"000000{dates}xx {'|' * 17}{record.language or 'und':3.3} d"
    if record.material in _CODED:
        position, code = _CODED[record.material]
        return data[:position] + code + data[position + 1 :]
    return data


def _description(record: Record) -> Iterator[pymarc.Field]:
    for isbn in record.isbns:
        yield _field("020", "  ", ("a", isbn))
    for number in record.call_numbers:
        yield _field(*_CALL_NUMBER_FIELDS[number.scheme], ("a", number.text))
    for position, author in enumerate(record.authors):
        entry = "7" if position else "1"
        if is_organisation(author):
            yield _field(entry + "10", "2 ", ("a", author))
        else:
            yield _field(entry + "00", "1 " if "," in author else "0 ", ("a", author))
    title, colon, subtitle = record.title.partition(" : ")
    indicators = f"{int(bool(record.authors))}{record.nonfiling if record.nonfiling < 10 else 0}"
    yield _field("245", indicators, ("a", title + colon), ("b", subtitle))
    for other in record.other_titles:
        yield _field("246", "3 ", ("a", other))
    yield _field("250", "  ", ("a", record.edition))
    year = str(record.year or "")
    yield _field("264", " 1", ("a", record.place), ("b", record.publisher), ("c", year))


def _notes(record: Record) -> Iterator[pymarc.Field]:
    for tag, indicators, text in (("505", "0 ", record.contents), ("520", "  ", record.summary)):
        for part in textwrap.wrap(text, _NOTE_LENGTH, break_on_hyphens=False):
            yield _field(tag, indicators, ("a", part))
    for keyword in record.keywords:
        yield _field("653", "  ", ("a", keyword))
    yield _field("773", "0 ", ("t", record.container))
    for link in record.links:
        yield _field("856", "4 ", ("u", link))


def _subject(heading: Heading) -> pymarc.Field:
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
