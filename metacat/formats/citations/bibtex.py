"""BibTeX and BibLaTeX. Entries are parsed one at a time, so a file of any size streams."""

import logging
import re
from collections.abc import Iterator, Mapping
from typing import IO

from metacat.formats import limits
from metacat.formats.citations.latex import depth, split_outside_braces, to_text
from metacat.formats.items import Item, Problem, ReadOptions
from metacat.formats.splitting import Block, blocks
from metacat.formats.text_fields import (
    DEGREES,
    editor_role,
    read_body,
    read_name,
    sort_terms,
    to_record,
)
from metacat.model import Name, Record, Source

BIBTEX = "bibtex"

SIGNATURE = re.compile(r"^[ \t]*@\w+\s*[{(]\s*+(?:[^\s,=]*\s*,\s*)?[\w-]+\s*=", re.MULTILINE)

_OPENING = re.compile(r"\s*@\w+\s*[{(]")
_FIELDS = {
    "title": "title", "subtitle": "subtitle", "other_titles": "origtitle", "series": "series",
    "volume": "volume", "issns": "issn", "degree": "type", "lccn": "lccn",
    "year": "year date", "language": "language langid", "edition": "edition",
    "publisher": "publisher school institution organization", "place": "address location",
    "container": "journal journaltitle booktitle", "call_numbers": "callnumber library",
    "isbns": "isbn", "summary": "abstract",
}  # fmt: skip
_LIFE_DATES = re.compile(r"\s*(?:[a-z]+\.? )?[12]?\d{3}\??-(?:[12]?\d{3}\??)?\s*(?:--.*)?")

# Its complaints about a bad entry would repeat the import's own, on the terminal.
logging.getLogger("bibtexparser").addHandler(logging.NullHandler())


def read(name: str, stream: IO[bytes], options: ReadOptions) -> Iterator[Item]:
    abbreviations: dict[str, str] = {}
    for block in blocks(name, stream, options, lambda line, _: _OPENING.match(line)):
        yield from _items(name, block, abbreviations, options)


def reread(source: Source, scheme: str) -> Record | None:
    """Abbreviations that the file defined are no longer known."""
    block = Block("", source.data.decode().split("\n"))
    found = _items("", block, {}, ReadOptions(scheme=scheme))
    return next((item for item in found if isinstance(item, Record)), None)


def _items(
    name: str, block: Block, abbreviations: dict[str, str], options: ReadOptions
) -> Iterator[Item]:
    from bibtexparser.entrypoint import parse_string
    from bibtexparser.model import Entry

    text = "\n".join(block.lines).strip()
    if depth(text) > limits.NESTING:
        raise limits.too_deep(name, block.position)
    library = parse_string(text, parse_stack=[])
    for string in library.strings:
        abbreviations[string.key.lower()] = _value(string.value, abbreviations)
        if sum(map(len, abbreviations.values())) > limits.RECORD_SIZE:
            raise limits.too_large(name, block.position)
    entries = list(library.entries)
    for failed in library.failed_blocks:
        if isinstance(failed.ignore_error_block, Entry):
            entries.append(failed.ignore_error_block)  # it only repeats a field or a key
        else:
            yield Problem(block.position, "an entry is not well-formed BibTeX", skipped=True)
    for entry in entries:
        fields = {field.key.lower(): _value(field.value, abbreviations) for field in entry.fields}
        source = Source(BIBTEX, (entry.raw or text).encode(errors="replace"))
        record = _record(entry.entry_type, entry.key, fields, source, options.scheme)
        yield record if record.title else Problem(block.position, "an entry has no title", True)


def _value(written: str, abbreviations: Mapping[str, str]) -> str:
    """A value is texts and abbreviations, joined by `#`."""
    value = ""
    for piece in map(str.strip, split_outside_braces(written, "#", quotes=True)):
        value += piece[1:-1] if piece[:1] in '{"' else abbreviations.get(piece.lower(), piece)
        if len(value) > limits.RECORD_SIZE:
            break
    return value


def _record(kind: str, key: str, fields: Mapping[str, str], source: Source, scheme: str) -> Record:
    texts = {
        field: [to_text(fields[name]) for name in names.split() if name in fields]
        for field, names in _FIELDS.items()
    }
    number = [to_text(fields[name]) for name in ("number", "issue") if name in fields]
    texts["series_number" if texts["series"] and kind != "article" else "issue"] = number
    texts["degree"].append(DEGREES.get(kind.lower(), ""))
    texts |= {
        "id": [key],
        "material": [_stated_type(kind.lower(), fields.get("entrysubtype", ""))],
        "pages": [to_text(fields.get("pages", ""))],
        "links": [re.sub(r"\\url|[\\{}]", "", fields.get("url", ""))],
        "doi": [re.sub(r"[\\{}]", "", fields.get("doi", ""))],
        **sort_terms(to_text(term.replace("--", "-{}-")) for term in _keywords(fields)),
    }
    if kind.lower() == "misc" and not fields.get("howpublished", "http").startswith(("http", "\\")):
        texts["publisher"].append(to_text(fields["howpublished"]))
    roles = {"author": "", "editor": editor_role(texts["container"]), "translator": "translator"}
    names = (
        _name(written.strip(), role)
        for field, role in roles.items()
        for written in split_outside_braces(fields.get(field, ""), r"\s+and\s+")
        if written.strip() not in ("", "others")
    )
    return to_record(texts, source, scheme, [name for name in names if name.text])


def _stated_type(kind: str, subtype: str) -> str:
    if subtype and kind == "article":
        return f"{subtype} article"
    return subtype or {"conference": "inproceedings"}.get(kind, kind)


def _keywords(fields: Mapping[str, str]) -> list[str]:
    """Life dates show that the commas before them are those of a name."""
    text = fields.get("keywords", "")
    if len(terms := split_outside_braces(text, ";")) > 1:
        return terms
    terms = []
    for term in split_outside_braces(text, ","):
        if _LIFE_DATES.fullmatch(term) and len(terms) > 1:
            terms[-2:] = [",".join([*terms[-2:], term])]
        else:
            terms.append(term)
    return terms


def _name(written: str, role: str) -> Name:
    from bibtexparser.middlewares.names import parse_single_name_into_parts

    parts = parse_single_name_into_parts(" ".join(written.split()), strict=False)
    pieces = (" ".join(words) for words in (parts.von + parts.last, parts.first, parts.jr))
    is_braced = written.startswith("{") and len(parts.last) == 1 and not parts.first
    return (read_body if is_braced else read_name)(to_text(", ".join(filter(None, pieces))), role)
