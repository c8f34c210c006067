"""What the session and the knowledge sources both need to know of typed standard numbers."""

import re

from metacat.text.identifiers import find_identifiers, isbn_key

NUMBER_NAMES = {"isbn": "ISBN", "issn": "ISSN", "doi": "DOI", "oclc": "OCLC number", "lccn": "LCCN"}

_BARE = re.compile(r"[a-z]{0,3}[\W\d]*x?\W*", re.IGNORECASE)


def kind_of_number(token: str) -> str:
    """The name of what a token of the IDENTIFIER field stands for."""
    return NUMBER_NAMES.get(token.partition(":")[0], "ISBN")


def can_only_be_a_number(text: str) -> bool:
    """True of an ISBN, a DOI or a number with its label. `1914-1918` may be years, or an ISSN."""
    found = find_identifiers(text)
    is_plain = isbn_key(text) or "/" in text or not _BARE.fullmatch(text)
    return found.is_whole_text and bool(is_plain)
