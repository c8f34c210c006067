"""Call numbers and standard numbers from MARC 21 fields."""

import re

from metacat.formats.marc.fields import Field, first, joined, values
from metacat.text.call_numbers import CallNumber, Classification, classify
from metacat.text.identifiers import Identifier, doi, issn, lccn, oclc

# The library's own shelf marks first, then those that other agencies assigned.
_SCHEMES: dict[str, Classification | None] = {
    "099": None, "090": "lc", "092": "dewey", "050": "lc", "055": None, "060": "local",
    "082": "dewey", "086": "sudoc", "080": "local", "084": "local",
}  # fmt: skip
CALL_NUMBER_TAGS = tuple(_SCHEMES)

# These fields also hold notes such as `[Fic]`, `IN PROCESS` and `MLCS 2001/12345 (P)`.
_CLASS_NUMBERS = {
    "050": re.compile(r"\[?(?:[A-Za-z]{1,3} ?\d|[A-Z]{1,2}\b(?! [A-Za-z]{2}))"),
    "082": re.compile(r"[\[(]?[A-Za-z]? ?\d{3}"),
}
_ISBN = re.compile(r"\d[\d -]{8,15}[\dXx]")
_OCLC = re.compile(r"\x1f[az]\s*(?:\(OCoLC\)\s*(?:oc[mn]|on)?|oc[mn])0*(\d+)", re.IGNORECASE)
_OCLC_AS_ID = re.compile(r"\A(?:oc[mn]|on)(?=\d{8})0*(\d+)\Z")


def call_numbers(fields: list[Field]) -> tuple[CallNumber, ...]:
    if len(fields) > 1:
        fields = sorted(fields, key=lambda field: CALL_NUMBER_TAGS.index(field[0]))
    found: dict[str, CallNumber] = {}
    for tag, content in fields:
        scheme = _SCHEMES[tag]
        if tag in ("099", "086"):
            text = joined(content, "a")
        else:  # a repeated $a is another class, not more of this number
            text = f"{first(content, 'a')} {first(content, 'b')}".strip()
        if tag == "086" and content[0] != "0" and ":" not in text:
            scheme = "local"
        if text and text not in found and _is_class_number(tag, text):
            found[text] = CallNumber(text, scheme) if scheme else classify(text)
    return tuple(found.values())


def isbns(fields: list[Field], codes: str) -> tuple[str, ...]:
    stated = (value for _, content in fields for value in values(content, codes))
    return tuple(dict.fromkeys(isbn[0] for value in stated if (isbn := _ISBN.search(value))))


def identifiers(
    record_id: str, fields: list[Field], links: tuple[str, ...]
) -> tuple[Identifier, ...]:
    """Cancelled numbers and those of another format too: people still have them."""
    found: list[Identifier | None] = []
    oclc_numbers = _OCLC_AS_ID.findall(record_id)
    for field in fields:
        tag, content = field
        if tag == "035":
            oclc_numbers += _OCLC.findall(content)
        elif tag == "010":
            found += map(lccn, values(content, "az"))
        elif tag == "019":
            found += [oclc(text) for text in map(str.strip, values(content, "a")) if text.isdigit()]
        elif tag == "020":
            found += [Identifier("isbn", isbn) for isbn in isbns([field], "z")]
        elif tag == "022":
            found += map(issn, values(content, "alyz"))
        else:
            found += map(doi, values(content, "a"))
    found += [doi(link) for link in links if "doi.org/" in link]
    # The current OCLC number goes ahead of the superseded ones in 019.
    found[:0] = map(oclc, dict.fromkeys(oclc_numbers))
    return tuple(dict.fromkeys(filter(None, found)))


def host_identifiers(host: str) -> tuple[Identifier, ...]:
    books = (Identifier("host isbn", isbn) for isbn in isbns([("773", host)], "z"))
    return tuple(filter(None, (issn(first(host, "x"), "host issn"), *books)))


def _is_class_number(tag: str, text: str) -> bool:
    return tag not in _CLASS_NUMBERS or bool(_CLASS_NUMBERS[tag].match(text))
