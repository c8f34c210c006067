"""A `Record` from loosely typed text: a spreadsheet row, a citation or a Dublin Core record."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import TypeVar

from metacat.formats.hosts import page_range
from metacat.formats.marc.coded import forms_in_headings
from metacat.formats.roles import roles_in
from metacat.model import HOST_EDITOR, Copy, Material, Name, Record, RelatedTitle, Source
from metacat.text.call_numbers import CallNumber, classify
from metacat.text.headings import Heading, parse_heading, trim
from metacat.text.identifiers import Identifier, doi, is_valid_isbn, issn, lccn, oclc
from metacat.text.languages import language_code
from metacat.text.titles import split_article, with_article_marked, without_marks

TextFields = Mapping[str, Sequence[str]]
"""The values of each field that `tables.columns.FIELDS` names."""

_T = TypeVar("_T")

# The first pattern that a type matches decides: a "journal article" is no journal. Each gives a
# material, and a CSL type if the material does not settle that.
_TYPES: tuple[tuple[str, Material, str], ...] = (
    (r"section|chap|book ?part|^in(?:book|coll)", "article", "chapter"),
    (r"conference ?(?:paper|obj|item)|paper-conf|^inproc|^cpaper$", "article", "paper-conference"),
    (r"newspaper ?article|article-newspaper|^news$", "article", "article-newspaper"),
    (r"magazine ?article|article-magazine|^mgzn$", "article", "article-magazine"),
    (r"encyclopedia ?article|entry-encyc|^encyc$", "article", "entry-encyclopedia"),
    (r"dictionary ?entry|entry-dict|^dict$", "article", "entry-dictionary"),
    (r"report|working ?paper|^rprt$", "book", "report"),
    (r"article|preprint|(?<!news)paper(?!back)|^(?:e?jour|abst)$", "article", ""),
    (r"proceedings|^conf", "proceedings", ""),
    (r"thes|dissertation", "thesis", ""),
    (r"audio|sound|podcast|^cd$|^lp$|^song$", "audio", ""),
    (r"video|film|dvd|movi|blu-?ray|mpct|motion.picture", "video", ""),
    (r"journal|periodical|serial|magazine|newspaper|^jfull$|^ser$", "journal", ""),
    (r"map|atlas", "map", ""),
    (r"score|music", "score", ""),
    (r"image|photo|picture|slide|^graphic$|^art(?:work)?$", "image", ""),
    (r"^(?:research )?data(?: ?set)?$", "other", "dataset"),
    (r"software|program|data|^comp$", "software", ""),
    (r"blog ?post|post-weblog|^blog$", "website", "post-weblog"),
    (r"web|online|blog|^elec$", "website", ""),
    (r"manuscript|unpublished|^manscpt$|^unpb$", "manuscript", ""),
    (r"^pat(?:ent)?$", "other", "patent"),
    (r"^(?:other|misc|gen|document)$", "other", ""),
)
_FORMS = {
    "journal": "periodicals", "proceedings": "proceedings", "thesis": "theses", "map": "maps",
    "score": "scores", "audio": "sound recordings", "video": "videos", "image": "pictures",
    "dataset": "data sets",
}  # fmt: skip
# BibTeX's types and biblatex's keys, which citation managers pass on to other formats.
DEGREES = {
    "phdthesis": "Doctoral dissertation",
    **dict.fromkeys(("mastersthesis", "mathesis"), "Master's thesis"),
}
_DATES = r"(?:(?:active|approximately|ca\.|fl\.|b\.|d\.) )*-?(?:\d{1,4}\??(?: BCE?)?-|\d{3,4}\b)"
_LIFE_DATES = re.compile(rf", ((?:{_DATES}|-\d)[^,]*).*")
_ROLE = re.compile(r" \[([^\[\]]*)\]$|, (author|editor|ed|translator)\.?$| \((eds?|trans)\.?\)$")
_FULLER_FORM = re.compile(r"(?<=\.) \([^()]*\)$")
_PERSON = re.compile(rf"[^\d,(]+, ([^\d,(]+)[^\d]*, {_DATES}")
_PERSON_BY_FORENAME = re.compile(r"[^\W\d][\w'-]+, \d{1,4}\??(?: BCE?)?-\d{1,4}\??(?: BCE?)?")
_EVENT = re.compile(
    r"\b(?:War|Battle|Siege|Revolution|Rebellion|Expedition|Massacre|Strike|Campaign|Crusades?"
    r"|Riots?|Earthquake|Fire|Flood|Trial|Conflict)\b"
)
_YEAR = re.compile(r"(?<!\d)([12])[,. ']?(\d{3})(?!\d)|^(\d{4})\d{4}$")
# From 40 on, two digits can be neither a day nor a year of this century.
_SHORT_YEAR = re.compile(r"(?:\d\d?[-/.]\d\d?|(?:\d\d?[-/. ])?[^\W\d]{3,9}\.?)[-/. ]([4-9]\d)")
_ARTICLE = re.compile(r"[\"“'\[]?(?:The|An?|THE|AN?) (?=\S)")
_SUBFIELD_B = re.compile(r"\s*:?\s\$b\s+")
_ISBN = re.compile(r"(?<![\d-])(?<!\d\.)(?:97[89][ -]?)?(?:\d[ -]?){9}[\dXx](?![\d-])")
_ISBN_AS_A_NUMBER = re.compile(r"(\d{7,9})(?:\.0)?|(9)[.,](7[89]\d{10})[Ee]\+?12")


def to_record(
    fields: TextFields, source: Source, scheme: str = "", names: Iterable[Name] = ()
) -> Record:
    """`names` are those that the format takes apart itself."""
    given = _Given({name: _distinct(map(_tidy, texts)) for name, texts in fields.items() if texts})
    language, *other_languages = _languages(given["language"]) or [""]
    title, nonfiling = _title(given, language)
    material, citation_type = _type(given["material"])
    genres = [g._replace(kind="form") for text in given["genres"] if (g := parse_heading(text))]
    subjects = [subject for text in given["subjects"] if (subject := _subject(text, scheme))]
    headings = _distinct([*subjects, *genres])
    call_numbers = tuple(map(classify, given["call_numbers"]))
    degree = given.one("degree")
    links = _distinct([*given["links"], *map(_doi_address, given["doi"])])
    return Record(
        id=given.one("id"),
        title=title,
        nonfiling=nonfiling,
        other_titles=given["other_titles"],
        names=_distinct([*names, *_names(given)]),
        related_titles=_series(given),
        year=next(filter(None, map(read_year, given["year"])), None),
        material=material,
        citation_type=citation_type,
        degree=DEGREES.get(degree, degree) if material == "thesis" else "",
        forms=_distinct([_FORMS.get(citation_type or material), *forms_in_headings(headings)]),
        language=language,
        other_languages=tuple(other_languages),
        edition=given.one("edition"),
        publisher=given.one("publisher"),
        place=given.one("place"),
        container=given.one("container"),
        volume=given.one("volume"),
        issue=given.one("issue"),
        pages=page_range(given.one("pages")),
        call_numbers=call_numbers,
        copies=_copies(given, call_numbers),
        isbns=_distinct(isbn for text in given["isbns"] for isbn in read_isbns(text)),
        identifiers=_distinct(_identifiers(given, links, is_part=material == "article")),
        headings=headings,
        keywords=given["keywords"],
        summary=given.one("summary"),
        contents=given.one("contents"),
        links=links,
        source=source,
    )


def read_name(text: str, role: str = "") -> Name:
    """From `Twain, Mark, 1835-1910 [Editor]`."""
    text = _tidy(text)
    roles: tuple[str, ...] = (role,) if role else ()
    if stated := _ROLE.search(text):
        text, roles = text[: stated.start()], roles_in("".join(stated.groups("")))
    if dates := _LIFE_DATES.search(text):
        text = text[: dates.start()]
    return Name(trim(_FULLER_FORM.sub("", text)), "", trim(dates[1]) if dates else "", roles)


def read_body(text: str, role: str = "") -> Name:
    """A name that its format marks as being in one piece. A year in it is no one's birth."""
    return Name(trim(_tidy(text)), "organization", roles=(role,) if role else ())


def editor_role(container: object) -> str:
    """The editors of a chapter's citation are those of the book."""
    return HOST_EDITOR if container else "editor"


def read_year(text: str) -> int | None:
    if match := _YEAR.search(text):
        year = int("".join(match.groups("")))
        return year if 1000 <= year < 2100 else None
    short = _SHORT_YEAR.fullmatch(text)
    return 1900 + int(short[1]) if short else None


def read_isbns(text: str) -> list[str]:
    """A spreadsheet drops opening zeros and writes exponents. The check digit must agree."""
    if number := _ISBN_AS_A_NUMBER.fullmatch(text):
        mended = "".join(number.groups("")).zfill(10)
        return [mended] if is_valid_isbn(mended) else []
    return _ISBN.findall(text)


def tidy_title(title: str) -> tuple[str, int]:
    """Without what MARC left in it, and the length of an article that is marked as such."""
    return split_article(with_article_marked(_SUBFIELD_B.sub(" : ", title)))


def sort_terms(terms: Iterable[str]) -> dict[str, list[str]]:
    """Citation managers keep headings among their keywords, where dashes give them away."""
    sorted_terms: dict[str, list[str]] = {"subjects": [], "keywords": []}
    for term in terms:
        sorted_terms["subjects" if "--" in term else "keywords"].append(term)
    return sorted_terms


class _Given(dict[str, tuple[str, ...]]):
    def __missing__(self, field: str) -> tuple[str, ...]:
        return ()

    def one(self, field: str) -> str:
        return texts[0] if (texts := self.get(field)) else ""


def _tidy(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(text.replace("\0", " ").split()))


def _distinct(items: Iterable[_T | None]) -> tuple[_T, ...]:
    return tuple(dict.fromkeys(filter(None, items)))


def _title(given: _Given, language: str) -> tuple[str, int]:
    title, nonfiling = tidy_title(
        " : ".join(filter(None, [given.one("title"), given.one("subtitle")]))
    )
    article = _ARTICLE.match(title) if language in ("", "eng") else None
    return title, nonfiling or (article.end() if article else 0)


def _series(given: _Given) -> tuple[RelatedTitle, ...]:
    numbered = zip_longest(given["series"], given["series_number"], fillvalue="")
    return tuple(RelatedTitle("series", title, number=n) for title, n in numbered if title)


def _languages(texts: tuple[str, ...]) -> tuple[str, ...]:
    return _distinct(
        language_code(part) for text in texts for part in re.split("[;,/|]| and ", text)
    )


def _names(given: _Given) -> Iterator[Name]:
    in_parts = ", ".join(filter(None, [given.one("surname"), given.one("forename")]))
    by_role = {
        "": (*given["authors"], in_parts),
        editor_role(given["container"]): given["editors"],
        "translator": given["translators"],
    }
    for role, texts in by_role.items():
        yield from (
            name for text in texts if text and (name := read_name(without_marks(text), role)).text
        )


def _identifiers(given: _Given, links: Iterable[str], is_part: bool) -> Iterator[Identifier | None]:
    for text in given["issns"]:
        yield from (
            issn(each, "host issn" if is_part else "issn")
            for each in re.split("[,;] ?| (?=.{9})", text)
        )
    yield from (doi(link) for link in links if "doi.org/" in link)
    yield from map(lccn, given["lccn"])
    yield from (oclc(digits[0]) for text in given["oclc"] if (digits := re.search("[0-9]+", text)))


def _copies(given: _Given, call_numbers: tuple[CallNumber, ...]) -> tuple[Copy, ...]:
    number = call_numbers[0] if call_numbers else CallNumber("")
    return tuple(
        Copy(library, location, number, library_code=library, location_code=location)
        for library, location in zip_longest(given["library"], given["location"], fillvalue="")
    )


@lru_cache(maxsize=1_000)
def _type(stated: tuple[str, ...]) -> tuple[Material, str]:
    """The first of several statements decides, unless it says as little as `Text`."""
    kind = next((text.lower() for text in stated if text.lower() != "text"), "")
    found = ((material, cited) for words, material, cited in _TYPES if re.search(words, kind))
    return next(found, ("book", ""))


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


def _doi_address(text: str) -> str:
    return text if "://" in text else f"https://doi.org/{text.removeprefix('doi:').strip()}"
