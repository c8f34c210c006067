"""A `Record` from loosely typed text: a spreadsheet row, or an RIS or BibTeX entry."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from metacat.formats.marc.coded import genre_forms
from metacat.model import Material, Record, Source
from metacat.text.call_numbers import classify
from metacat.text.headings import Heading, parse_heading, trim
from metacat.text.languages import language_code

TextFields = Mapping[str, Sequence[str]]
"""The values of each field that `columns.FIELDS` names."""

# The first pattern that a type matches decides: a "journal article" is no journal.
_MATERIALS: dict[Material, str] = {
    "article": r"article|section|chap|paper|^in(?:book|coll|proc)|^(?:e?jour|mgzn|news|abst)$",
    "proceedings": r"proceedings|^conf",
    "thesis": r"thes|dissertation",
    "audio": r"audio|sound|podcast|^cd$|^lp$",
    "video": r"video|film|dvd|movi|blu-?ray|mpct",
    "journal": r"journal|periodical|serial|magazine|^jfull$|^ser$",
    "map": r"map|atlas",
    "score": r"score|music",
    "image": r"image|photo|picture|^art(?:work)?$",
    "software": r"software|program|data|^comp$",
    "website": r"web|online|blog|^elec$",
    "manuscript": r"manuscript|unpublished|^manscpt$|^unpb$",
    "other": r"^(?:other|misc|gen)$",
}
_FORMS: dict[Material, str] = {
    "journal": "periodicals", "proceedings": "proceedings", "thesis": "theses", "map": "maps",
    "score": "scores", "audio": "sound recordings", "video": "videos", "image": "pictures",
}  # fmt: skip
_DATES = r"(?:(?:active|approximately|ca\.|fl\.|b\.|d\.) )*-?(?:\d{1,4}\??(?: BCE?)?-|\d{3,4}\b)"
_NAME_ENDING = re.compile(rf", {_DATES}.*|, -\d+.*| \[[^\[\]]*\]$|, (?:author|editor|ed)\.?$")
_FULLER_FORM = re.compile(r"(?<=\.) \([^()]*\)$")
_PERSON = re.compile(rf"[^\d,(]+, ([^\d,(]+)[^\d]*, {_DATES}")
_PERSON_BY_FORENAME = re.compile(r"[^\W\d][\w'-]+, \d{1,4}\??(?: BCE?)?-\d{1,4}\??(?: BCE?)?")
_EVENT = re.compile(
    r"\b(?:War|Battle|Siege|Revolution|Rebellion|Expedition|Massacre|Strike|Campaign|Crusades?"
    r"|Riots?|Earthquake|Fire|Flood|Trial|Conflict)\b"
)
_YEAR = re.compile(r"(?<!\d)([12])[,. ']?(\d{3})(?!\d)|^(\d{4})\d{4}$")
_ARTICLE = re.compile(r"[\"“'\[]?(?:The|An?|THE|AN?) (?=\S)")
_ISBN = re.compile(r"(?<![\d-])(?:97[89][ -]?)?(?:\d[ -]?){9}[\dXx](?![\d-])")


def to_record(fields: TextFields, source: Source, scheme: str = "") -> Record:
    def each(field: str) -> tuple[str, ...]:
        return _distinct(map(_tidy, fields.get(field, ())))

    def one(field: str) -> str:
        return next(iter(each(field)), "")

    title = " : ".join(filter(None, [one("title"), one("subtitle")]))
    name_in_parts = ", ".join(filter(None, [one("surname"), one("forename")]))
    language = language_code(one("language"))
    article = _ARTICLE.match(title) if language in ("", "eng") else None
    material = _material(one("material").lower())
    genres = [g._replace(kind="form") for text in each("genres") if (g := parse_heading(text))]
    subjects = [subject for text in each("subjects") if (subject := _subject(text, scheme))]
    forms = [_FORMS.get(material, ""), *(form for g in genres for form in genre_forms(g.main))]
    return Record(
        id=one("id"),
        title=title,
        nonfiling=article.end() if article else 0,
        other_titles=each("other_titles"),
        authors=_distinct(map(_name, (*each("authors"), name_in_parts))),
        year=next(filter(None, map(_year, each("year"))), None),
        material=material,
        forms=_distinct(forms),
        language=language,
        edition=one("edition"),
        publisher=one("publisher"),
        place=one("place"),
        container=one("container"),
        call_numbers=tuple(map(classify, each("call_numbers"))),
        isbns=_distinct(isbn for text in each("isbns") for isbn in _ISBN.findall(text)),
        headings=tuple(dict.fromkeys([*subjects, *genres])),
        keywords=each("keywords"),
        summary=one("summary"),
        contents=one("contents"),
        links=_distinct([*each("links"), *map(_doi_address, each("doi"))]),
        source=source,
    )


def sort_terms(terms: Iterable[str]) -> dict[str, list[str]]:
    """Citation managers keep headings among their keywords, where dashes give them away."""
    sorted_terms: dict[str, list[str]] = {"subjects": [], "keywords": []}
    for term in terms:
        sorted_terms["subjects" if "--" in term else "keywords"].append(term)
    return sorted_terms


def _tidy(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(text.replace("\0", " ").split()))


def _distinct(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, texts)))


def _name(text: str) -> str:
    return trim(_FULLER_FORM.sub("", _NAME_ENDING.sub("", text)))


def _year(text: str) -> int | None:
    match = _YEAR.search(text)
    year = int("".join(match.groups(""))) if match else 0
    return year if 1000 <= year < 2100 else None


@lru_cache(maxsize=1_000)
def _material(kind: str) -> Material:
    return next((name for name, words in _MATERIALS.items() if re.search(words, kind)), "book")


@lru_cache(maxsize=50_000)
def _subject(text: str, scheme: str) -> Heading | None:
    heading = parse_heading(text, scheme)
    if heading and _is_person(heading.main):
        return heading._replace(kind="person")
    return heading


def _is_person(main: str) -> bool:
    """`Gettysburg, Battle of, Gettysburg, Pa., 1863` has the same shape, but names an event."""
    return bool(_PERSON.match(main) or _PERSON_BY_FORENAME.fullmatch(main)) and not (
        _EVENT.search(main)
    )


def _doi_address(doi: str) -> str:
    return doi if "://" in doi else f"https://doi.org/{doi.removeprefix('doi:')}"
