"""What the leader and the fixed-length fields say: material, forms and years."""

import re
from collections.abc import Iterable
from functools import lru_cache

from metacat.model import ONGOING, Material, Run
from metacat.text.headings import Heading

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
                 "d": "databases", "w": "websites", "h": "blogs", "r": "websites"}  # fmt: skip
_FORMS_BY_TYPE = {"c": "scores", "d": "scores", "e": "maps", "f": "maps", "g": "videos",
                  "i": "sound recordings", "j": "sound recordings", "k": "pictures"}  # fmt: skip
_GENRES = {
    "maps": r"\bmaps?\b|atlas", "biographies": r"biograph(?:y|ies|ie)\b",
    "bibliographies": r"bibliograph", "handbooks": r"handbook|manuals",
    "dictionaries": r"dictionar|glossar", "encyclopedias": r"encyclop", "statistics": r"statistic",
    "fiction": r"(?<!non)(?<!non[- ])fiction|novels|short stories",
    "proceedings": r"^conferences?$|conference (?:pa|pr|pu|ma)|congresses",
    "periodicals": r"periodical", "theses": r"\bthes[ei]s",
    "textbooks": r"textbook", "poetry": r"poetry", "plays": r"\bdrama\b|\bplays\b",
    "directories": r"directories", "catalogs": r"catalog", "hearings": r"hearings",
    "technical reports": r"technical report", "guidebooks": r"guidebook", "comics": r"comic",
    "legislation": r"statutes", "treaties": r"treaties", "newspapers": r"newspaper",
    "juvenile": r"juvenile|^children's", "data sets": r"\bdata ?sets?\b", "blogs": r"^blogs",
}  # fmt: skip
_SPOKEN_FORMS = {"a": "biographies", "b": "biographies", "d": "plays", "e": "essays",
                 "f": "fiction", "p": "poetry"}  # fmt: skip
_YOUNG_AUDIENCES = "abcdj"
_STILL_PICTURES = "fst"  # filmstrips, slides and transparencies
_DATA = "ace"  # numeric, representational and bibliographic
_UNCERTAIN_YEAR = re.compile(r"[12][\du]{3}")
_YEAR = re.compile(r"(?<!\d)(?:1\d|20)\d\d(?!\d)")


@lru_cache(maxsize=10_000)
def coded_forms(kind: str, codes: str) -> tuple[str, ...]:
    """Forms from a record type and level, and positions 18 to 34 of its 008 (1 to 17 of a 006)."""
    codes = codes.ljust(17)
    is_serial = kind[0] == "s" or (kind[0] in "at" and kind[1:] in ("b", "i", "s"))
    forms = _text_forms(codes, is_serial) if kind[0] in "ats" else _other_forms(kind[0], codes)
    has_audience = not is_serial and kind[0] not in "efp"
    return (*forms, "juvenile") if has_audience and codes[4] in _YOUNG_AUDIENCES else forms


@lru_cache(maxsize=1_000)
def added_forms(field_006: str) -> tuple[str, ...]:
    return coded_forms(field_006[:1] or " ", field_006[1:18])


def forms_in_headings(headings: Iterable[Heading]) -> tuple[str, ...]:
    forms: tuple[str, ...] = ()
    for heading in headings:
        if heading.kind == "form":
            forms += genre_forms(heading.main)
        elif heading.subdivisions and heading.subdivisions[-1].text.startswith("Juvenile "):
            forms += ("juvenile",)
    return forms


def _other_forms(kind: str, codes: str) -> tuple[str, ...]:
    if kind == "g" and codes[15] in _STILL_PICTURES:
        return ("pictures",)
    if kind == "m":
        return ("data sets",) if codes[8] in _DATA else ()
    spoken = [_SPOKEN_FORMS[code] for code in codes[12:14] if kind == "i" and code in _SPOKEN_FORMS]
    return (_FORMS_BY_TYPE[kind], *spoken) if kind in _FORMS_BY_TYPE else ()


def _text_forms(codes: str, is_serial: bool) -> tuple[str, ...]:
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


def material(leader: str, fixed: str, forms: tuple[str, ...]) -> tuple[Material, str]:
    """The material, and the citation type if that does not follow from it."""
    if leader[6] == "m" and "data sets" in forms:
        return "other", "dataset"
    if leader[6] == "g" and forms[:1] == ("pictures",):
        return "image", ""
    if leader[6] == "m" and fixed[26:27] in ("d", "j"):  # a document, or an online service
        return "book" if fixed[26] == "d" else "website", ""
    found = _MATERIAL_BY_TYPE.get(leader[6]) or _text_material(leader, forms)
    return found, "report" if found == "book" and "technical reports" in forms else ""


def _text_material(leader: str, forms: tuple[str, ...]) -> Material:
    if leader[7] in "ab":
        return "article"
    if "theses" in forms and leader[7] != "s":
        return "thesis"
    if "proceedings" in forms:
        return "proceedings"
    if leader[7] == "s" and "blogs" not in forms:
        return "journal"
    if "websites" in forms or "databases" in forms or "blogs" in forms:
        return "website"
    return "manuscript" if leader[6] == "t" else "book"


def run(fixed: str) -> Run | None:
    """The years of a serial that is current or has ceased. One of unknown status has no run."""
    status, first, last = fixed[6:7], fixed[7:11], fixed[11:15]
    if status not in ("c", "d") or not _UNCERTAIN_YEAR.fullmatch(first):
        return None
    start, opening = int(first.replace("u", "0")), first.replace("u", "?")
    if status == "c":
        return Run(start, ONGOING, f"{opening}-")
    if not _UNCERTAIN_YEAR.fullmatch(last) or (end := int(last.replace("u", "9"))) <= start:
        return None
    return Run(start, end, f"{opening}-{last.replace('u', '?')}")


def year(fixed: str, imprint_dates: Iterable[str]) -> int | None:
    """The 008's first date, except that a reprint is dated by its imprint."""
    coded = fixed[7:11]
    is_coded = fixed[6:7] != "b" and _YEAR.fullmatch(coded)
    if is_coded and fixed[6] != "r":
        return int(coded)
    if stated := _YEAR.search(" ".join(imprint_dates)):
        return int(stated[0])
    return int(coded) if is_coded else None
