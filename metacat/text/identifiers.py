"""Standard numbers of publications and of authorities, however they were typed."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple
from urllib.parse import unquote

IdentifierKind = Literal["isbn", "issn", "doi", "oclc", "lccn", "host isbn", "host issn"]

_DASHES = str.maketrans("‐‑‒–—−", "------", "\xad\u200b\u200e\u200f\u202a\u202c")
_ISBN_KEY = re.compile(r"97[89]\d{10}|\d{9}[\dx]", re.ASCII)
_DOI = re.compile(r"\b10\.\d{4,9}/[^\s\"]+")
_ISSN = re.compile(r"(?<![\d-])(\d{4})[- ]?(\d{3}[\dXx])(?![\d-])", re.ASCII)
_LCCN = re.compile(r"([a-z]{0,3})(\d{2}|2\d{3})(?:-(\d{1,6})|(\d{6}))(?![\d-])", re.ASCII)
_LABEL_END = r"(?:\s*(?:number|no\.?|#))?\s*:?\s*"
_YEAR_RANGE = re.compile(r"(1\d|20)\d\d-(1\d|20)\d\d")
_AUTHORITY_LCCN = re.compile(
    r"(?:\(DLC\)|(?:\(uri\) ?)?https?://id\.loc\.gov/authorities/(?:\w+/)?)?"
    r"(sh|sj|gf|n[bors]?) *(\d{6,})(?:#concept|\.html)?"
)
_KNOWN_AGENCIES = {
    "(DNLM)": "id.nlm.nih.gov/mesh/",
    "(OCoLC)fst": "id.worldcat.org/fast/",
    "(DE-588)": "d-nb.info/gnd/",
}


class Identifier(NamedTuple):
    """Those of a host belong to the journal or book that an article is in, and are not indexed."""

    kind: IdentifierKind
    value: str
    """In its standard form."""

    @property
    def token(self) -> str:
        """What the index's IDENTIFIER field holds for it. Empty for a malformed ISBN."""
        if self.kind == "isbn":
            return isbn_key(self.value) or ""
        return f"{self.kind}:{self.value.lower()}"


class FoundIdentifiers(NamedTuple):
    tokens: tuple[str, ...]
    """A record with any of them in its IDENTIFIER field is meant."""
    is_whole_text: bool
    """The text has nothing else, apart from labels such as `ISBN` and punctuation."""
    rest: str
    """The text without them."""


def find_identifiers(text: str) -> FoundIdentifiers:
    """The ISBNs, ISSNs, DOIs, OCLC numbers and LCCNs in anything typed or pasted.

    Among other words a number needs a label, an address or a right check digit. A number alone
    gives a token for each thing that it could be: `1914-1918` may be an ISSN. So when no record
    has a token, read the text as words.
    """
    rest = text = unicodedata.normalize("NFKC", text).translate(_DASHES)
    found: list[Identifier | None] = []
    for pattern, read in _IN_TEXT:
        for match in pattern.finditer(rest):
            if identifier := read(match):
                found.append(identifier)
                rest = rest.replace(match[0], " ", 1)
    if alone := [*filter(None, _alone(text.strip().strip(".")))]:
        found, rest = [*found, *alone], ""
    tokens = tuple(dict.fromkeys(filter(None, (each.token for each in found if each))))
    has_words = re.search(r"\w", _FORMAT_QUALIFIER.sub("", rest))
    return FoundIdentifiers(tokens, bool(tokens) and not has_words, " ".join(rest.split()))


def isbn_key(text: str) -> str | None:
    """The nine digits and prefix that an ISBN's short and long forms share."""
    bare = re.sub(r"^isbn:?|[\s-]", "", text.lower().split("(")[0].strip())
    if not _ISBN_KEY.fullmatch(bare):
        return None
    return bare[:12] if len(bare) == 13 else "978" + bare[:9]


def is_valid_isbn(text: str) -> bool:
    bare = re.sub(r"[\s-]", "", text.lower())
    if not _ISBN_KEY.fullmatch(bare):
        return False
    if len(bare) == 10:
        return _is_valid_modulo_11(bare)
    return sum(int(digit) * (3 if place % 2 else 1) for place, digit in enumerate(bare)) % 10 == 0


def issn(text: str, kind: IdentifierKind = "issn") -> Identifier | None:
    match = _ISSN.search(text)
    return Identifier(kind, f"{match[1]}-{match[2].upper()}") if match else None


def doi(text: str) -> Identifier | None:
    """From a bare DOI or its address, without the punctuation of the sentence round it."""
    if "://" in text:
        text = unquote(re.split("[?#]", text)[0])
    if not (match := _DOI.search(text)):
        return None
    value = match[0].rstrip(".,;:'”’")
    for opening, closing in ("()", "[]", "{}", "<>"):
        while value.endswith(closing) and value.count(closing) > value.count(opening):
            value = value[:-1].rstrip(".,;")
    return Identifier("doi", value)


def oclc(digits: str) -> Identifier:
    return Identifier("oclc", digits.lstrip("0"))


def lccn(text: str) -> Identifier | None:
    """Normalised as the Library of Congress does: `85-2 //r86` is `85000002`."""
    if not (match := _LCCN.match(text.replace(" ", "").lower())):
        return None
    return Identifier("lccn", match[1] + match[2] + (match[4] or match[3].zfill(6)))


def authority_key(identifier: str) -> str:
    """The same for `(DLC)sh 85003425` and that heading's address, with http or https."""
    identifier = identifier.strip().rstrip(".")
    if number := _AUTHORITY_LCCN.fullmatch(identifier):
        return f"lc:{number[1]}{number[2]}"
    for prefix, address in _KNOWN_AGENCIES.items():
        if identifier.startswith(prefix):
            return address + identifier.removeprefix(prefix).lstrip("0")
    return re.sub(r"^(?:\(uri\) ?)?https?://", "", identifier)


def _is_valid_modulo_11(characters: str) -> bool:
    values = (10 if character in "xX" else int(character) for character in reversed(characters))
    return sum(weight * value for weight, value in enumerate(values, 1)) % 11 == 0


def _isbn_in_text(match: re.Match[str]) -> Identifier | None:
    return Identifier("isbn", match[2]) if match[1] or is_valid_isbn(match[2]) else None


def _issn_in_text(match: re.Match[str]) -> Identifier | None:
    is_plain = not _YEAR_RANGE.fullmatch(match[0])
    return issn(match[0]) if is_plain and _is_valid_modulo_11(match[0].replace("-", "")) else None


def _alone(text: str) -> Iterator[Identifier | None]:
    if isbn_key(text):
        yield Identifier("isbn", text)
    if _ISSN.fullmatch(text):
        yield issn(text)
    if re.fullmatch("[0-9]{5,12}", text):
        yield oclc(text)
    if _LCCN.fullmatch(re.sub(r"(?<=[a-z]) +", "", text.lower())):
        yield lccn(text)


def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.IGNORECASE | re.ASCII)


_FORMAT_QUALIFIER = _compiled(r"\((?:pbk|paper|hbk|hard|cloth|e-?book|print|online|elec)[^()]*\)")
_IN_TEXT: tuple[tuple[re.Pattern[str], Callable[[re.Match[str]], Identifier | None]], ...] = (
    (_compiled(r"(?:\bdoi\s*:?\s*)?(?<!\S)(\S*?\b10\.\d{4,9}(?:/|%2F)\S+)"), lambda m: doi(m[1])),
    (
        _compiled(
            rf"(?:(?:\(ocolc\)|\bocolc|\boclc){_LABEL_END}(?:oc[mn]|on)?|\boc[mn]|\bon(?=\d{{10}})"
            r"|(?:https?://)?(?:\w+\.)?worldcat\.org/(?:\S*/)?(?:oclc|title)/)(\d+)\b"
        ),
        lambda m: oclc(m[1]),
    ),
    (
        _compiled(
            rf"(?:(?:\blccn|\(dlc\)){_LABEL_END}|(?:https?://)?lccn\.loc\.gov/)"
            r"([a-z]{0,3} ?[\d-]+)"
        ),
        lambda m: lccn(m[1]),
    ),
    (
        _compiled(
            rf"(\b(?:urn:|e-?)?isbn(?:[- ]?1[03]\b)?{_LABEL_END})?"
            r"(?<![\d-])((?:97[89][ -]?)?(?:\d[ -]?){9}[\dx])(?![\w-])"
        ),
        _isbn_in_text,
    ),
    (
        _compiled(rf"\b(?:urn:|[ep]-?)?issn(?:-l)?{_LABEL_END}(\d{{4}}[- ]?\d{{3}}[\dx])\b"),
        lambda m: issn(m[1]),
    ),
    (_compiled(r"(?<![\w-])\d{4}-\d{3}[\dx](?![\w-])"), _issn_in_text),
)
"""Each pattern sees the text without what the earlier ones found."""
