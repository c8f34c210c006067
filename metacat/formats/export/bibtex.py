"""BibTeX in UTF-8, with the entry types that every style knows."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate

from metacat.formats.citations.bibtex import BIBTEX
from metacat.formats.export import fields
from metacat.formats.export.fields import Credits, NameParts, citation_type, clean, credits_of
from metacat.formats.text_fields import DEGREES
from metacat.model import Record
from metacat.text.languages import language_name
from metacat.text.normalise import fold

_TYPES = {
    "book": "book", "article-journal": "article", "article-newspaper": "article",
    "article-magazine": "article", "chapter": "incollection", "paper-conference": "inproceedings",
    "thesis": "phdthesis", "report": "techreport",
}  # fmt: skip
_PUBLISHERS = {"phdthesis": "school", "mastersthesis": "school", "techreport": "institution",
               "misc": "howpublished"}  # fmt: skip
_OWN_TYPE = re.compile(rb"@(\w+)")
_USABLE_KEY = re.compile(r"[\w:./+-]+")
_ESCAPES = {
    **{sign: "\\" + sign for sign in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
}
_PAIRED = str.maketrans(_ESCAPES)
# BibTeX counts even escaped braces, so one without a partner would swallow the rest of the file.
_UNPAIRED = str.maketrans(_ESCAPES | {"{": r"\textbraceleft{}", "}": r"\textbraceright{}"})
_IN_ADDRESS = str.maketrans({"{": "%7B", "}": "%7D", "\\": "%5C", " ": "%20"})
# TeX would make one dash or one quotation mark of each pair.
_LIGATURE = re.compile(r"([-'`])(?=\1)")
_ACRONYM = re.compile(r"\b[A-Z]{2,}\b")


def render(records: Iterable[Record]) -> Iterator[str]:
    uses: Counter[str] = Counter()
    for record in records:
        names = credits_of(record)
        key = _key(record, names.author or names.editor)
        uses[key] += 1
        key += f"-{uses[key]}" if uses[key] > 1 else ""
        kind = _type(record)
        filled = _fields(record, kind, names).items()
        body = ",\n".join(f"  {name} = {{{value}}}" for name, value in filled if value)
        yield f"@{kind}{{{key},\n{body}\n}}\n\n"


def _type(record: Record) -> str:
    """A record that came as BibTeX keeps its own."""
    if record.source.format == BIBTEX and (own := _OWN_TYPE.match(record.source.data)):
        return own[1].decode().lower()
    kind = _TYPES.get(citation_type(record), "misc")
    is_masters = re.search(r"master|\bm\.? ?(?:a|s|sc|phil)\b", record.degree, re.IGNORECASE)
    return "mastersthesis" if kind == "phdthesis" and is_masters else kind


def _key(record: Record, names: list[NameParts]) -> str:
    """Surname, year and first word of the title: `rivers1988tides`. Or the key it came with."""
    if record.source.format == BIBTEX and _USABLE_KEY.fullmatch(record.id):
        return record.id
    surname = _first_word(names[0].family) if names else ""
    return f"{surname}{record.year or ''}{_first_word(record.title[record.nonfiling :])}" or "item"


def _first_word(text: str) -> str:
    word = re.search("[a-z0-9]+", fold(text))
    return word[0] if word else ""


def _fields(record: Record, kind: str, names: Credits) -> dict[str, str]:
    series = record.series[0] if record.series and kind != "article" else None
    host = record.container if record.material == "article" else ""
    degree = record.degree or ("Thesis" if record.material == "thesis" else "")
    return {
        **{role: " and ".join(map(_name, own)) for role, own in names._asdict().items()},
        # Braces keep a style from turning AIDS into aids.
        "title": _ACRONYM.sub(r"{\g<0>}", _escaped(record.title)),
        "entrysubtype": _subtype(record, kind),
        "journal" if kind == "article" else "booktitle": _escaped(host),
        "series": _escaped(series.title if series else ""),
        "volume": _escaped(record.volume),
        "number": _escaped(series.number if series else record.issue),
        "pages": _escaped(record.pages).replace("-", "--"),
        "year": str(record.year or ""),
        "edition": _escaped(record.edition),
        _PUBLISHERS.get(kind, "publisher"): _escaped(record.publisher),
        "address": _escaped(record.place),
        "type": "" if degree == DEGREES.get(kind) else _escaped(degree),
        "language": _escaped(language_name(record.language)),
        "isbn": _escaped(fields.isbns(record)),
        "issn": record.identifier("issn", "host issn"),
        "doi": clean(record.identifier("doi")).translate(_IN_ADDRESS),
        "callnumber": _escaped(record.call_number),
        "keywords": ", ".join(map(_keyword, fields.keywords(record))),
        "abstract": _escaped(record.summary),
        "url": clean(next(iter(fields.addresses(record)), "")).translate(_IN_ADDRESS),
    }


def _subtype(record: Record, kind: str) -> str:
    """What BibTeX's own types cannot say."""
    cited_as = citation_type(record)
    if kind == "article" and cited_as != "article-journal":
        return cited_as.removeprefix("article-")
    return cited_as if kind == "misc" and cited_as != "document" else ""


def _keyword(text: str) -> str:
    """A reader knows a heading by its two hyphens."""
    escaped = _escaped(text).replace("-{}-", "--")
    return f"{{{escaped}}}" if re.search(r"[,;]|^\d+-", text) else escaped


def _name(name: NameParts) -> str:
    if not name.given:
        return f"{{{_escaped(name.family)}}}"
    parts = map(_escaped, filter(None, (name.family, name.suffix, name.given)))
    return ", ".join(f"{{{part}}}" if "," in part or " and " in part else part for part in parts)


def _escaped(text: str) -> str:
    depths = [0, *accumulate(1 if brace == "{" else -1 for brace in re.findall("[{}]", text))]
    escaped = clean(text).translate(_PAIRED if min(depths) == depths[-1] == 0 else _UNPAIRED)
    return _LIGATURE.sub(r"\1{}", escaped)
