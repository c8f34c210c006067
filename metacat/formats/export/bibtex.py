"""BibTeX in UTF-8, with the entry types that every style knows."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate

from metacat.formats.export.fields import Name, clean, names, subjects
from metacat.model import Material, Record
from metacat.text.languages import language_name
from metacat.text.normalise import fold

_TYPES: dict[Material, str] = {
    "book": "book", "article": "article", "proceedings": "proceedings", "thesis": "phdthesis",
}  # fmt: skip
_PUBLISHERS = {"phdthesis": "school", "misc": "howpublished"}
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
_ACRONYM = re.compile(r"\b[A-Z]{2,}\b")


def render(records: Iterable[Record]) -> Iterator[str]:
    uses: Counter[str] = Counter()
    for record in records:
        authors = names(record)
        key = _key(record, authors)
        uses[key] += 1
        key += f"-{uses[key]}" if uses[key] > 1 else ""
        kind = _TYPES.get(record.material, "misc")
        fields = _fields(record, kind, authors).items()
        body = ",\n".join(f"  {name} = {{{value}}}" for name, value in fields if value)
        yield f"@{kind}{{{key},\n{body}\n}}\n\n"


def _key(record: Record, authors: list[Name]) -> str:
    """Surname, year and first word of the title: `rivers1988tides`."""
    surname = _first_word(authors[0].family) if authors else ""
    return f"{surname}{record.year or ''}{_first_word(record.title[record.nonfiling :])}" or "item"


def _first_word(text: str) -> str:
    word = re.search("[a-z0-9]+", fold(text))
    return word[0] if word else ""


def _fields(record: Record, kind: str, authors: list[Name]) -> dict[str, str]:
    return {
        "author": " and ".join(map(_author, authors)),
        # Braces keep a style from turning AIDS into aids.
        "title": _ACRONYM.sub(r"{\g<0>}", _escaped(record.title)),
        "journal" if kind == "article" else "booktitle": _escaped(record.container),
        "year": str(record.year or ""),
        "edition": _escaped(record.edition),
        _PUBLISHERS.get(kind, "publisher"): _escaped(record.publisher),
        "address": _escaped(record.place),
        "type": "Thesis" if kind == "phdthesis" else "",
        "language": _escaped(language_name(record.language)),
        "isbn": _escaped(" ".join(record.isbns)),
        "callnumber": _escaped(record.call_number),
        "keywords": _escaped("; ".join([*subjects(record), *record.keywords])),
        "abstract": _escaped(record.summary),
        "url": clean(record.links[0]).translate(_IN_ADDRESS) if record.links else "",
    }


def _author(name: Name) -> str:
    if not name.given:
        return f"{{{_escaped(name.family)}}}"
    parts = map(_escaped, filter(None, (name.family, name.suffix, name.given)))
    return ", ".join(f"{{{part}}}" if "," in part else part for part in parts)


def _escaped(text: str) -> str:
    depths = [0, *accumulate(1 if brace == "{" else -1 for brace in re.findall("[{}]", text))]
    return clean(text).translate(_PAIRED if min(depths) == depths[-1] == 0 else _UNPAIRED)
