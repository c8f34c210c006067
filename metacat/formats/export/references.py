"""Formatted references. citeproc-py sets them, by the CSL styles in `styles/`."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from html import escape
from pathlib import Path
from threading import Lock
from types import SimpleNamespace
from typing import Any

from metacat.errors import QueryError
from metacat.formats.export import csl_json
from metacat.formats.export.fields import Credits
from metacat.model import Record
from metacat.text.headings import trim
from metacat.text.normalise import key

STYLES = ("apa", "mla", "chicago")

_ORDINALS = [
    "first",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
]
_NUMBERED_EDITION = re.compile(
    rf"(?:(\d+)(?:st|nd|rd|th|d)?|({'|'.join(_ORDINALS)}))(?: ed\.?| edition)?"
)
_SUBTITLE = re.compile(r" ?: +(\w)")
# citeproc-py adds a period whatever the text ends in.
_NEEDLESS_PERIOD = re.compile(r"(?<=[?!])(\x03?)\.|(?<=\.)(\x03)\.|(?<=[^.]\.)\.(?!\.)")
# citeproc-py's own HTML does not escape a record's text. No cleaned text has these two controls.
_IN_ITALICS = "\x02{}\x03"
_AS_HTML = {2: "<i>", 3: "</i>"}
_AS_TEXT = dict.fromkeys(_AS_HTML)
_IN_USE = Lock()  # a parsed style holds the state of the reference that it is setting


def reference(record: Record, style: str, *, html: bool = False) -> str:
    """One entry of a bibliography. HTML has its italics, and all of the record's text escaped."""
    if style not in STYLES:
        raise QueryError(f"'{style}' is not a citation style. Use one of {', '.join(STYLES)}.")
    item = _prepared(record)
    if style == "apa":
        item |= {
            role: [*map(_for_initials, item[role])] for role in Credits._fields if role in item
        }
    with _IN_USE:
        text = _NEEDLESS_PERIOD.sub(r"\1\2", _formatted(item, _style(style)))
    return escape(text).translate(_AS_HTML) if html else text.translate(_AS_TEXT)


def render(style: str, records: Iterable[Record]) -> Iterator[str]:
    """In alphabetical order, as all three styles ask."""
    references = [reference(record, style) for record in records]
    references.sort(key=lambda text: re.sub("^(?:the|an?) ", "", key(text)))
    return (f"{text}\n" for text in references)


def _prepared(record: Record) -> dict[str, Any]:
    """The record as CSL-JSON, without the habits of catalogers."""
    item = csl_json.item(record) | {"id": "it"}
    for title in item.keys() & {"title", "container-title"}:
        item[title] = _SUBTITLE.sub(lambda match: f": {match[1].upper()}", item[title])
    for unprinted in ("keyword", "abstract", "call-number", "publisher-place"):
        item.pop(unprinted, None)
    if not item.get("URL", "").lower().startswith(("http://", "https://")):
        item.pop("URL", None)
    if "publisher" in item:
        item["publisher"] = item["publisher"].partition(" = ")[0]
    if record.material != "article" and item["type"] not in ("webpage", "post-weblog"):
        item.pop("container-title", None)  # a collection that a library files it under
    if edition := _edition(item.pop("edition", "")):
        item["edition"] = edition
    return item


def _formatted(item: dict[str, Any], style: Any) -> str:
    from citeproc import Citation, CitationItem, CitationStylesBibliography, formatter
    from citeproc.source.json import CiteProcJSON

    markup = SimpleNamespace(**vars(formatter.plain) | {"Italic": _IN_ITALICS.format})
    bibliography = CitationStylesBibliography(style, CiteProcJSON([item]), markup)
    bibliography.register(Citation([CitationItem(item["id"])]))
    return "".join(map(str, bibliography.bibliography()))


def _for_initials(name: dict[str, str]) -> dict[str, str]:
    """citeproc-py stumbles on a word with no capital, as in `G. de`, `Min-su` or `ʻAbd`."""
    words = name.get("given", "").replace("ʻ", "").replace("ʼ", "").split()
    if not words:
        return name
    if not (named := [word for word in words if word[0].isupper()]):
        return {"literal": f"{name['family']} {name['given']}"}
    particles = " ".join(words[words.index(named[-1]) + 1 :])
    given = re.sub(r"-(\w)|-", lambda match: match[0].upper() if match[1] else "", " ".join(named))
    return name | {"given": given} | ({"dropping-particle": particles} if particles else {})


def _edition(statement: str) -> str:
    """A number where it is one. A first edition is not cited."""
    statement = statement.partition(" = ")[0].strip("[]")
    if not (numbered := _NUMBERED_EDITION.fullmatch(statement.lower().removesuffix("."))):
        return trim(statement)
    number = int(numbered[1]) if numbered[1] else _ORDINALS.index(numbered[2]) + 1
    return str(number) if number > 1 else ""


@cache
def _style(name: str) -> Any:
    from citeproc import CitationStylesStyle

    return CitationStylesStyle(
        str(Path(__file__).parent / "styles" / f"{name}.csl"), validate=False
    )
