"""What the leader and the fixed-length fields say: material, forms and year."""

import re
from collections.abc import Iterable
from functools import lru_cache

from metacat.model import Material

_MATERIAL_BY_TYPE: dict[str, Material] = {
    "c": "score", "d": "score", "e": "map", "f": "map", "g": "video", "i": "audio", "j": "audio",
    "k": "image", "m": "software", "o": "other", "p": "manuscript", "r": "other",
}  # fmt: skip
_NATURE_OF_CONTENTS = {
    "a": "abstracts", "b": "bibliographies", "c": "catalogs", "d": "dictionaries",
    "e": "encyclopedias", "f": "handbooks", "g": "legal articles", "i": "indexes", "j": "patents",
    "k": "discographies", "l": "legislation", "m": "theses", "n": "literature surveys",
    "o": "reviews", "p": "programmed texts", "q": "filmographies", "r": "directories",
    "s": "statistics", "t": "technical reports", "u": "standards", "v": "legal cases",
    "w": "law reports", "y": "yearbooks", "z": "treaties", "5": "calendars", "6": "comics",
}  # fmt: skip
_LITERARY_FORMS = {
    "1": ("fiction",), "d": ("plays",), "e": ("essays",), "f": ("fiction", "novels"),
    "h": ("humor",), "i": ("letters",), "j": ("fiction", "short stories"), "p": ("poetry",),
    "s": ("speeches",),
}  # fmt: skip
_SERIAL_FORMS = {"n": "newspapers", "p": "periodicals", "j": "periodicals", "g": "periodicals",
                 "d": "databases", "w": "websites"}  # fmt: skip
_FORMS_BY_TYPE = {"c": "scores", "d": "scores", "e": "maps", "f": "maps", "g": "videos",
                  "i": "sound recordings", "j": "sound recordings", "k": "pictures"}  # fmt: skip
_GENRES = {
    "maps": r"\bmaps?\b|atlas", "biographies": r"biograph", "bibliographies": r"bibliograph",
    "dictionaries": r"dictionar|glossar", "encyclopedias": r"encyclop", "statistics": r"statistic",
    "handbooks": r"handbook|manuals", "fiction": r"(?<!non)(?<!non-)fiction|novels|short stories",
    "proceedings": r"conference|congresses", "periodicals": r"periodical", "theses": r"\bthes[ei]s",
    "textbooks": r"textbook", "poetry": r"poetry", "plays": r"\bdrama\b|\bplays\b",
    "directories": r"directories", "catalogs": r"catalog", "hearings": r"hearings",
    "technical reports": r"technical report", "guidebooks": r"guidebook", "comics": r"comic",
    "legislation": r"statutes", "treaties": r"treaties", "newspapers": r"newspaper",
}  # fmt: skip
_YEAR = re.compile(r"(?<!\d)(?:1\d|20)\d\d(?!\d)")


@lru_cache(maxsize=10_000)
def coded_forms(kind: str, codes: str) -> tuple[str, ...]:
    """Forms from a record type and level, and positions 18 to 34 of its 008 (1 to 17 of a 006)."""
    codes = codes.ljust(17)
    if kind[0] in _FORMS_BY_TYPE:
        return (_FORMS_BY_TYPE[kind[0]],)
    if kind[0] not in "ats":
        return ()
    is_serial = kind[0] == "s" or kind[1:] in ("b", "i", "s")
    # In a book, `b` mostly means a few pages of references, so 655 and $v decide instead.
    contents = codes[6:10] if is_serial and codes[6] == "b" else codes[6:10].replace("b", "")
    forms = [_NATURE_OF_CONTENTS[code] for code in contents if code in _NATURE_OF_CONTENTS]
    if codes[11] == "1":
        forms.append("proceedings")
    if is_serial:
        return (*forms, _SERIAL_FORMS[codes[3]]) if codes[3] in _SERIAL_FORMS else tuple(forms)
    if codes[16] in "abc":
        forms.append("biographies")
    return (*forms, *_LITERARY_FORMS.get(codes[15], ()))


@lru_cache(maxsize=10_000)
def genre_forms(genre: str) -> tuple[str, ...]:
    """The plain words for a 655 term: `Topographic maps` are maps."""
    return tuple(form for form, pattern in _GENRES.items() if re.search(pattern, genre.lower()))


def material(leader: str, forms: tuple[str, ...]) -> Material:
    if leader[6] in _MATERIAL_BY_TYPE:
        return _MATERIAL_BY_TYPE[leader[6]]
    if leader[7] in "ab":
        return "article"
    if "theses" in forms and leader[7] != "s":
        return "thesis"
    if "proceedings" in forms:
        return "proceedings"
    if leader[7] == "s":
        return "journal"
    if "websites" in forms or "databases" in forms:
        return "website"
    return "manuscript" if leader[6] == "t" else "book"


def year(fixed: str, imprint_dates: Iterable[str]) -> int | None:
    """The 008's first date, except that a reprint is dated by its imprint."""
    coded = fixed[7:11]
    is_coded = fixed[6:7] != "b" and _YEAR.fullmatch(coded)
    if is_coded and fixed[6] != "r":
        return int(coded)
    if stated := _YEAR.search(" ".join(imprint_dates)):
        return int(stated[0])
    return int(coded) if is_coded else None
